import type { MessageWriter } from '../../fix/message-writer';
import { Tag } from '../../fix/tags';
import type { FixVersion } from '../../fix/versions';
import { dialectFor } from '../reports/dialect';
import { writeFields } from '../reports/write-fields';
import { isPackage, type Security } from './security';

/** SecurityIDSource(22). */
const EXCHANGE_SYMBOL = '8';

/** FIX 4.2's SecurityDefinition gives legs and lists in the fields of an underlying. */
export const UNDERLYING_TAGS: ReadonlyMap<number, number> = new Map([
  [Tag.Symbol, Tag.UnderlyingSymbol],
  [Tag.SecurityType, Tag.UnderlyingSecurityType],
  [Tag.MaturityMonthYear, Tag.UnderlyingMaturityMonthYear],
  [Tag.MaturityDay, Tag.UnderlyingMaturityDay],
  [Tag.PutOrCall, Tag.UnderlyingPutOrCall],
  [Tag.StrikePrice, Tag.UnderlyingStrikePrice],
]);

/**
 * Writes in the dictionary's order, which a group's entries must keep. A package's SecurityID spells out its
 * legs, because before FIX 4.4 most of these messages have no place for them.
 */
export function writeSecurity(
  writer: MessageWriter,
  security: Security,
  version: FixVersion,
  withLegs: boolean,
): void {
  const dialect = dialectFor(version);
  writer.string(Tag.Symbol, security.symbol);
  if (!isPackage(security)) return void writer.prepared(dialect.preparedDetails(security));
  writer.string(Tag.SecurityID, security.key).string(Tag.SecurityIDSource, EXCHANGE_SYMBOL);
  if (dialect.from43) writer.string(Tag.SecurityType, 'MLEG');
  if (dialect.from44) writer.string(Tag.SecuritySubType, security.type);
  if (withLegs) writeFields(writer, dialect.legs(security.legs));
}

/** An entry of FIX 4.2's SecurityDefinition. */
export function writeRelatedSecurity(writer: MessageWriter, security: Security): void {
  if (isPackage(security)) {
    writer.string(Tag.UnderlyingSymbol, security.symbol).string(Tag.UnderlyingSecurityID, security.key);
    writer.string(Tag.UnderlyingSecurityIDSource, EXCHANGE_SYMBOL);
  } else
    for (const [tag, value] of dialectFor('FIX.4.2').instrument(security))
      writer.string(UNDERLYING_TAGS.get(tag)!, value);
}

import type { MarketView } from '../../engine/exchange';
import { type Leg, parseSeries, stockOf } from '../../engine/instrument';
import { type Field, type FieldRange, FixMessage } from '../../fix/message';
import { encodeMessage } from '../../fix/message-writer';
import { MsgType, Tag } from '../../fix/tags';
import { excerpt, objectionIn, Refused } from '../refused';
import { InstrumentReader } from '../requests/instrument-reader';
import { readQuantity } from '../requests/read-numbers';
import { instrumentsOf, type Security } from './security';
import { UNDERLYING_TAGS } from './write-security';

/** Reads the SecurityID that `writeSecurity` gives a package. */
function legsInSecurityId(id: string): Leg[] | null {
  if (!/^(buy|sell) \d/.test(id)) return null;
  return id.split(',').map((text): Leg => {
    const [, side, ratio, name] = /^(buy|sell) (\d+) (.+)$/.exec(text.trim()) ?? [];
    const instrument = name && (parseSeries(name) ?? (name.includes(' ') ? undefined : stockOf(name)));
    if (instrument) return { instrument, ratio: Number(ratio), side: side === 'buy' ? 'buy' : 'sell' };
    throw new Refused(
      'legs',
      `"${excerpt(text)}" in SecurityID(48) is no leg; write buy 1 XYZ 2030-01-18 50 C`,
    );
  });
}

function readRelatedLeg(entry: FieldRange, reader: InstrumentReader): Leg {
  const fields: Field[] = [[Tag.MsgType, MsgType.SecurityDefinitionRequest]];
  for (const [tag, underlyingTag] of UNDERLYING_TAGS) {
    const value = entry.string(underlyingTag);
    if (value) fields.push([tag, value]);
  }
  const instrument = reader.read(FixMessage.from(encodeMessage('FIX.4.2', fields)));
  const side = entry.string(Tag.Side);
  if (side !== '1' && side !== '2')
    throw new Refused('legs', 'Give each leg a Side(54) of 1 (buy) or 2 (sell)');
  const ratio = readQuantity(entry, Tag.RatioQty, 'RatioQty') ?? 1;
  return { instrument, ratio, side: side === '1' ? 'buy' : 'sell' };
}

function readLegs(fields: FieldRange, reader: InstrumentReader): Leg[] | null {
  const related = fields.group(Tag.NoRelatedSym);
  if (related.length > 0) return related.map((entry) => readRelatedLeg(entry, reader));
  return reader.readLegs(fields) ?? legsInSecurityId(fields.string(Tag.SecurityID) ?? '');
}

/** The security that the fields name, with any legs as they state them; or why it cannot trade here. */
export function readStatedSecurity(
  fields: FieldRange,
  view: MarketView,
): { security: Security; statedLegs: Leg[] | null } | string {
  const reader = new InstrumentReader();
  try {
    const statedLegs = readLegs(fields, reader);
    const security = statedLegs ? view.packageOf(statedLegs) : reader.read(fields);
    if ('code' in security) return security.text;
    const refusal = instrumentsOf(security)
      .map((instrument) => view.checkInstrument(instrument))
      .find(Boolean);
    return refusal?.text ?? { security, statedLegs };
  } catch (thrown) {
    return objectionIn(thrown).text;
  }
}

export function readSecurity(fields: FieldRange, view: MarketView): Security | string {
  const read = readStatedSecurity(fields, view);
  return typeof read === 'string' ? read : read.security;
}

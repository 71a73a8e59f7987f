import type { Dictionary } from '../../fix/dictionary';
import { anyField } from '../../fix/field-names';
import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { isSameValue } from '../../venue/steps/field-values';
import { VENUE_IDS } from './id-map';

export interface FieldDifference {
  readonly tag: number;
  /** One value for each time that the field occurs. */
  readonly logged: readonly string[];
  readonly fresh: readonly string[];
}

export interface Comparison {
  /** More fields to leave out. */
  readonly ignored?: ReadonlySet<number>;
  /** No fields but these. */
  readonly only?: ReadonlySet<number>;
  /** A field that the log lacks is a difference too. */
  readonly isStrict?: boolean;
}

const SECONDARY_EXEC_ID = 527;
const TRADE_ID = 1003;
const NEVER_COMPARED = new Set<number>([
  ...VENUE_IDS.keys(),
  SECONDARY_EXEC_ID,
  TRADE_ID,
  Tag.TrdMatchID,
  Tag.MassActionReportID,
  Tag.SecurityResponseID,
  Tag.MDEntryID,
  Tag.RefSeqNum,
  Tag.TradeDate,
]);
const TIME_TYPE = /^(UTC|TZ|TIME$)/;
/** Times, and the ids that the venue's texts quote. */
const PASSING_DETAIL =
  /\b(?:\d{4}-?\d\d-?\d\d[-T ])?\d\d:\d\d:\d\d(?:\.\d+)?|\bA\d+\b|(?<=\b(?:order|OrderID|ExecID|trade)(?:\(\d+\))? )R?\d+\b/gi;

const comparedTags = new WeakMap<Dictionary, Map<number, boolean>>();

function isCompared(tag: number, dictionary: Dictionary): boolean {
  let known = comparedTags.get(dictionary);
  if (!known) comparedTags.set(dictionary, (known = new Map()));
  let compared = known.get(tag);
  if (compared === undefined) {
    const isEnvelope = tag !== Tag.MsgType && (dictionary.isHeaderTag(tag) || dictionary.isTrailerTag(tag));
    const isTime = TIME_TYPE.test(anyField(tag, dictionary)?.type ?? '');
    known.set(tag, (compared = !isEnvelope && !isTime && !NEVER_COMPARED.has(tag)));
  }
  return compared;
}

function valuesByTag(message: FixMessage, isWanted: (tag: number) => boolean): Map<number, string[]> {
  const values = new Map<number, string[]>();
  for (let index = 0; index < message.count; index++) {
    const tag = message.tagAt(index);
    if (!isWanted(tag)) continue;
    const earlier = values.get(tag);
    if (earlier) earlier.push(message.stringAt(index));
    else values.set(tag, [message.stringAt(index)]);
  }
  return values;
}

function isSame(tag: number, logged: string, fresh: string, dictionary: Dictionary): boolean {
  if (logged === fresh) return true;
  return tag === Tag.Text
    ? logged.replace(PASSING_DETAIL, '') === fresh.replace(PASSING_DETAIL, '')
    : isSameValue(tag, logged, fresh, dictionary);
}

/** Headers, times and the venue's ids are left out, and numbers compare by value. */
export function compareFields(
  loggedMessage: FixMessage,
  freshMessage: FixMessage,
  dictionary: Dictionary,
  { ignored, only, isStrict }: Comparison,
): FieldDifference[] {
  const isWanted = (tag: number): boolean =>
    (only?.has(tag) ?? true) && !ignored?.has(tag) && isCompared(tag, dictionary);
  const [was, is] = [valuesByTag(loggedMessage, isWanted), valuesByTag(freshMessage, isWanted)];
  const differences: FieldDifference[] = [];
  const isSameType = loggedMessage.msgType === freshMessage.msgType;
  for (const tag of isStrict ? new Set([...was.keys(), ...is.keys()]) : was.keys()) {
    const [logged, fresh] = [was.get(tag) ?? [], is.get(tag) ?? []];
    const isEqual =
      logged.length === fresh.length &&
      logged.every((value, at) => isSame(tag, value, fresh[at], dictionary));
    if (!isEqual && (isSameType || (was.has(tag) && is.has(tag)))) differences.push({ tag, logged, fresh });
  }
  return differences;
}

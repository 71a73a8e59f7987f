import { dialectOf } from '../../fix/dictionaries';
import type { Dictionary } from '../../fix/dictionary';
import { anyField, resolveTag, resolveValue, valueNames } from '../../fix/field-names';
import { type Field, type FieldRange, FixMessage } from '../../fix/message';
import { encodeMessage } from '../../fix/message-writer';
import { isPasswordTag, MASK } from '../../fix/passwords';
import { decodeValue } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { structure } from '../../fix/validate';
import { beginStringOf } from '../../fix/versions';
import { STEP_VERSION } from '../../venue/trading';

export type Written = Record<string, unknown>;

/** What an expectation says of an answer. The rest repeats the request, or is wording, or is an id or a time. */
export const EXPECTED_TAGS: readonly number[] = [
  Tag.MsgType,
  Tag.ClOrdID,
  Tag.OrigClOrdID,
  Tag.QuoteID,
  Tag.MDReqID,
  Tag.ExecTransType,
  Tag.ExecType,
  Tag.OrdStatus,
  Tag.MultiLegReportingType,
  Tag.LastQty,
  Tag.LastPx,
  Tag.CumQty,
  Tag.LeavesQty,
  Tag.CxlRejResponseTo,
  Tag.QuoteStatus,
  Tag.MassCancelResponse,
  Tag.TotalAffectedOrders,
  Tag.SecurityTradingStatus,
  Tag.TradSesStatus,
  Tag.RefTagID,
  Tag.SessionRejectReason,
  Tag.BusinessRejectReason,
];
/** Steps that take FIX fields keep these keys for themselves, in any letter case. */
const STEP_KEYS = /^(party|raw|within|capture)$/i;

const names = new Map<string, string>();

/** Its name, if a step would read that back as this tag. */
function keyOf(tag: number, dictionary: Dictionary): string {
  const cacheKey = `${dictionary.version} ${tag}`;
  let key = names.get(cacheKey);
  if (key === undefined) {
    const name = anyField(tag, dictionary)?.name;
    const isSound = name && !STEP_KEYS.test(name) && resolveTag(name, dialectOf(STEP_VERSION)) === tag;
    names.set(cacheKey, (key = isSound ? name : String(tag)));
  }
  return key;
}

/** `${` would be read as a captured value. */
const plain = (value: string): string => decodeValue(value).replaceAll('${', '$ {');

function valueOf(tag: number, value: string, dictionary: Dictionary): string {
  if (isPasswordTag(tag, '')) return MASK;
  const name =
    anyField(tag, dictionary)?.type === 'BOOLEAN' ? undefined : valueNames(tag, dictionary)?.get(value);
  return name !== undefined && resolveValue(tag, name, dictionary) === value ? name : plain(value);
}

type Placeholder = (tag: number, value: string) => string | undefined;

/**
 * Undefined where keys cannot say it: a field that comes twice, a wrong count, a bare tag in a group, or a
 * value's name on the wire (54=Buy), which a step would put right.
 */
function entryOf(range: FieldRange, dictionary: Dictionary, placeholder: Placeholder): Written | undefined {
  const { message, from, to } = range;
  const written: Written = {};
  for (let index = from; index < to; index = message.groupEnd(index) || index + 1) {
    const [tag, value] = [message.tagAt(index), message.stringAt(index)];
    if (tag === Tag.BeginString || tag === Tag.BodyLength || tag === Tag.CheckSum) continue;
    const key = keyOf(tag, dictionary);
    // An object lists keys that are numbers first.
    if (Object.hasOwn(written, key) || tag <= 0 || (from > 0 && key === String(tag))) return undefined;
    if (resolveValue(tag, value, dictionary) !== value) return undefined;
    if (message.groupEnd(index) === 0)
      written[key] = placeholder(tag, value) ?? valueOf(tag, value, dictionary);
    else {
      const entries = message.entriesAt(index).map((entry) => entryOf(entry, dictionary, placeholder));
      if (entries.includes(undefined) || String(entries.length) !== value) return undefined;
      written[key] = entries;
    }
  }
  return written;
}

/** The keys of a `send` step for these fields. */
export function writtenRequest(fields: Field[], dictionary: Dictionary, placeholder: Placeholder): Written {
  const message = FixMessage.from(encodeMessage(beginStringOf(dictionary.version), fields));
  structure(message, dictionary);
  const pair = ([tag, value]: Field): string => `${tag}=${isPasswordTag(tag, '') ? MASK : plain(value)}`;
  return entryOf(message, dictionary, placeholder) ?? { raw: fields.map(pair).join('|') };
}

/** The keys of an `expect` step that this message meets. */
export function writtenAnswer(message: FixMessage, dictionary: Dictionary): Written {
  const isReport = message.msgType === '8';
  const isFill = isReport && message.has(Tag.LastQty) && !message.equals(Tag.LastQty, '0');
  const isLeg = message.equals(Tag.MultiLegReportingType, '2');
  const isNoise = (tag: number): boolean =>
    (tag === Tag.MsgType && isReport) ||
    (tag === Tag.ExecTransType && message.equals(tag, '0')) ||
    ((tag === Tag.LastQty || tag === Tag.LastPx || tag === Tag.MultiLegReportingType) && !isFill);
  const more = isFill
    ? [Tag.LastMkt, ...(isLeg ? [Tag.Side, Tag.StrikePrice] : [])]
    : isReport
      ? [Tag.OrdRejReason]
      : [Tag.CxlRejReason, Tag.Symbol, Tag.OrderQty, Tag.NoMDEntries, Tag.MDEntryPx, Tag.MDEntrySize];
  const tags = [...EXPECTED_TAGS, ...more].filter((tag) => message.has(tag) && !isNoise(tag));
  return Object.fromEntries(
    tags.map((tag) => [keyOf(tag, dictionary), valueOf(tag, message.string(tag)!, dictionary)]),
  );
}

import { summarize } from '../../../fix/describe';
import { anyField, valueNames } from '../../../fix/field-names';
import { MsgType } from '../../../fix/msg-types';
import { decodeValue } from '../../../fix/printable';
import { Tag } from '../../../fix/tags';
import type { ReadMessage } from '../../../venue/read-entry';

export interface DraftStep {
  readonly step: Readonly<Record<string, unknown>>;
  readonly comment?: string;
}

/** What an expectation holds a report to. Ids and times that the venue makes up are left free. */
const EXPECTED_TAGS = new Map<string, readonly number[]>([
  [MsgType.ExecutionReport, [Tag.ClOrdID, Tag.ExecType, Tag.OrdStatus]],
  [MsgType.OrderCancelReject, [Tag.MsgType, Tag.ClOrdID, Tag.CxlRejReason]],
  [MsgType.BusinessMessageReject, [Tag.MsgType, Tag.BusinessRejectReason]],
  [MsgType.Reject, [Tag.MsgType, Tag.RefTagID]],
]);
const FILL_TAGS: readonly number[] = [Tag.LastQty, Tag.LastPx];

/** The step that sends the same body again. */
export function sendStep({ entry, message, dictionary }: ReadMessage): DraftStep {
  const body = message
    .fields()
    .filter(([tag]) => tag === Tag.MsgType || !(dictionary.isHeaderTag(tag) || dictionary.isTrailerTag(tag)))
    .map(([tag, value]) => `${tag}=${decodeValue(value)}`);
  const raw = body.join(body.some((field) => field.includes('|')) ? '\x01' : '|');
  return {
    step: { send: { party: decodeValue(entry.party!), raw } },
    comment: summarize(message, dictionary),
  };
}

/** The step that expects this report; undefined for a message that tells nothing about an order. */
export function expectStep({ entry, message, dictionary }: ReadMessage): DraftStep | undefined {
  const tags = EXPECTED_TAGS.get(message.msgType);
  if (!tags) return undefined;
  const isFill = Number(message.string(Tag.LastQty)) > 0;
  const fields = [...tags, ...(isFill ? FILL_TAGS : [])].flatMap((tag) => {
    const value = message.string(tag);
    const name = anyField(tag, dictionary)!.name;
    return value ? [[name, valueNames(tag, dictionary)?.get(value) ?? decodeValue(value)]] : [];
  });
  return { step: { expect: { party: decodeValue(entry.party!), ...Object.fromEntries(fields) } } };
}

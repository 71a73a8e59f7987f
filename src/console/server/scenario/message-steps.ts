import { MsgType } from '../../../fix/msg-types';
import { decodeValue } from '../../../fix/printable';
import { Tag } from '../../../fix/tags';
import { writtenAnswer, writtenRequest } from '../../../scenario/record/written-message';
import type { ReadMessage } from '../../../venue/read-entry';
import type { DraftStep } from './scenario-text';

const REPORT_TYPES: readonly string[] = [
  MsgType.ExecutionReport,
  MsgType.OrderCancelReject,
  MsgType.BusinessMessageReject,
  MsgType.Reject,
];

/** The step that sends the same body again. */
export function sendStep({ entry, message, dictionary }: ReadMessage): DraftStep {
  const body = message
    .fields()
    .filter(([tag]) => tag === Tag.MsgType || !(dictionary.isHeaderTag(tag) || dictionary.isTrailerTag(tag)));
  return {
    step: {
      send: { party: decodeValue(entry.party!), ...writtenRequest(body, dictionary, () => undefined) },
    },
  };
}

/** The step that expects this report; undefined for a message that tells nothing about an order. */
export function expectStep({ entry, message, dictionary }: ReadMessage): DraftStep | undefined {
  if (!REPORT_TYPES.includes(message.msgType)) return undefined;
  return { step: { expect: { party: decodeValue(entry.party!), ...writtenAnswer(message, dictionary) } } };
}

import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { decodeValue } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import type { Answer, Request } from '../replay/recording';
import type { Step } from '../replay/translate-step';

/** Steps that make the venue answer as another venue did, with no market: every order is held, and answered by hand. */
export const HOLD_EVERY_ORDER: Step = { rule: { then: 'rest' } };
export const END_OF_REFUSAL: Step = { rule: { clear: 'as-logged' } };

const REJECTED = '8';
const CANCELED = '4';
const LEG = '2';

function textOf(message: FixMessage): { text?: string } {
  const text = decodeValue(message.string(Tag.Text) ?? '')
    .replace(/[\x00-\x1f\x7f]/g, ' ')
    .trim();
  return text === '' ? {} : { text };
}

/** The rule that refuses this request, if the log's venue did. */
export function refusalOf({ message, answer }: Request): Step | undefined {
  if (!answer) return undefined;
  const isOrder = message.msgType === MsgType.NewOrderSingle || message.msgType === MsgType.NewOrderMultileg;
  const isRejected = isOrder && answer.equals(Tag.OrdStatus, REJECTED);
  if (!isRejected && answer.msgType !== MsgType.OrderCancelReject) return undefined;
  return { rule: { name: 'as-logged', then: isRejected ? 'reject' : 'reject-cancel', ...textOf(answer) } };
}

/** The step that brings about this answer, where one can. */
export function causeOf({ party, message }: Answer): Step | undefined {
  const id = message.string(Tag.ClOrdID);
  if (message.msgType !== MsgType.ExecutionReport || id === undefined) return undefined;
  if (message.equals(Tag.MultiLegReportingType, LEG)) return undefined;
  const order = { party: decodeValue(party), id: decodeValue(id) };
  const [qty, price] = [Number(message.string(Tag.LastQty)), message.string(Tag.LastPx)];
  const [type, transType] = [message.string(Tag.ExecType), message.string(Tag.ExecTransType)];
  if (type === 'I' || transType === '3') return undefined;
  if (type === 'H' || transType === '1') return { bust: order };
  if (type === 'G' || transType === '2') return { correct: { ...order, qty, price } };
  if (qty > 0) return { fill: { ...order, qty, price } };
  if (message.equals(Tag.OrdStatus, REJECTED)) return { reject: { ...order, ...textOf(message) } };
  if (message.equals(Tag.OrdStatus, CANCELED))
    return { fault: { ...order, kind: 'cancel', ...textOf(message) } };
  return undefined;
}

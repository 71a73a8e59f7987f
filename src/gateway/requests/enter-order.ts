import type { FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { excerpt, objectionIn, Refused, type Objection } from '../refused';
import { newTicket } from '../ticket';
import { reportStatus } from './answer-status';
import { readEcho, readRejection } from './read-echo';
import { readTerms } from './read-terms';
import { BusinessReason, rejectMessage, type Desk, type Request } from './request';

export function isResent(message: FixMessage): boolean {
  return message.equals(Tag.PossResend, 'Y') || message.equals(Tag.PossDupFlag, 'Y');
}

export function duplicateOf(clOrdId: string, orderId: number): Objection {
  return {
    code: 'duplicate',
    text: `Duplicate ClOrdID(11): ${excerpt(clOrdId)} has been used for order ${orderId}; give every request a new one`,
  };
}

export function rejectForNoClOrdId(request: Request): string {
  return rejectMessage(
    request,
    BusinessReason.fieldMissing,
    'ClOrdID(11) is missing; give every request a new one',
  );
}

/** Instructions that the market does not have. The order is taken, and its owner is warned. */
function caveatOf(message: FixMessage): string {
  if ((message.scaled(Tag.MinQty, 0) ?? 0) > 1)
    return 'MinQty(110) is ignored here; ExecInst(18) = G is all or none';
  return message.scaled(Tag.MaxFloor, 0) ? 'MaxFloor(111) is ignored here: there are no reserve orders' : '';
}

function submit(
  { exchange, instruments, events }: Desk,
  request: Request,
  clOrdId: string,
): Objection | undefined {
  const { message, party, nowMs } = request;
  try {
    const legs = instruments.readLegs(message);
    if (legs === null && message.msgType === 'AB')
      throw new Refused(
        'legs',
        'The order has no legs; list them in NoLegs(555), or send NewOrderSingle (D)',
      );
    const instrument = legs === null ? instruments.read(message) : null;
    const terms = readTerms(request, instrument, legs, null);
    const ticket = newTicket(clOrdId, readEcho(request, instrument, legs));
    const caveat = caveatOf(message);
    if (caveat !== '') events.caveat = { ticket, text: caveat };
    return exchange.apply({ type: 'order', member: party.member, terms, ticket }, nowMs);
  } catch (thrown) {
    return objectionIn(thrown);
  }
}

/** NewOrderSingle (D) and NewOrderMultileg (AB). */
export function enterOrder(desk: Desk, request: Request): string | undefined {
  const { exchange, history } = desk;
  const { message, nowMs } = request;
  const party = request.party.member.id;
  const clOrdId = message.string(Tag.ClOrdID);
  if (!clOrdId) return rejectForNoClOrdId(request);

  const knownId = history.clOrdIds.find(party, clOrdId);
  if (knownId !== 0) exchange.apply({ type: 'tick' }, nowMs);
  const isDuplicate = history.holdsItsIds(knownId);
  if ((isDuplicate || knownId < 0) && isResent(message)) return reportStatus(desk, request, knownId, []);
  const objection = isDuplicate ? duplicateOf(clOrdId, knownId) : submit(desk, request, clOrdId);
  if (objection === undefined) return undefined;

  exchange.apply({ type: 'tick' }, nowMs);
  const record = history.log.reject(party, readRejection(message, desk.instruments, objection), nowMs);
  if (!isDuplicate) history.clOrdIds.put(party, clOrdId, record.id);
  desk.reporter.reportRejection(record, history.execIds.next(), request.route, request.sender !== null);
  return objection.text;
}

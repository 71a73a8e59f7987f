import type { EngineEvent } from '../engine/events';
import type { Exchange } from '../engine/exchange';
import type { FixMessage } from '../fix/message';
import { Tag } from '../fix/tags';
import { isAtLeast } from '../fix/versions';
import type { Storage } from '../storage/storage';
import type { Correction } from './correct-figures';
import { EventHandler } from './event-handler';
import { OrderHistory, type HistorySnapshot } from './history/order-history';
import type { Party, PartyDirectory } from './party';
import { excerpt } from './refused';
import { Reporter } from './reports/reporter';
import { answerMassStatus, answerStatus } from './requests/answer-status';
import { cancelQuotes } from './requests/cancel-quotes';
import { changeOrder } from './requests/change-order';
import { enterOrder } from './requests/enter-order';
import { InstrumentReader } from './requests/instrument-reader';
import { massCancel } from './requests/mass-cancel';
import { enterMassQuote, enterQuote } from './requests/quoting';
import { BusinessReason, rejectMessage, type Desk, type Handler, type Request } from './requests/request';
import { TradeAmendments, type TradeRef } from './trade-amendments';

export interface GatewayOptions {
  readonly exchange: Exchange;
  readonly parties: PartyDirectory;
  readonly storage: Storage;
  /** Hears of every business refusal, with the Text that the party was given. */
  readonly onRefusal: (party: Party, text: string) => void;
}

const HANDLERS: ReadonlyMap<string, Handler> = new Map([
  ['D', enterOrder],
  ['AB', enterOrder],
  ['F', changeOrder],
  ['G', changeOrder],
  ['AC', changeOrder],
  ['H', answerStatus],
  ['AF', answerMassStatus],
  ['q', massCancel],
  ['S', enterQuote],
  ['i', enterMassQuote],
  ['Z', cancelQuotes],
]);

/** DontKnowTrade, BusinessMessageReject, ExecutionAcknowledgement and QuoteRequestReject: answers need none. */
const TAKEN_QUIETLY = ['Q', 'j', 'BN', 'AG'];

/** Turns FIX messages into the market's commands, and the market's events into each party's reports. */
export class Gateway {
  readonly history: OrderHistory;
  private readonly desk: Desk;
  private readonly amendments: TradeAmendments;
  private readonly onRefusal: GatewayOptions['onRefusal'];

  constructor({ exchange, parties, storage, onRefusal }: GatewayOptions) {
    const history = new OrderHistory(exchange, storage);
    const reporter = new Reporter(exchange, parties);
    const events = new EventHandler(exchange, history, reporter, (name, text) => {
      const party = parties.get(name);
      if (party) onRefusal(party, text);
    });
    this.history = history;
    this.desk = { exchange, history, reporter, events, instruments: new InstrumentReader() };
    this.amendments = new TradeAmendments(exchange, history, reporter);
    this.onRefusal = onRefusal;
  }

  /**
   * Takes one application message, with its groups structured, and returns the Text of a refusal. A step's
   * message is in the FIX 5.0SP2 dialect whatever the party's version, and has no header but 8, 9 and 35.
   */
  receive(party: Party, message: FixMessage, nowMs: number, source: 'session' | 'step'): string | undefined {
    const sender = source === 'session' ? party.session : null;
    const route = sender === null ? '' : sender.replyRoute(message);
    const text = this.dispatch({ party, message, nowMs, sender, route });
    if (text !== undefined) this.onRefusal(party, text);
    return text;
  }

  onEvent(event: EngineEvent): void {
    this.desk.events.handle(event);
  }

  onDisconnect({ member, settings }: Party, nowMs: number): void {
    const { exchange } = this.desk;
    if (!settings.cancelOnDisconnect) return;
    exchange.apply({ type: 'disconnected', memberId: member.id }, nowMs);
    exchange.apply({ type: 'cancel-quotes', member }, nowMs);
    for (const { id, kind } of exchange.view.orders(member.id))
      if (kind === 'order') exchange.apply({ type: 'cancel', orderId: id, cause: 'disconnect' }, nowMs);
  }

  /** Returns why it cannot be done. */
  bust(trade: TradeRef, nowMs: number): string | undefined {
    return this.amendments.amend(trade, null, nowMs);
  }

  /** The price and quantity are in the terms of the fill that `trade` names. Returns why it cannot be done. */
  correct(trade: TradeRef, correction: Correction, nowMs: number): string | undefined {
    return this.amendments.amend(trade, correction, nowMs);
  }

  snapshot(): unknown {
    return this.history.snapshot();
  }

  restore(snapshot: unknown): void {
    this.history.restore(snapshot as HistorySnapshot);
  }

  private dispatch(request: Request): string | undefined {
    const { party, message, sender } = request;
    const handler = HANDLERS.get(message.msgType);
    if (handler === undefined) {
      if (TAKEN_QUIETLY.includes(message.msgType)) return undefined;
      const text = `Unsupported Message Type: the venue does not take MsgType(35) ${excerpt(message.msgType)}; it trades by ${[...HANDLERS.keys()].join(', ')}`;
      return rejectMessage(request, BusinessReason.unsupportedMessageType, text);
    }
    if (party.settings.dropCopy !== null) {
      const reason =
        sender && isAtLeast(sender.version, 'FIX.4.3') ? BusinessReason.notAuthorized : BusinessReason.other;
      const text = `${party.member.id} is a drop copy session, which is read-only; send this on a trading session`;
      return rejectMessage(request, reason, text, message.string(Tag.ClOrdID) ?? message.string(Tag.QuoteID));
    }
    // Whatever was due must have happened before a request is judged. A new order leaves that to the engine.
    if (handler !== enterOrder) this.desk.exchange.apply({ type: 'tick' }, request.nowMs);
    return handler(this.desk, request);
  }
}

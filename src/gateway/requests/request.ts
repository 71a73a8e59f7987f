import type { Exchange } from '../../engine/exchange';
import type { FixMessage } from '../../fix/message';
import type { Session } from '../../session/session';
import type { EventHandler } from '../event-handler';
import type { OrderHistory } from '../history/order-history';
import type { Party } from '../party';
import type { Reporter } from '../reports/reporter';
import type { InstrumentReader } from './instrument-reader';

/** One application message, from a party's session or from a step that acts for it. */
export interface Request {
  readonly party: Party;
  readonly message: FixMessage;
  readonly nowMs: number;
  /** The session that sent it; null for a step. */
  readonly sender: Session | null;
  /** Header fields for the answers. */
  readonly route: string;
}

/** What the handlers of requests work with. */
export interface Desk {
  readonly exchange: Exchange;
  readonly history: OrderHistory;
  readonly reporter: Reporter;
  readonly events: EventHandler;
  readonly instruments: InstrumentReader;
}

/** Returns the Text of a refusal, which it has already sent. */
export type Handler = (desk: Desk, request: Request) => string | undefined;

/** BusinessRejectReason(380). */
export const BusinessReason = {
  other: 0,
  unsupportedMessageType: 3,
  fieldMissing: 5,
  notAuthorized: 6,
} as const;

/** For a message that has no refusal of its own kind. */
export function rejectMessage(
  { sender, message }: Request,
  reason: number,
  text: string,
  refId?: string,
): string {
  sender?.businessReject(message, reason, text, refId);
  return text;
}

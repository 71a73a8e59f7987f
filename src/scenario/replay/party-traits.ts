import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { decodeValue } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import type { RecordedParty } from './recording';

/** The cure that the venue gives to a session which is no market maker's, and acts as one. */
const NOT_A_MAKER = 'origin: market-maker';

const MOST_COPIED = 1_000;

/** Works out from a party's messages, both ways, what kind of session it had. */
export class PartyTraits {
  private actsAsMaker = false;
  private isDenied = false;
  private getsNotices = false;
  private trades = false;
  private readonly copied = new Set<string>();

  see(message: FixMessage): void {
    const { msgType } = message;
    const isQuote = msgType === MsgType.Quote || msgType === MsgType.MassQuote;
    this.actsAsMaker ||= (message.string(Tag.Rule80A) ?? (isQuote && 'M')) === 'M';
    this.isDenied ||= message.string(Tag.Text)?.includes(NOT_A_MAKER) ?? false;
    this.getsNotices ||= msgType === MsgType.QuoteRequest;
    this.trades ||= isQuote || msgType === MsgType.NewOrderSingle || msgType === MsgType.NewOrderMultileg;
    // A copy names its party, in a field that depends on the version.
    const named =
      msgType === MsgType.ExecutionReport && (message.string(Tag.PartyID) ?? message.string(Tag.ClientID));
    if (named && !this.trades && this.copied.size < MOST_COPIED) this.copied.add(named);
  }

  /** A drop copy is only inferred where it follows other parties that are in the recording too. */
  traits(isOther: (compId: string) => boolean): RecordedParty['traits'] {
    const dropCopy = [...(this.trades ? [] : this.copied)].filter(isOther).map(decodeValue);
    return {
      ...((this.actsAsMaker || this.getsNotices) && !this.isDenied && { origin: 'market-maker' }),
      ...(this.getsNotices && { notices: true }),
      ...(dropCopy.length > 0 && { dropCopy }),
    };
  }
}

import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { decodeValue } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import type { RecordedParty } from './recording';

/** The cure that the venue gives to a session which is no market maker's, and acts as one. */
const NOT_A_MAKER = 'origin: market-maker';

/** Works out from a party's messages, both ways, what kind of session it had. */
export class PartyTraits {
  private actsAsMaker = false;
  private isDenied = false;
  private getsNotices = false;
  private readonly copied = new Set<string>();

  see(message: FixMessage): void {
    const { msgType } = message;
    const isQuote = msgType === MsgType.Quote || msgType === MsgType.MassQuote;
    this.actsAsMaker ||= (message.string(Tag.Rule80A) ?? (isQuote && 'M')) === 'M';
    this.isDenied ||= message.string(Tag.Text)?.includes(NOT_A_MAKER) ?? false;
    this.getsNotices ||= msgType === MsgType.QuoteRequest;
    if (message.equals(Tag.CopyMsgIndicator, 'Y')) this.copied.add(message.string(Tag.PartyID) ?? '*');
  }

  /** A drop copy is only inferred where the parties that it follows are in the recording too. */
  traits(isPresent: (compId: string) => boolean): RecordedParty['traits'] {
    const dropCopy = [...this.copied].filter(isPresent).map(decodeValue);
    return {
      ...((this.actsAsMaker || this.getsNotices) && !this.isDenied && { origin: 'market-maker' }),
      ...(this.getsNotices && { notices: true }),
      ...(dropCopy.length > 0 && { dropCopy }),
    };
  }
}

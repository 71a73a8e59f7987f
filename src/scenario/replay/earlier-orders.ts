import { counted } from '../../fix/log/log-tally';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { Venue } from '../../venue/venue';
import { subjectOf } from './message-roles';
import { Recent } from './recent';
import type { Answer, Recording, Request } from './recording';

const SUBJECTS_REMEMBERED = 100_000;
const UNKNOWN_ORDER = '1';

/** In a log that begins mid-session, finds the messages about orders that the fresh venue was never sent. */
export class EarlierOrders {
  count = 0;
  /** By party and id. */
  private readonly sent = new Recent<string, true>(SUBJECTS_REMEMBERED);
  private readonly hasSent = new Set<string>();

  constructor(
    private readonly recording: Recording,
    private readonly venue: Venue,
  ) {}

  get note(): string {
    return `left out ${counted(this.count, 'message')} about orders from before it begins.`;
  }

  leavesOut(happening: Request | Answer): boolean {
    const { party, message } = happening;
    if (!this.recording.parties.get(party)?.beginsMidSession) return false;
    const own = subjectOf(message)?.replace(/^\d+=/, '');
    const isEarlier =
      happening.kind === 'request' ? this.asksAboutEarlier(happening) : this.isUnasked(happening, own);
    if (isEarlier) this.count++;
    else if (happening.kind === 'request') {
      this.hasSent.add(party);
      if (own !== undefined) this.sent.set(`${party} ${own}`, true);
    }
    return isEarlier;
  }

  private asksAboutEarlier({ party, message, answer }: Request): boolean {
    const id = message.string(message.msgType === MsgType.OrderStatusRequest ? Tag.ClOrdID : Tag.OrigClOrdID);
    return id !== undefined && !this.knows(party, id) && !answer?.equals(Tag.CxlRejReason, UNKNOWN_ORDER);
  }

  private isUnasked({ party, message }: Answer, id: string | undefined): boolean {
    if (this.recording.parties.get(party)?.traits.dropCopy || message.msgType === MsgType.QuoteRequest)
      return false;
    return id === undefined ? !this.hasSent.has(party) : !this.knows(party, id);
  }

  private knows(party: string, id: string): boolean {
    return this.sent.get(`${party} ${id}`) ?? this.venue.history.find(party, id) !== undefined;
  }
}

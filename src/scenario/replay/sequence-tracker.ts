import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { isPossDup } from './message-roles';
import { Recent } from './recent';

const MOST_GAPS = 1_000;
const COPIES_REMEMBERED = 2_000;

/** One direction of a logged session: tells a copy from a message that fills a gap. */
export class SequenceTracker {
  private highest = 0;
  /** Numbers that the log has not shown, from and to. */
  private gaps: [number, number][] = [];
  private readonly prints = new Recent<number, string>(COPIES_REMEMBERED);

  classify(message: FixMessage): 'next' | 'late' | 'copy' {
    const seqNum = message.int(Tag.MsgSeqNum);
    if (seqNum === undefined || !(seqNum > 0)) return 'next';
    // A log that holds both ends of a session has each message twice.
    const print = message.bytes.toString('latin1');
    if (this.prints.get(seqNum) === print) return 'copy';
    if (!isPossDup(message)) this.prints.set(seqNum, print);

    if (seqNum > this.highest) {
      if (seqNum > this.highest + 1 && this.gaps.push([this.highest + 1, seqNum - 1]) > MOST_GAPS)
        this.gaps.shift();
      this.highest = seqNum;
      return 'next';
    }
    if (message.msgType !== MsgType.Logon && this.fill(seqNum)) return 'late';
    if (isPossDup(message)) return 'copy';
    // The numbers have started again.
    this.gaps = [];
    this.highest = seqNum;
    return 'next';
  }

  private fill(seqNum: number): boolean {
    const at = this.gaps.findIndex(([from, to]) => from <= seqNum && seqNum <= to);
    if (at < 0) return false;
    const [from, to] = this.gaps[at];
    const rest: [number, number][] = [
      [from, seqNum - 1],
      [seqNum + 1, to],
    ];
    this.gaps.splice(at, 1, ...rest.filter(([first, last]) => first <= last));
    return true;
  }
}

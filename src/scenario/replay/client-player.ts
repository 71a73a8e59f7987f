import { setTimeout as sleep } from 'node:timers/promises';
import { dictionaryFor } from '../../fix/describe';
import type { Field, FixMessage } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import { LiveStage } from '../../venue/steps/live-stage';
import type { Venue } from '../../venue/venue';
import { CLIENT_WAIT_MS } from '../scenario-steps';
import { compareFields, type Comparison } from './compare-fields';
import type { Difference } from './difference';
import { CLIENT_IDS, IdMap } from './id-map';
import { contentOf } from './message-roles';
import type { Answer, Recording, Request } from './recording';

export type Session = Venue['sessions']['sessions'][number];

/** The log's pauses are kept, up to this long. */
const LONGEST_PAUSE_MS = 1_000;
/** After the last message, the client has this long to say more or to log out. */
const LINGER_MS = 2_000;

/** Plays the venue's side of one recorded session to a real client, and compares what the client sends. */
export class ClientPlayer {
  same = 0;
  answers = 0;
  /** What the client has sent, and the log has yet to reach. */
  readonly inbox: FixMessage[] = [];
  private readonly ids = new IdMap(CLIENT_IDS);
  private readonly stage: LiveStage;
  private readonly comparison: Comparison;
  private lastSeqNum = '';
  private lastMs: number | undefined;
  private line = 0;
  private mayBeAway = false;
  private isStopped = false;

  constructor(
    private readonly venue: Venue,
    private readonly session: Session,
    private readonly party: string,
    comparison: Comparison,
    private readonly onDifference: (difference: Difference) => void,
  ) {
    this.stage = new LiveStage(venue);
    this.comparison = {
      ...comparison,
      ignored: new Set([...CLIENT_IDS.keys(), ...(comparison.ignored ?? [])]),
    };
  }

  async play(recording: Recording): Promise<void> {
    for await (const batch of recording.happenings())
      for (const happening of batch) {
        if (happening.kind === 'step' || happening.party !== this.party) continue;
        this.line = happening.line;
        if (happening.kind === 'logout' || happening.kind === 'disconnect') this.mayBeAway = true;
        if (happening.kind === 'answer') await this.send(happening);
        else if (happening.kind === 'request' && !happening.isByStep && !(await this.receive(happening)))
          return;
      }
    if (!this.isStopped) await this.stage.until(() => !this.session.isConnected, LINGER_MS);
    const { party, line, session } = this;
    for (const fresh of this.inbox) this.onDifference({ party, line, version: session.version, fresh });
  }

  stop(): void {
    this.isStopped = true;
    this.stage.abandonWaits();
  }

  /** False if the client never sent it, which ends the play. */
  private async receive(request: Request): Promise<boolean> {
    const { message: logged, version } = request;
    // A client that leaves is waited for only where the logged one came back too.
    const isOver = (): boolean => this.inbox.length > 0 || (!this.session.isConnected && !this.mayBeAway);
    if (!this.isStopped) await this.stage.until(isOver, CLIENT_WAIT_MS);
    this.mayBeAway = false;
    const fresh = this.inbox.shift();
    if (!fresh) {
      this.onDifference({ ...request, logged });
      return false;
    }
    this.ids.learn(CLIENT_IDS.keys(), logged, fresh);
    this.lastSeqNum = fresh.string(Tag.MsgSeqNum)!;
    this.lastMs = request.marketMs;
    const fields = compareFields(logged, fresh, dictionaryFor(logged, version), this.comparison);
    if (fields.length === 0) this.same++;
    else this.onDifference({ ...request, logged, fresh, fields });
    return true;
  }

  private async send({ message, marketMs, version }: Answer): Promise<void> {
    const pauseMs = Math.min((marketMs ?? 0) - (this.lastMs ?? Infinity), LONGEST_PAUSE_MS);
    if (pauseMs > 0 && !this.isStopped) await sleep(pauseMs);
    this.lastMs = marketMs ?? this.lastMs;
    const { session, venue } = this;
    const dictionary = dictionaryFor(message, version);
    const now = (tag: number, value: string): string => {
      if (tag === Tag.TransactTime) return formatTimestamp(venue.wall.now(), session.timestampDecimals);
      return tag === Tag.RefSeqNum ? this.lastSeqNum : this.ids.translate(tag, value);
    };
    const body = contentOf(message).filter(([tag]) => !dictionary.isHeaderTag(tag));
    const fields = body.map(([tag, value]): Field => [tag, now(tag, value)]);
    venue.batch(() => session.sendFields(message.msgType, fields));
    this.answers++;
  }
}

import type { Field } from '../fix/message';
import type { PlannedStep } from '../scenario/check-steps';
import type { ReadMessage } from '../venue/read-entry';
import { LiveStage } from '../venue/steps/live-stage';
import { MessageWatcher, type Stream } from '../venue/steps/message-watcher';
import { capturedValue, mapPlaceholders } from '../venue/steps/placeholders';
import { ExpectationError, type Stage, type StepContext } from '../venue/steps/step-kind';
import { identifyStep, parseBody, type Vocabulary } from '../venue/steps/step-vocabulary';
import { isMapping } from '../venue/steps/written-fields';
import type { Venue } from '../venue/venue';
import type { Candidate } from './candidate';
import { notExercised, seconds } from './check';

/** The party that stands in a suite for whichever client is graded. */
export const CLIENT = 'CLIENT';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What somebody is asked to do now. */
export interface Prompt {
  readonly text: string;
  /** One way to do it, for a program. */
  readonly example?: unknown;
}

export interface AttemptOptions {
  readonly vocabulary: Vocabulary;
  /** How long a person may take. */
  readonly waitMs: number;
  /** How long a client may take to come back by itself. */
  readonly returnMs: number;
  readonly prompt: string | undefined;
  readonly onPrompt: (prompt: Prompt | null) => void;
  readonly onHint: (text: string) => void;
}

/** A check's expectations see nothing from before it began. */
class FreshWatcher extends MessageWatcher {
  fromIndex = 0;

  override unread(stream: Stream, fromIndex = 0): Generator<ReadMessage> {
    return super.unread(stream, Math.max(fromIndex, this.fromIndex));
  }
}

/** One try at one check: the context of its steps. */
export class Attempt implements StepContext {
  readonly venue: Venue;
  readonly watcher: FreshWatcher;
  readonly stage: Stage;
  readonly values = new Map<string, string>();
  readonly cleanUps = new Set<() => void>();
  /** What the steps saw, for the report. */
  readonly remarks: string[] = [];
  /** The transcript's index and the venue's next sequence number when the first step began. */
  startIndex = 0;
  startSeqNum = 0;
  /** A connection that ends from this index on is one that no step has accounted for. */
  lineIndex = 0;
  /** The index of the message that met the latest ask. */
  askedThrough = -1;
  /** When its suite's time runs out, by the wall clock. */
  deadlineMs = Infinity;
  private readonly live: LiveStage;
  private interruption: Error | undefined;

  constructor(
    readonly candidate: Candidate,
    readonly options: AttemptOptions,
  ) {
    this.venue = candidate.venue;
    this.live = new LiveStage(this.venue);
    this.watcher = new FreshWatcher(this.venue.transcript, () => false);
    this.stage = {
      countsUndelivered: false,
      send: (...args) => this.live.send(...args),
      until: async (isDone, withinMs) =>
        (await this.wait(() => isDone() || this.lostLine !== undefined, withinMs)) && isDone(),
    };
    this.begin();
  }

  get nextIndex(): number {
    return this.venue.transcript.nextIndex;
  }

  /** Why the connection ended, if it has and no step expected that. */
  get lostLine(): string | undefined {
    const { ending } = this.candidate;
    return ending && ending.index >= this.lineIndex ? ending.text : undefined;
  }

  begin(): void {
    this.startIndex = this.lineIndex = this.watcher.fromIndex = this.nextIndex;
    this.askedThrough = this.startIndex - 1;
    this.startSeqNum = this.candidate.session?.store.nextOut ?? 1;
  }

  /** Unlike the stage's wait, this one outlasts a connection. */
  async wait(isDone: () => boolean, withinMs: number): Promise<boolean> {
    let isMet = false;
    const test = (): boolean => (isMet ||= isDone());
    if (!this.interruption && !(await this.live.until(test, withinMs))) {
      // If this process was held up, the answer may be lying unread in the socket.
      await new Promise(setImmediate);
      test();
    }
    this.goOn();
    return isMet;
  }

  /** The first message from that index on that is wanted. Fails with `missing` if none comes in time. */
  async expect(
    fromIndex: number,
    isWanted: (read: ReadMessage) => boolean,
    missing: string,
    withinMs = this.candidate.patienceMs,
  ): Promise<ReadMessage> {
    const read = this.candidate.reader(fromIndex);
    let found: ReadMessage | undefined;
    const search = (): boolean => {
      if (!found) for (const one of read()) if (isWanted(one)) return Boolean((found = one));
      return found !== undefined;
    };
    if (await this.stage.until(search, withinMs)) return found!;
    throw new ExpectationError(this.lostLine ? `${missing}.` : `${missing} within ${seconds(withinMs)}.`);
  }

  /** From the venue to the client, numbered and stored like any other. */
  send(msgType: string, fields: readonly Field[] = []): void {
    this.venue.batch(() => this.candidate.session!.sendFields(msgType, fields));
  }

  async run(written: unknown, place?: PlannedStep['place']): Promise<void> {
    const step = identifyStep(written, this.options.vocabulary, place);
    const body = mapPlaceholders(step.body, (name) => capturedValue(this.values, name));
    await step.kind.run(parseBody(step, this.cast(body), place), this);
  }

  /** Leaves the check unexercised if it is still going after that long. */
  limit(durationMs: number, reason: string): void {
    this.deadlineMs = Date.now() + durationMs;
    if (durationMs <= 0) return this.interrupt(notExercised(reason));
    if (durationMs > LONGEST_TIMER_MS) return;
    const timer = setTimeout(() => this.interrupt(notExercised(reason)), durationMs);
    this.cleanUps.add(() => clearTimeout(timer));
  }

  /** Throws if the check has been cut short. */
  goOn(): void {
    if (this.interruption) throw this.interruption;
  }

  interrupt(reason: Error): void {
    this.interruption ??= reason;
    this.live.abandonWaits();
  }

  /** Names the client, and brings in the suite's other parties, which need no session. */
  private cast(written: unknown): unknown {
    if (!isMapping(written)) return written;
    const castValue = (key: string, value: unknown): unknown => {
      if (key !== 'party' || typeof value !== 'string') return this.cast(value);
      if (value === CLIENT) return Buffer.from(this.candidate.party!, 'latin1').toString();
      this.venue.parties.named(value);
      return value;
    };
    return Object.fromEntries(Object.entries(written).map(([key, value]) => [key, castValue(key, value)]));
  }
}

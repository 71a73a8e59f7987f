import { type Field, FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { decodeValue } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import { isAtLeast } from '../../fix/versions';
import { UserError } from '../../user-error';
import { LiveStage } from '../../venue/steps/live-stage';
import { StepRunner } from '../../venue/steps/step-runner';
import type { MessageEntry } from '../../venue/transcript';
import type { Venue } from '../../venue/venue';
import { ScenarioStage } from '../scenario-stage';
import { SCENARIO_STEPS } from '../scenario-steps';
import { AnswerMatcher } from './answer-matcher';
import type { Comparison } from './compare-fields';
import type { Difference } from './difference';
import { EarlierOrders } from './earlier-orders';
import { IdMap, VENUE_IDS } from './id-map';
import { contentOf, isAnswer, isPossDup } from './message-roles';
import type { Answer, Happening, Presence, Recording, Request } from './recording';
import { type Step, translateStep } from './translate-step';

/** A time without decimals may be this much short. */
const SECOND_MS = 1_000;

export interface PlayOptions {
  readonly comparison: Comparison;
  readonly onDifference?: (difference: Difference) => void;
}

/** Sends a recording's requests into a fresh venue at their recorded times, and compares the answers. */
export class Player {
  requests = 0;
  differences = 0;
  readonly matcher: AnswerMatcher;
  readonly earlier: EarlierOrders;
  protected readonly stage: ScenarioStage;
  protected readonly runner: StepRunner;
  protected readonly ids = new IdMap(VENUE_IDS);
  /** Parties that have logged on, or tried to. */
  protected readonly arrived = new Set<string>();
  /** Parties that are logged on before the recording has them so, if it ever does. */
  protected readonly early = new Set<string>();
  private readonly refused = new Set<string>();
  private nextIndex = 0;
  private line = 0;

  constructor(
    protected readonly recording: Recording,
    protected readonly venue: Venue,
    private readonly options: PlayOptions,
  ) {
    this.stage = new ScenarioStage(venue, []);
    this.runner = new StepRunner(venue, this.stage, SCENARIO_STEPS);
    this.matcher = new AnswerMatcher(this.ids, options.comparison, (difference) => this.differ(difference));
    this.earlier = new EarlierOrders(recording, venue);
  }

  /** Plays the recording, or its beginning, and stops the venue. */
  async play(mostHappenings = Infinity): Promise<this> {
    let played = 0;
    try {
      for await (const batch of this.recording.happenings()) {
        for (const happening of batch) await this.take(happening);
        await this.endBatch();
        if ((played += batch.length) >= mostHappenings) break;
      }
      this.matcher.giveUp();
      await this.finish();
      return this;
    } finally {
      this.runner.stop();
      this.stage.close();
      this.venue.stop();
    }
  }

  /** Returns why it was refused, if it was. */
  protected async perform(step: Step): Promise<string | undefined> {
    try {
      await this.runner.run(step);
      return undefined;
    } catch (error) {
      if (error instanceof UserError) return error.message;
      throw error;
    }
  }

  /** Performs the step, and takes in what the venue says to it. */
  protected async act(step: Step): Promise<string | undefined> {
    const refusal = await this.perform(step);
    await this.listen();
    return refusal;
  }

  protected async advance(durationMs: number): Promise<void> {
    this.venue.advance(durationMs);
  }

  protected async send({ party, isByStep, message }: Request, fields: Field[]): Promise<void> {
    if (!isByStep) {
      const client = this.stage.client(party);
      client.send(fields);
      return client.forgetSent();
    }
    const origin = message.string(Tag.Rule80A) ?? (message.msgType === MsgType.Quote ? 'M' : undefined);
    new LiveStage(this.venue).send(party, () => fields, origin === 'M' ? 'market-maker' : undefined);
  }

  /** The fresh venue has sent this. */
  protected async hear(_entry: MessageEntry, _message: FixMessage): Promise<void> {}

  /** The log has an answer that the fresh venue has not given. */
  protected async miss(_answer: Answer): Promise<void> {}

  protected async endBatch(): Promise<void> {}

  protected async finish(): Promise<void> {}

  protected differ(difference: Difference): void {
    this.differences++;
    this.options.onDifference?.(difference);
  }

  protected async logOn({ party, version, line }: Omit<Presence, 'kind'>): Promise<void> {
    this.early.delete(party);
    if (this.isOn(party) || this.refused.has(party)) return;
    const listed = this.venue.settings.sessions.find(({ compId }) => compId === party)?.version;
    // Only a Logon says which version a FIXT.1.1 session speaks.
    const spoken = version ?? (listed && isAtLeast(listed, 'FIX.5.0') ? listed : 'FIX.5.0SP2');
    const from = this.nextIndex;
    const refusal = await this.act({ logon: { party: decodeValue(party), version: spoken } });
    this.arrived.add(party);
    if (this.isOn(party)) return;
    const said = [...this.venue.transcript.since(from)].find(
      (entry) => 'kind' in entry && entry.kind === 'logon-refused',
    );
    this.refused.add(party);
    const cause = refusal ?? (said?.type === 'event' ? said.text : '');
    this.differ({
      line,
      party,
      problem: `its logon is refused, so none of its messages are replayed. ${cause}`,
    });
  }

  protected isOn(party: string): boolean {
    return this.arrived.has(party) && this.stage.client(party).isLoggedOn;
  }

  protected async advanceTo(marketMs: number | undefined): Promise<void> {
    if (marketMs === undefined || marketMs <= this.venue.marketNowMs) return;
    await this.advance(marketMs - this.venue.marketNowMs);
    await this.listen();
  }

  protected async takeRequest(request: Request): Promise<void> {
    const { message, isByStep, party } = request;
    if (!isByStep) await this.logOn(request);
    if (this.refused.has(party)) return;
    await this.advanceTo(request.marketMs);
    const fields = contentOf(message).map(([tag, value]): Field => [
      tag,
      tag === Tag.OrigSendingTime
        ? formatTimestamp(this.venue.wall.now(), 0)
        : this.ids.translate(tag, value),
    ]);
    this.requests++;
    await this.send(request, [[Tag.MsgType, message.msgType], ...fields]);
    await this.listen();
  }

  private async take(happening: Happening): Promise<void> {
    this.line = happening.line;
    if (happening.kind === 'request' || happening.kind === 'answer') {
      if (this.refused.has(happening.party) || this.earlier.leavesOut(happening)) return;
      return happening.kind === 'request' ? this.takeRequest(happening) : this.takeAnswer(happening);
    }
    await this.advanceTo(happening.marketMs);
    if (happening.kind === 'step') {
      const step = translateStep(happening.step, this.ids, this.venue);
      // A step that was refused then is refused again; one that was not shows in the answers.
      if (step) await this.act(step);
    } else if (happening.kind === 'logon') await this.logOn(happening);
    else if (this.isOn(happening.party)) await this.act({ [happening.kind]: decodeValue(happening.party) });
  }

  private async takeAnswer(answer: Answer): Promise<void> {
    const { matcher, venue } = this;
    const { marketMs, message } = answer;
    if (marketMs !== undefined && !matcher.hasFresh(answer)) {
      await this.advanceTo(marketMs);
      const isExact = message.string(Tag.TransactTime)?.includes('.');
      while (!isExact && !matcher.hasFresh(answer) && venue.market.nextDueMs() < marketMs + SECOND_MS) {
        if (venue.market.nextDueMs() <= venue.marketNowMs) break;
        await this.advanceTo(venue.market.nextDueMs());
      }
    }
    if (!matcher.hasFresh(answer)) await this.miss(answer);
    matcher.add(answer, true);
  }

  private async listen(): Promise<void> {
    const { transcript } = this.venue;
    this.stage.settle();
    const entries = [...transcript.since(this.nextIndex)];
    this.nextIndex = transcript.nextIndex;
    for (const entry of entries) {
      if (entry.type !== 'message' || entry.direction !== 'out' || entry.party === null) continue;
      const message = FixMessage.from(entry.bytes);
      await this.hear(entry, message);
      if (!isAnswer(message) || isPossDup(message) || !this.recording.keeps(message.msgType)) continue;
      const party = entry.party.split('@')[0];
      const answer = { party, message, line: this.line, version: entry.version ?? undefined };
      this.matcher.add(answer, false, entry.note === 'away' || this.early.has(party));
    }
  }
}

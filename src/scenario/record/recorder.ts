import { dictionaryFor } from '../../fix/describe';
import { dialectOf } from '../../fix/dictionaries';
import type { Field, FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { decodeValue } from '../../fix/printable';
import { durationText } from '../../venue/recorded/input-as-step';
import type { MessageEntry } from '../../venue/transcript';
import type { Venue } from '../../venue/venue';
import { describeDifference, type Difference } from '../replay/difference';
import { issuedIds, VENUE_IDS } from '../replay/id-map';
import { isAnswer } from '../replay/message-roles';
import { Player } from '../replay/player';
import type { Answer, Recording, Request } from '../replay/recording';
import type { Step } from '../replay/translate-step';
import { causeOf, END_OF_REFUSAL, HOLD_EVERY_ORDER, refusalOf } from './scripted-answers';
import { EXPECTED_TAGS, writtenAnswer, writtenRequest } from './written-message';
import { yamlEntry } from './yaml-text';

/** How a scenario goes about repeating a recording. */
export interface Manner {
  /** Steps give the logged answers, in place of a market. */
  readonly isScripted: boolean;
  /** Pauses of under a second are left out, except while something is timed. */
  readonly isBrisk: boolean;
}

export interface RecorderOptions extends Manner {
  /** The fresh ids that requests will quote, as a trial has found them. Each is captured where it first appears. */
  readonly quotedIds?: ReadonlySet<string>;
  /** Takes the steps as YAML. Without it this is a trial. */
  readonly write?: (text: string) => Promise<unknown>;
}

const BRISK_MS = 1_000;
const CAPTURED_FIELDS = { order: 'OrderID', exec: 'ExecID', auction: 'QuoteReqID', client: 'ClOrdID' };

const idName = (tag: number, value: string): string => `${VENUE_IDS.get(tag)}-${value}`;

/** Plays a recording by the very steps that it writes down, so that `run` does the same again. */
export class Recorder extends Player {
  readonly quotedIds = new Set<string>();
  private text = '';
  private hasExpected = false;
  private hasBegun = false;
  private expectedLogon: Step | undefined;

  constructor(
    recording: Recording,
    venue: Venue,
    private readonly manner: RecorderOptions,
  ) {
    super(recording, venue, { comparison: { only: new Set(EXPECTED_TAGS) } });
  }

  protected override async perform(step: Step): Promise<string | undefined> {
    const refusal = await super.perform(step);
    const [name, body] = Object.entries(step)[0];
    if (refusal === undefined && this.manner.write) this.text += yamlEntry('  - ', name, body);
    return refusal;
  }

  protected override async advanceTo(marketMs: number | undefined): Promise<void> {
    const { marketNowMs, market } = this.venue;
    const isIdle = this.manner.isBrisk && market.nextDueMs() === Infinity;
    if (!isIdle || (marketMs ?? 0) - marketNowMs >= BRISK_MS) await super.advanceTo(marketMs);
  }

  protected override async advance(durationMs: number): Promise<void> {
    await this.perform({ advance: durationText(durationMs) });
  }

  /** A scenario's parties log on before they speak, even those for which only steps acted. */
  protected override async takeRequest(request: Request): Promise<void> {
    const { party, line, isByStep } = request;
    if (isByStep && !this.arrived.has(party)) {
      const listed = this.venue.settings.sessions.find(({ compId }) => compId === party)?.version;
      await this.logOn({
        party,
        line,
        version: listed ?? this.recording.parties.get(party)?.version ?? 'FIX.4.4',
      });
      this.early.add(party);
    }
    await super.takeRequest(request);
  }

  protected override async send(request: Request, fields: Field[]): Promise<void> {
    const { party } = request;
    const { isScripted } = this.manner;
    if (isScripted && !this.hasBegun) await this.perform(HOLD_EVERY_ORDER);
    this.hasBegun = true;
    const refusal = isScripted ? refusalOf(request) : undefined;
    if (refusal) await this.perform(refusal);
    const dictionary = dialectOf(this.isOn(party) ? this.stage.client(party).identity.version : 'FIX.5.0SP2');
    const written = writtenRequest(fields, dictionary, (tag, value) => this.placeholder(tag, value));
    const problem = await this.perform({ send: { party: decodeValue(party), ...written } });
    if (problem) this.differ({ ...request, problem: `a send step cannot say this message. ${problem}` });
    if (refusal) await this.perform(END_OF_REFUSAL);
  }

  protected override async hear({ party, note, version }: MessageEntry, message: FixMessage): Promise<void> {
    if (note === 'away') return;
    const who = { party: decodeValue(party!.split('@')[0]) };
    if (message.msgType === MsgType.Logon || message.msgType === MsgType.Logout)
      this.expectedLogon ??= {
        expect: { ...who, MsgType: message.msgType === MsgType.Logon ? 'Logon' : 'Logout' },
      };
    if (!isAnswer(message) || !this.manner.write) return;
    const captured = issuedIds(message).flatMap((tag) => {
      const name = idName(tag, message.string(tag) ?? '');
      const isWanted = this.manner.quotedIds?.has(name) && !this.runner.context.values.has(name);
      return isWanted ? [[name, CAPTURED_FIELDS[VENUE_IDS.get(tag)!]]] : [];
    });
    const expected = writtenAnswer(message, dictionaryFor(message, version ?? undefined));
    const capture = captured.length > 0 && { capture: Object.fromEntries(captured) };
    const failure = await this.perform({ expect: { ...who, ...expected, ...capture } });
    this.hasExpected ||= failure === undefined;
  }

  protected override async miss(answer: Answer): Promise<void> {
    const cause = this.manner.isScripted && causeOf(answer);
    if (cause) await this.act(cause);
  }

  protected override differ(difference: Difference): void {
    super.differ(difference);
    if (!this.manner.write || !this.recording.hasAnswers) return;
    for (const line of describeDifference(difference, this.recording.placeOf(difference.line), 'replay'))
      this.text += `  # ${line.replace(/[\x00-\x1f]/g, ' ')}\n`;
  }

  protected override async endBatch(): Promise<void> {
    if (this.text !== '') await this.manner.write?.(this.text);
    this.text = '';
  }

  /** Nothing more may come than was expected. */
  protected override async finish(): Promise<void> {
    if (this.arrived.size === 0)
      await this.logOn({ party: [...this.recording.parties.keys()][0], line: 1, version: 'FIX.4.4' });
    if (!this.hasExpected && this.expectedLogon) await this.perform(this.expectedLogon);
    for (const party of this.arrived) await this.perform({ expectNone: { party: decodeValue(party) } });
    await this.endBatch();
  }

  private placeholder(tag: number, value: string): string | undefined {
    if (!VENUE_IDS.has(tag)) return undefined;
    const name = idName(tag, value);
    if (!this.manner.write) this.quotedIds.add(name);
    return this.runner.context.values.has(name) ? `\${${name}}` : undefined;
  }
}

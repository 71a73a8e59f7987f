import { isDeepStrictEqual } from 'node:util';
import type { Member } from '../engine/commands';
import { maskPasswords } from '../fix/describe';
import { FixMessage } from '../fix/message';
import { Tag } from '../fix/tags';
import { structure } from '../fix/validate';
import type { Party } from '../gateway/party';
import { packageVersion } from '../package-root';
import { UserError } from '../user-error';
import type { Clock } from './clock';
import { marketMisfit, memberMisfit } from './config-fit';
import type { VenueSettings } from './config/venue-settings';
import type { Journal } from './journal/journal';
import { MarketClock } from './market-clock';
import { OutcomeDigest } from './outcome-digest';
import {
  Trading,
  type TradingInput,
  type TradingSettings,
  type TradingState,
  type TradingSurroundings,
} from './trading';

/** Part of the data folder's format: a key that is added must be optional. */
export type Input =
  | TradingInput
  /** The market clock has jumped to this input's time. */
  | { readonly kind: 'clock'; readonly offsetMs: number }
  | { readonly kind: 'reset' }
  /** A session's first appearance, so that a later change of its origin or firm is noticed. */
  | { readonly kind: 'member'; readonly member: Member };

/** Part of the data folder's format too. */
export interface Snapshot {
  /** Another release starts by taking a snapshot, so this one also wrote whatever follows in the journal. */
  readonly release: string;
  readonly settings: TradingSettings;
  readonly members: readonly Member[];
  readonly clock: { readonly nowMs: number; readonly offsetMs: number };
  readonly trading: TradingState;
}

const TICK: Input = { kind: 'command', command: { type: 'tick' } };

function masked({ bytes, start, end }: FixMessage): Pick<FixMessage, 'bytes' | 'start' | 'end'> {
  const copy = maskPasswords(Buffer.from(bytes.subarray(start, end)));
  return { bytes: copy, start: 0, end: copy.length };
}

/** Trading, with its clock, and with every input journalled so that a restart can repeat it. */
export class DurableMarket {
  readonly clock: MarketClock;
  trading: Trading;
  private readonly startMs: number;
  private readonly outcome = new OutcomeDigest();
  private readonly members = new Map<string, Member>();

  constructor(
    private readonly settings: VenueSettings,
    wall: Clock,
    private readonly journal: Journal,
    private readonly surroundings: Omit<TradingSurroundings, 'storage'>,
  ) {
    this.clock = new MarketClock(wall, settings.clock === 'manual', settings.clockStartMs);
    this.startMs = this.clock.now();
    this.trading = this.open(settings, this.startMs);
  }

  receive(party: Party, message: FixMessage): void {
    const nowMs = this.clock.now();
    const { bytes, start, end } =
      message.has(Tag.Password) || message.has(Tag.NewPassword) ? masked(message) : message;
    this.journal.message(party.member.id, nowMs, bytes, start, end);
    this.trading.receive(party, message, nowMs);
  }

  /** Returns why it was refused, if it was. */
  apply(input: Input): string | undefined {
    const nowMs = this.clock.now();
    this.journal.input(nowMs, input);
    return this.carryOut(input, nowMs);
  }

  fireDueTimers(): void {
    if (this.trading.market.nextDueMs() <= this.clock.now()) this.apply(TICK);
  }

  jump(durationMs: number): void {
    this.clock.jump(durationMs);
    this.apply({ kind: 'clock', offsetMs: this.clock.offsetMs });
  }

  reset(): void {
    if (this.clock.isManual) this.clock.resume(this.startMs, this.clock.offsetMs);
    this.apply({ kind: 'reset' });
  }

  admit(member: Member): void {
    if (!this.members.has(member.id)) this.apply({ kind: 'member', member });
  }

  /** Repeats the journal under the configuration that wrote it, then moves to today's, if that fits. */
  recover(): void {
    let clock: Snapshot['clock'] | undefined;
    let release = '';
    const message = new FixMessage();
    const repeat = (nowMs: number, offsetMs: number | undefined, input: () => unknown): void => {
      clock = { nowMs, offsetMs: offsetMs ?? clock?.offsetMs ?? 0 };
      try {
        input();
      } catch (error) {
        // An input that failed the first time, and was reported then, fails again in the same way.
        if (error instanceof UserError) throw error;
      }
    };
    const isFaithful = this.journal.recover({
      restore: (state) => {
        const snapshot = state as Snapshot;
        ({ clock, release } = snapshot);
        snapshot.members.forEach((member) => this.checkMember(member));
        this.trading = this.open(snapshot.settings, clock.nowMs, snapshot.trading);
      },
      message: (name, nowMs, bytes, start, end) =>
        repeat(nowMs, undefined, () => {
          const party = this.surroundings.parties.named(name);
          message.parse(bytes, start, end);
          structure(message, party.session!.dictionary);
          this.trading.receive(party, message, nowMs);
        }),
      input: (nowMs, value) => {
        const input = value as Input;
        repeat(nowMs, input.kind === 'clock' ? input.offsetMs : undefined, () => this.carryOut(input, nowMs));
      },
      takeOutcome: () => this.outcome.take(this.trading.gateway.history.execIds.last),
    });
    if (!isFaithful) this.reportDivergence(release);
    if (clock) this.clock.resume(clock.nowMs, clock.offsetMs);
    const repeated = this.trading;
    this.adoptSettings();
    this.journal.activate();
    // The inputs after a snapshot are repeated under its settings, by its release.
    const isSnapshotCurrent = isFaithful && release === packageVersion() && this.trading === repeated;
    if (!isSnapshotCurrent) this.checkpoint();
  }

  checkpoint(): void {
    if (this.settings.dataFolder !== null) this.journal.checkpoint(this.snapshot());
  }

  /** The error for a data folder that this configuration cannot carry on from. */
  misfit(cause: string): UserError {
    return new UserError(
      `The data folder ${this.settings.dataFolder} does not fit this configuration: ${cause}. ` +
        'Nothing was changed. Restore that setting, or name another folder with --data.',
    );
  }

  private snapshot(): Snapshot {
    return {
      release: packageVersion(),
      settings: this.trading.settings,
      members: [...this.members.values()],
      clock: { nowMs: this.clock.now(), offsetMs: this.clock.offsetMs },
      trading: this.trading.snapshot(),
    };
  }

  /** Only the release that wrote the inputs can cure this. If that is this one, refusing would help nobody. */
  private reportDivergence(writer: string): void {
    const problem = `The last inputs in the data folder ${this.settings.dataFolder} give other trades now than when they were written`;
    if (writer !== packageVersion())
      throw new UserError(
        `${problem}, by fix-venue ${writer}. Nothing was changed. Start that release on the folder once and ` +
          'stop it with Ctrl-C; after that this one can open it.',
      );
    this.journal.notices.push(
      `${problem}, so orders may differ from what clients were told. This is a defect of fix-venue; please report it.`,
    );
  }

  private adoptSettings(): void {
    const { settings: was, market } = this.trading;
    const { settings } = this;
    const asStored = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
    if (isDeepStrictEqual(asStored([was.market, was.house]), asStored([settings.market, settings.house])))
      return;
    const cause = marketMisfit(was, settings, market.view);
    if (cause) throw this.misfit(cause);
    this.trading = this.open(settings, market.view.nowMs, asStored(this.trading.snapshot()) as TradingState);
  }

  private checkMember(member: Member): void {
    const { parties } = this.surroundings;
    if (!parties.isKnown(member.id))
      throw this.misfit(`${member.id} has logged on to it, and is not configured`);
    const cause = memberMisfit(member, parties.named(member.id).member);
    if (cause) throw this.misfit(cause);
    this.members.set(member.id, member);
  }

  private carryOut(input: Input, nowMs: number): string | undefined {
    if (input.kind === 'member') this.checkMember(input.member);
    else if (input.kind === 'clock') this.trading.market.apply({ type: 'tick' }, nowMs);
    else if (input.kind === 'reset') {
      this.journal.reset();
      this.trading = this.open(this.trading.settings, nowMs);
    } else return this.trading.apply(input, nowMs);
    return undefined;
  }

  private open({ market, house, seed }: TradingSettings, nowMs: number, state?: TradingState): Trading {
    const onEvent: TradingSurroundings['onEvent'] = (event) => {
      this.outcome.add(event);
      this.surroundings.onEvent(event);
    };
    const surroundings = { ...this.surroundings, onEvent, storage: this.journal.storage };
    const trading = new Trading({ market, house, seed }, nowMs, surroundings);
    if (state) trading.restore(state);
    return trading;
  }
}

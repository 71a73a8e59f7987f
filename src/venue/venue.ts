import type { EngineEvent } from '../engine/events';
import type { MarketView } from '../engine/exchange';
import type { FixMessage } from '../fix/message';
import type { Gateway } from '../gateway/gateway';
import { MarketData } from '../gateway/market-data/market-data';
import type { Party } from '../gateway/party';
import type { Market } from '../markets/market';
import type { Application, SessionObserver } from '../session/application';
import type { Session } from '../session/session';
import { SessionLayer } from '../session/session-layer';
import type { Connection, Transport } from '../session/transport';
import { type Alarm, type Clock, HeldClock, systemClock } from './clock';
import type { VenueSettings } from './config/venue-settings';
import { DurableMarket, type Input } from './durable-market';
import { type Journal, memoryJournal } from './journal/journal';
import { Parties } from './parties';
import { SimulatedClock } from './simulated-clock';
import { StandInSessions } from './stand-in-sessions';
import { Transcript } from './transcript';

export interface VenueOptions {
  readonly wall?: Clock;
  readonly journal?: Journal;
  /** The journal cannot be written, so the venue has stopped: it will send nothing more. */
  readonly onFailure?: (error: Error) => void;
}

/** After so many, the market crosses the rest of a simulated advance in one jump, as it does on a live venue. */
const MOST_MARKET_WAKES_IN_ADVANCE = 1_000;
const REFUSALS = ['logon-refused', 'rejected', 'refused'];

/** The whole venue but its sockets: sessions, gateway, market, journal and transcript, wired together. */
export class Venue {
  readonly wall: Clock;
  readonly transcript = new Transcript();
  readonly parties: Parties;
  readonly sessions: SessionLayer;
  /** Takes clients' application messages in place of the market, as when a log is played to them. */
  answerer: Application['onMessage'] | null = null;
  private readonly heldWall: HeldClock;
  private readonly journal: Journal;
  private readonly durable: DurableMarket;
  private readonly alarm: Alarm;
  private alarmMs = Infinity;
  private marketWakesLeft = Infinity;
  private marketData: MarketData;
  private state: 'recovering' | 'running' | 'stopped' = 'recovering';
  private batchDepth = 0;
  private readonly lastRefusals = new Map<string, string>();

  constructor(
    readonly settings: VenueSettings,
    private readonly options: VenueOptions = {},
  ) {
    this.wall = options.wall ?? systemClock;
    this.journal = options.journal ?? memoryJournal();
    this.alarm = this.wall.alarm(() => this.ring());
    const observer = this.observer();
    this.heldWall = new HeldClock(this.wall);
    const now = (): number => this.heldWall.now();
    const standIns = new StandInSessions(settings.compId, observer, now);
    this.parties = new Parties(settings.sessions, (name) => standIns.make(name));
    this.durable = new DurableMarket(settings, this.heldWall, this.journal, {
      parties: this.parties,
      onEvent: (event) => this.onEvent(event),
      onRefusal: (party, text) => this.report(party.member.id, 'refused', text),
    });
    this.marketData = this.openMarketData();
    this.sessions = new SessionLayer({
      sessions: settings.sessions,
      application: this.application(),
      observer,
      openStore: (identity) => this.journal.openStore(identity),
      now,
    });
    this.recover([this.sessions, standIns.layer]);
  }

  get market(): Market {
    return this.durable.trading.market;
  }

  get view(): MarketView {
    return this.market.view;
  }

  get history(): Gateway['history'] {
    return this.durable.trading.gateway.history;
  }

  get isRunning(): boolean {
    return this.state === 'running';
  }

  get marketNowMs(): number {
    return this.durable.clock.now();
  }

  /** How far a real market clock is ahead of the wall clock. */
  get marketOffsetMs(): number {
    return this.durable.clock.offsetMs;
  }

  /** When this market began: at the venue's start, or at the last reset. */
  get marketStartMs(): number {
    return this.durable.trading.startMs;
  }

  /** A new connection, over a socket or not. */
  connect(transport: Transport): Connection {
    const connection = this.batch(() => this.sessions.accept(transport));
    return {
      receive: (bytes) => this.batch(() => this.heldWall.during(() => connection.receive(bytes))),
      closed: () => this.batch(() => connection.closed()),
      drained: () => this.batch(() => connection.drained()),
    };
  }

  /** Does the work, then writes the journal, and only then lets its messages out. */
  batch<T>(work: () => T): T {
    this.batchDepth++;
    try {
      return work();
    } finally {
      if (--this.batchDepth === 0) this.settle();
    }
  }

  /** Returns why it was refused, if it was. */
  apply(input: Input): string | undefined {
    return this.batch(() => this.durable.apply(input));
  }

  /** Moves the market clock on. Simulated time moves with it, so heartbeats and delays run their course too. */
  advance(durationMs: number): void {
    const { wall, durable } = this;
    if (wall instanceof SimulatedClock) {
      this.marketWakesLeft = MOST_MARKET_WAKES_IN_ADVANCE;
      wall.advance(durationMs);
      this.marketWakesLeft = Infinity;
      this.batch(() => durable.fireDueTimers());
    }
    if (!(wall instanceof SimulatedClock) || durable.clock.isManual)
      this.batch(() => durable.jump(durationMs));
  }

  /** An empty market, no faults and no transcript. Clients stay logged on; other sessions start again at 1. */
  reset(): void {
    this.batch(() => {
      this.sessions.clearFaults();
      for (const { session } of this.parties.all())
        if (!session!.isLoggedOn) session!.store.reset(this.wall.now());
      this.durable.reset();
      this.marketData = this.openMarketData();
      this.durable.fireDueTimers();
    });
    this.lastRefusals.clear();
    this.transcript.clear();
  }

  /** Adds a line to the transcript. */
  report(party: string | null, kind: string, text: string, tag?: number): void {
    if (this.state !== 'running') return;
    this.transcript.addEvent(this.heldWall.now(), { party, kind, text, tag });
    if (party !== null && REFUSALS.includes(kind) && this.parties.get(party))
      this.lastRefusals.set(party, text);
  }

  /** Why the party's latest logon, message or order was refused. */
  lastRefusalOf(party: string): string | undefined {
    return this.lastRefusals.get(party);
  }

  /** Stops the timers and closes the journal. Connections are the caller's to end. */
  stop(): void {
    if (this.state === 'stopped') return;
    this.state = 'stopped';
    this.alarm.set(Infinity);
    try {
      this.journal.commit();
      this.durable.checkpoint();
    } finally {
      this.journal.close();
    }
  }

  private recover(layers: readonly SessionLayer[]): void {
    for (const identity of this.journal.identities()) {
      if (this.sessions.restore(identity) || this.journal.openStore(identity).nextOut === 1) continue;
      const { compId, venueCompId, version } = identity;
      throw this.durable.misfit(
        `it has a ${version} session from ${compId} to ${venueCompId}, which is not configured`,
      );
    }
    for (const layer of layers) layer.muted = true;
    this.durable.recover();
    for (const layer of layers) layer.muted = false;
    this.marketData = this.openMarketData();
    this.state = 'running';
    this.batch(() => {
      // Whoever was connected when the last venue ended has lost the line.
      for (const party of this.parties.all()) if (party.session!.store.nextIn > 1) this.disconnect(party);
      this.durable.fireDueTimers();
    });
  }

  private application(): Application {
    const partyOf = (session: Session): Party => this.parties.get(session.name)!;
    return {
      onSession: (session) => this.parties.attach(session),
      onLogon: (session) => this.durable.admit(partyOf(session).member),
      onLogout: (session) => {
        this.marketData.onLogout(session);
        this.disconnect(partyOf(session));
      },
      onTestRequest: () => this.marketData.publish(),
      onMessage: (session, message) => {
        if (this.answerer !== null) this.answerer(session, message);
        else if (MarketData.handles(message.msgType)) this.serveMarketData(session, message);
        else this.durable.receive(partyOf(session), message);
      },
    };
  }

  private observer(): SessionObserver {
    return {
      message: (direction, session, bytes, start, end, note) =>
        this.transcript.addMessage(this.heldWall.now(), direction, session, bytes, start, end, note),
      event: ({ session, compId, kind, text, tag }) => this.report(session?.name ?? compId, kind, text, tag),
    };
  }

  private openMarketData(): MarketData {
    const prepare: ConstructorParameters<typeof MarketData>[0]['prepare'] = (instruments) =>
      void this.durable.apply({ kind: 'prepare', instruments });
    return new MarketData({ view: this.view, prepare });
  }

  private serveMarketData(session: Session, message: FixMessage): void {
    this.durable.fireDueTimers();
    const refusal = this.marketData.receive(session, message);
    if (refusal) this.report(session.name, 'refused', refusal);
  }

  private disconnect({ member, settings }: Party): void {
    this.durable.apply({ kind: 'disconnect', party: member.id, cancelOrders: settings.cancelOnDisconnect });
  }

  private onEvent(event: EngineEvent): void {
    if (this.state !== 'running') return;
    this.marketData.onEvent(event);
    if (event.type === 'violation') this.report(null, 'violation', event.violation.text);
  }

  /** By the wall clock. */
  private marketDueMs(): number {
    return this.marketWakesLeft > 0 ? this.durable.clock.wallTimeOf(this.market.nextDueMs()) : Infinity;
  }

  private ring(): void {
    this.alarmMs = Infinity;
    this.batch(() => {
      if (this.marketWakesLeft-- > 0) this.durable.fireDueTimers();
      this.sessions.tick();
    });
  }

  private settle(): void {
    if (this.state !== 'running') return;
    this.marketData.publish();
    try {
      this.journal.commit();
      this.sessions.flush();
      if (this.journal.checkpointDue) this.durable.checkpoint();
    } catch (error) {
      this.fail(error as Error);
      return;
    }
    const dueMs = Math.min(this.sessions.nextDueMs(), this.marketDueMs());
    if (dueMs < this.alarmMs) this.alarm.set((this.alarmMs = dueMs));
    this.transcript.announce();
  }

  private fail(error: Error): void {
    this.state = 'stopped';
    this.alarm.set(Infinity);
    this.journal.close();
    if (!this.options.onFailure) throw error;
    this.options.onFailure(error);
  }
}

import { ok, strictEqual } from 'node:assert';
import type { VenueConfig } from '../../src';
import type { Order } from '../../src/engine/order';
import type { FixVersion } from '../../src/fix/versions';
import { UserError } from '../../src/user-error';
import { checkStep } from '../../src/venue/steps/step-runner';
import { Dice } from '../support/dice';
import { checkPositionsCancel, compareViews } from './compare-views';
import { CrashingVenue } from './crashing-venue';
import { anyConfig, START_MS } from './market';
import { Requests } from './requests';
import { anyFault, anyMarketStep, anyOrderStep } from './tester-steps';
import { Trader } from './trader';

const MOST_SECONDS_TO_SETTLE = 60;
const MOST_EXCHANGES = 1_000;

/** Clients, faults, auctions, CBSX and crashes, all drawn from one seed. */
export class Simulation {
  readonly config: VenueConfig;
  readonly host: CrashingVenue;
  readonly traders: Trader[];
  readonly crashes = { inAll: 0, duringAuction: 0, duringStockLeg: 0 };
  mayCrash = true;
  private readonly dice: Dice;
  private readonly requests: Requests;
  /** No house and no scripted fills. */
  private readonly isClosedMarket: boolean;

  /** `past` carries on from a folder that an earlier simulation left. */
  constructor(seed: number, folder: string, past?: { config: VenueConfig; nowMs: number }) {
    const dice = (this.dice = new Dice(seed));
    this.config = past?.config ?? anyConfig(dice);
    this.host = new CrashingVenue(this.config, folder, past?.nowMs ?? START_MS);
    const sessions = this.config.sessions as { compId: string; version: FixVersion }[];
    this.traders = sessions.map(
      (session) => new Trader(session.compId, session.version, this.host, 'dropCopy' in session),
    );
    this.requests = new Requests(dice, () => this.host.venue.marketNowMs);
    this.isClosedMarket = !this.config.house && !past && dice.chance(60);
  }

  async play(turns: number) {
    const { dice, host, traders } = this;
    for (let turn = 0; turn < turns; turn++) {
      const trader = dice.pick(traders);
      await dice.weighted<() => unknown>([
        [500, () => this.act(trader)],
        [150, () => this.exchange()],
        [80, () => trader.push(dice.chance(50) ? dice : undefined)],
        [40, () => trader.pull()],
        [70, () => host.venue.advance(dice.pick([10, 100, 300, 1_000]))],
        [60, () => this.step(anyMarketStep(dice))],
        [50, () => this.step(anyOrderStep(dice, trader, !this.isClosedMarket))],
        [30, () => this.step(anyFault(dice, trader.compId))],
        [8, () => trader.drop()],
        [this.mayCrash ? 8 : 0, () => this.restart()],
      ])();
    }
  }

  /** Mends every line, lets each client catch up, and compares its view with the venue's. */
  async check() {
    const { host, traders } = this;
    for (const { compId } of traders) await this.step({ fault: { party: compId, kind: 'clear' } });
    for (let seconds = 0; ; seconds++) {
      for (const trader of traders) if (!trader.isConnected) trader.logOn();
      // Twice, since one client's messages may cause reports for another whose ping is already answered.
      for (let round = 0; round < 2; round++) {
        this.exchange();
        for (const trader of traders.filter(({ isLoggedOn }) => isLoggedOn)) {
          trader.forgetResendRequest();
          trader.ping();
        }
        this.exchange();
      }
      const behind = traders.filter((trader) => !trader.isLoggedOn || !trader.isInStep);
      if (behind.length === 0) break;
      ok(seconds < MOST_SECONDS_TO_SETTLE, `${behind.map(({ compId }) => compId)} cannot catch up`);
      host.venue.advance(1_000);
    }
    compareViews(host.venue, traders);
    if (this.isClosedMarket) checkPositionsCancel(traders);
  }

  /** After a `check`: every message can be had again, as it was. */
  checkResends() {
    for (const trader of this.traders) {
      const { counts, received } = trader;
      const before = counts.repeated;
      trader.send('2', '7=1|16=0|');
      this.exchange();
      strictEqual(counts.repeated - before, received.size);
    }
  }

  private act(trader: Trader) {
    if (!trader.isConnected) trader.logOn();
    else if (trader.isLoggedOn && !trader.isDropCopy) this.requests.sendAny(trader);
  }

  /** Moves messages both ways until nobody has more to say. */
  private exchange() {
    for (let count = 0, isBusy = true; isBusy; count++) {
      ok(count < MOST_EXCHANGES, 'The venue and a client answer each other for ever');
      this.host.clock.advance(0);
      isBusy = this.traders.flatMap((trader) => [trader.push(), trader.pull()]).includes(true);
    }
  }

  private async step(step: unknown) {
    if (step === undefined) return;
    checkStep(step);
    // The market may well refuse: the order has ended, or is not on the floor.
    await this.host.steps.run(step).catch((error) => {
      if (!(error instanceof UserError)) throw error;
    });
  }

  private async restart() {
    const { dice, host, traders, crashes } = this;
    for (const trader of traders) trader.push();
    const { view } = host.venue;
    crashes.inAll++;
    if (view.auctions().length > 0) crashes.duringAuction++;
    if (this.isStockLegUnderWay()) crashes.duringStockLeg++;
    dice.weighted<() => void>([
      [2, () => host.kill()],
      [2, () => host.killMidWrite(dice)],
      [2, () => host.venue.stop()],
    ])();
    for (const trader of traders) trader.loseLine();
    await host.start(dice.pick([0, 200, 5_000]));
  }

  private isStockLegUnderWay() {
    return this.host.venue.view.orders().some((order) => order.terms.legs && (order as Order).asideQty > 0);
  }
}

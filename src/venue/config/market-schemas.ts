import * as z from 'zod';
import { ALGORITHMS, OVERLAYS, PACKAGE_TYPES } from '../../engine/class-rules';
import {
  bySymbol,
  feature,
  flagOrDuration,
  optionalKeys,
  origin,
  proportion,
  section,
  wireName,
} from './schema-parts';
import {
  ANY_SCALAR,
  choice,
  count,
  duration,
  flag,
  listOf,
  name,
  price,
  readFlag,
  scalar,
  series,
  wholeNumber,
} from './value-schemas';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- a schema's type is inferred from it */

const positivePrice = () => price.refine((value) => value > 0, { error: 'expected a price above 0.' });

const percent = () =>
  scalar<number>('a whole percentage from 0 to 100', (text) =>
    /^(100|\d\d?) ?%?$/.test(text) ? parseInt(text, 10) : undefined,
  );

const halSchema = () =>
  feature(
    optionalKeys({
      exposure: [duration, 'How long an order is flashed; 1s by default.'],
      allocation: [duration, 'How long responses are gathered after the first; 1s by default.'],
    }),
  );

const cobSchema = () =>
  section(
    optionalKeys({
      netTick: [positivePrice(), 'The increment of net prices; 0.01 by default.'],
      origins: [listOf(origin), 'Origins that route straight to the book; all by default.'],
      viaPar: [listOf(origin), 'Origins that reach the book only from PAR.'],
      nSecondGroup: [
        duration,
        'How long others may join the first to trade with a resting order; 0 by default.',
      ],
      preferred: [flag, 'Give a preferred market maker its entitlement in the book.'],
    }),
  );

const coaSchema = () =>
  feature(
    optionalKeys({
      interval: [duration, 'How long responses are taken; 1s by default.'],
      netTick: [positivePrice(), 'The increment of responses; 0.01 by default.'],
      preferred: [flag, 'Give a preferred market maker its entitlement in the auction.'],
      maxTicksAway: [count, 'Auction only orders this close to the market; no limit by default.'],
      minSize: [count, 'Auction only orders of at least this size; no limit by default.'],
      types: [listOf(choice(PACKAGE_TYPES)), 'Auction only these kinds of package; all by default.'],
    }),
  );

export const classSchema = () =>
  section(
    optionalKeys({
      series: [listOf(series), 'The series that trade. By default any unexpired one is listed on first use.'],
      algorithm: [choice(ALGORITHMS), 'How a trade is shared at one price; price-time by default.'],
      overlays: [listOf(choice(OVERLAYS)), 'Priorities applied before the algorithm, in this order.'],
      umaParity: [proportion(100), "UMA's weight on parity, the rest going to size; 0.5 by default."],
      marketTurnerPercent: [
        percent(),
        'The share of an order that the market turner gets first; 100 by default.',
      ],
      crossPercent: [percent(), "A floor broker's share of a cross; 40 by default."],
      marketMakers: [listOf(wireName), 'The CompIDs that may quote; every market-maker session by default.'],
      dpm: [wireName, "The designated primary market maker's CompID."],
      edpms: [listOf(wireName), "The electronic DPMs' CompIDs."],
      lmm: [wireName, "The lead market maker's CompID."],
      ticks: [choice(['standard', 'penny']), 'The price increments; standard by default.'],
      pennyImprovement: [flag, 'Take hidden penny prices between the ticks.'],
      splitPrice: [flag, 'Give split-price priority in open outcry.'],
      hybrid3: [flag, 'A Hybrid 3.0 class, with manual quotes.'],
      sal: [flag, 'A class with the Simple Auction Liaison, which rules out pennyImprovement.'],
      exposure: [
        choice(['flag', 'reject']),
        'What a breach of the three-second exposure duty gets; flag by default.',
      ],
      hal: [halSchema(), 'Flash an order before sending it to a better market. Off without this key.'],
      cob: [cobSchema(), 'The complex order book.'],
      coa: [coaSchema(), 'The complex order auction. Off without this key.'],
    }),
  );

export const houseSchema = () =>
  z.union([
    section(
      optionalKeys({
        quotes: [flag, 'Quote each series and stock from its first use; true by default.'],
        makers: [wholeNumber(1, 20), 'How many house market makers there are; 2 by default.'],
        size: [wholeNumber(1, 10_000), "Contracts on each side of each maker's quote; 100 by default."],
        stockPrice: [positivePrice(), "A stock's price, unless stocks gives one; 50 by default."],
        stocks: [bySymbol(positivePrice(), 'XYZ: 50'), 'Stock prices by symbol.'],
        volatility: [proportion(500), 'The yearly volatility that options are valued at; 25% by default.'],
        respond: [flagOrDuration, 'Answer auctions and flashes: true, or how long after they start.'],
        improveBy: [
          price.refine((value) => value >= 0, { error: 'expected 0 or more.' }),
          'By how much a response betters the market; 0.01 by default.',
        ],
        walk: [flagOrDuration, 'Let stock prices wander: true, or the time between steps.'],
        ordersPerSecond: [
          scalar<number>('a number from 0 to 1000', (text) =>
            /^\d*\.?\d+$/.test(text) && Number(text) <= 1000 ? Number(text) : undefined,
          ),
          'How many orders the house sends; 0 by default.',
        ],
        symbols: [listOf(name), 'Classes that are listed and quoted from the start in a living market.'],
      }),
    ),
    scalar<boolean | 'living'>(
      'true, false, living or its keys',
      (text) => (text.toLowerCase() === 'living' ? 'living' : readFlag(text)),
      ANY_SCALAR,
    ),
  ]);

export type ClassKeys = z.output<ReturnType<typeof classSchema>>;
export type HouseKeys = z.output<ReturnType<typeof houseSchema>>;

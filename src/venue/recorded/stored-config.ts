import { isDeepStrictEqual } from 'node:util';
import { type ClassRules, DEFAULT_CLASS_RULES } from '../../engine/class-rules';
import { formatPrice } from '../../engine/price';
import { decodeValue } from '../../fix/printable';
import { DEFAULT_HOUSE, type HouseSettings } from '../../markets/house-settings';
import { asUserError } from '../../storage/storage-error';
import type { VenueConfig } from '../config/venue-config';
import type { Snapshot } from '../durable-market';
import { DataFolder } from '../journal/data-folder';
import { durationText } from './input-as-step';

type Keys = Record<string, unknown>;

/** Without the keys that say nothing, or only what is usual. */
function unusual(keys: Keys, usual: Keys = {}): Keys {
  return Object.fromEntries(
    Object.entries(keys).filter(([key, value]) => value !== null && !isDeepStrictEqual(value, usual[key])),
  );
}

function classKeys({ series, umaParityPercent, hal, cob, coa, ...same }: ClassRules): Keys {
  const cobKeys = ({ netTick, nSecondGroupMs, ...rest }: ClassRules['cob']): Keys => ({
    ...rest,
    netTick: formatPrice(netTick),
    nSecondGroup: durationText(nSecondGroupMs),
  });
  const coaKeys = ({ intervalMs, netTick, ...rest }: NonNullable<ClassRules['coa']>): Keys =>
    unusual(
      { interval: durationText(intervalMs), netTick: formatPrice(netTick), ...rest },
      { preferred: false },
    );
  return {
    ...same,
    series: series && series.map(({ key }) => key),
    umaParity: `${umaParityPercent}%`,
    marketMakers: same.marketMakers && same.marketMakers.map(decodeValue),
    hal: hal && { exposure: durationText(hal.exposureMs), allocation: durationText(hal.allocationMs) },
    cob: unusual(cobKeys(cob), cobKeys(DEFAULT_CLASS_RULES.cob)),
    coa: coa && coaKeys(coa),
  };
}

function houseKeys(house: HouseSettings): Keys {
  const { stockPrices, volatilityPercent, respondAfterMs, walkIntervalMs, ...same } = house;
  return {
    ...same,
    stockPrice: formatPrice(house.stockPrice),
    stocks: Object.fromEntries(Object.entries(stockPrices).map(([key, price]) => [key, formatPrice(price)])),
    volatility: `${volatilityPercent}%`,
    respond: respondAfterMs === null ? null : durationText(respondAfterMs),
    improveBy: formatPrice(house.improveBy),
    walk: walkIntervalMs === null ? null : durationText(walkIntervalMs),
  };
}

function readState(folder: string): Snapshot {
  const files = new DataFolder(folder, false);
  try {
    const snapshot = files.open();
    files.requireSnapshot();
    return snapshot!.state as Snapshot;
  } catch (error) {
    throw asUserError(folder, error);
  } finally {
    files.close();
  }
}

/** The market that a data folder last ran with, as a configuration. */
export function storedConfig(folder: string): VenueConfig {
  const { market, house, seed } = readState(folder).settings;
  const usual = classKeys(DEFAULT_CLASS_RULES);
  const rules = Object.entries({ ...market.classes, ...(market.openClass && { '*': market.openClass }) });
  const classes = Object.fromEntries(
    rules.map(([symbol, each]) => [symbol, unusual(classKeys(each), usual)]),
  );
  const isOpen = isDeepStrictEqual(classes, { '*': {} });
  const ownHouse = house ? unusual(houseKeys(house), houseKeys(DEFAULT_HOUSE)) : false;
  return unusual(
    { seed, classes: isOpen ? null : classes, house: isDeepStrictEqual(ownHouse, {}) || ownHouse },
    { seed: 1, house: isOpen },
  );
}

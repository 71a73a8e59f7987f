import { checkClassRules } from '../../engine/check-class-rules';
import { DEFAULT_CLASS_RULES, type ClassRules, type MarketRules } from '../../engine/class-rules';
import { CENT } from '../../engine/price';
import type { Findings } from './findings';
import type { ClassKeys } from './market-schemas';
import type { SessionKeys } from './session-schema';
import { shown, suggestion, type KeyPath } from './wording';

const DEFAULTS = DEFAULT_CLASS_RULES;
const DEFAULT_PERIOD_MS = 1000;
const OTHER_CLASSES = '*';

function classRulesFrom(keys: ClassKeys): ClassRules {
  const { hal, cob = {}, coa } = keys;
  return {
    ...DEFAULTS,
    series: keys.series ? [...new Map(keys.series.map((series) => [series.key, series])).values()] : null,
    algorithm: keys.algorithm ?? DEFAULTS.algorithm,
    overlays: keys.overlays ?? DEFAULTS.overlays,
    umaParityPercent: keys.umaParity ?? DEFAULTS.umaParityPercent,
    marketTurnerPercent: keys.marketTurnerPercent ?? DEFAULTS.marketTurnerPercent,
    crossPercent: keys.crossPercent ?? DEFAULTS.crossPercent,
    marketMakers: keys.marketMakers ?? null,
    dpm: keys.dpm ?? null,
    edpms: keys.edpms ?? DEFAULTS.edpms,
    lmm: keys.lmm ?? null,
    ticks: keys.ticks ?? DEFAULTS.ticks,
    pennyImprovement: keys.pennyImprovement ?? DEFAULTS.pennyImprovement,
    splitPrice: keys.splitPrice ?? DEFAULTS.splitPrice,
    hybrid3: keys.hybrid3 ?? DEFAULTS.hybrid3,
    sal: keys.sal ?? DEFAULTS.sal,
    exposure: keys.exposure ?? DEFAULTS.exposure,
    hal: hal
      ? { exposureMs: hal.exposure ?? DEFAULT_PERIOD_MS, allocationMs: hal.allocation ?? DEFAULT_PERIOD_MS }
      : null,
    cob: {
      netTick: cob.netTick ?? DEFAULTS.cob.netTick,
      origins: cob.origins ?? DEFAULTS.cob.origins,
      viaPar: cob.viaPar ?? DEFAULTS.cob.viaPar,
      nSecondGroupMs: cob.nSecondGroup ?? DEFAULTS.cob.nSecondGroupMs,
      preferred: cob.preferred ?? DEFAULTS.cob.preferred,
    },
    coa: coa
      ? {
          intervalMs: coa.interval ?? DEFAULT_PERIOD_MS,
          netTick: coa.netTick ?? CENT,
          preferred: coa.preferred ?? false,
          maxTicksAway: coa.maxTicksAway ?? null,
          minSize: coa.minSize ?? null,
          types: coa.types ?? null,
        }
      : null,
  };
}

function checkSeries(symbol: string, keys: ClassKeys, findings: Findings): void {
  keys.series?.forEach((series, index) => {
    if (series.symbol === symbol) return;
    const text = `${shown(series.key)} is not of the class ${shown(symbol)}. List it under ${shown(series.symbol)}.`;
    findings.refuse(['classes', symbol, 'series', index], text);
  });
}

function checkAppointments(
  symbol: string,
  keys: ClassKeys,
  makers: ReadonlySet<string>,
  findings: Findings,
): void {
  const check = (compId: string | undefined, ...path: KeyPath): void => {
    if (compId === undefined || makers.has(compId)) return;
    const cure = suggestion(compId, makers) || ' List it under sessions with origin: market-maker.';
    findings.refuse(['classes', symbol, ...path], `${shown(compId)} is not a market-maker session.${cure}`);
  };
  keys.marketMakers?.forEach((compId, index) => check(compId, 'marketMakers', index));
  check(keys.dpm, 'dpm');
  keys.edpms?.forEach((compId, index) => check(compId, 'edpms', index));
  check(keys.lmm, 'lmm');
}

/** With no classes, any symbol trades under the default rules. */
export function marketRulesFrom(
  classes: readonly (readonly [string, ClassKeys])[],
  sessions: readonly SessionKeys[],
  findings: Findings,
): MarketRules {
  if (classes.length === 0) return { classes: {}, openClass: DEFAULTS };
  const makers = new Set(
    sessions.filter(({ origin }) => origin === 'market-maker').map(({ compId }) => compId),
  );
  const rulesBySymbol = new Map<string, ClassRules>();
  for (const [symbol, keys] of classes) {
    const rules = classRulesFrom(keys);
    checkSeries(symbol, keys, findings);
    if (sessions.length > 0 && !makers.has('*')) checkAppointments(symbol, keys, makers, findings);
    for (const { key, text } of checkClassRules(rules))
      findings.refuse(['classes', symbol, ...key.split('.')], text);
    rulesBySymbol.set(symbol, rules);
  }
  const openClass = rulesBySymbol.get(OTHER_CLASSES) ?? null;
  rulesBySymbol.delete(OTHER_CLASSES);
  return { classes: Object.fromEntries(rulesBySymbol), openClass };
}

import type { ClassRules } from './class-rules';

/** `key` is the setting at fault as the configuration spells it, with dots for nesting. */
export interface RuleProblem {
  readonly key: string;
  readonly text: string;
}

const MAX_HAL_EXPOSURE_MS = 1_500;
const MAX_HAL_TOTAL_MS = 3_000;
const MAX_COA_INTERVAL_MS = 3_000;

type Problems = Generator<RuleProblem>;

function* pennyProblems({ pennyImprovement, hybrid3, ticks, sal }: ClassRules): Problems {
  if (!pennyImprovement) return;
  const barred = (where: string, cure: string): RuleProblem => ({
    key: 'pennyImprovement',
    text: `Rule 6.13B does not allow penny price improvement ${where}. Remove pennyImprovement or ${cure}.`,
  });
  if (hybrid3) yield barred('in a Hybrid 3.0 class', 'hybrid3');
  if (ticks === 'penny') yield barred('in a class that is already quoted in cents', 'use standard ticks');
  if (sal) yield barred('where the Simple Auction Liaison of Rule 6.13A is in effect', 'sal');
}

function* timeProblems({ hal, coa }: ClassRules): Problems {
  if (hal && hal.exposureMs > MAX_HAL_EXPOSURE_MS)
    yield {
      key: 'hal.exposure',
      text: `Rule 6.14 limits the HAL exposure period to 1.5 seconds, and this is ${hal.exposureMs} ms. Use 1500ms or less.`,
    };
  else if (hal && hal.exposureMs + hal.allocationMs > MAX_HAL_TOTAL_MS)
    yield {
      key: 'hal.allocation',
      text: `Rule 6.14 limits the HAL exposure and allocation periods to 3 seconds together. With this exposure, use ${MAX_HAL_TOTAL_MS - hal.exposureMs}ms or less.`,
    };
  if (coa && coa.intervalMs > MAX_COA_INTERVAL_MS)
    yield {
      key: 'coa.interval',
      text: `Rule 6.53C(d) limits the response time interval to 3 seconds, and this is ${coa.intervalMs} ms. Use 3s or less.`,
    };
}

function* overlayProblems(rules: ClassRules): Problems {
  const { overlays } = rules;
  const problem = (text: string): RuleProblem => ({ key: 'overlays', text });
  for (const overlay of new Set(overlays.filter((name, index) => overlays.indexOf(name) < index)))
    yield problem(
      `The ${overlay} overlay is repeated. Under Rule 6.45A each has one place in the sequence: list it once.`,
    );
  if (rules.algorithm === 'uma' && overlays.includes('market-turner'))
    yield problem(
      'Rule 6.45A allows the market-turner overlay only with price-time or pro-rata. Remove it, or change the algorithm from uma.',
    );
  const has = (kind: 'dpm' | 'lmm'): boolean => rules[kind] !== null || overlays.includes(kind);
  if (has('dpm') && has('lmm')) {
    yield {
      key: rules.lmm === null ? 'overlays' : 'lmm',
      text: 'A class has a DPM (Rule 8.87) or an LMM (Rule 8.15B), never both (Rule 6.45A, SR-CBOE-2008-08). Remove dpm or lmm.',
    };
    return;
  }
  for (const [kind, rule] of [
    ['dpm', '8.87'],
    ['lmm', '8.15B'],
  ] as const)
    if (overlays.includes(kind) && rules[kind] === null)
      yield problem(
        `The ${kind} overlay (Rule ${rule}) has no holder. Name one with "${kind}: COMPID", or remove the overlay.`,
      );
}

function* holderProblems({ dpm, edpms, lmm, marketMakers }: ClassRules): Problems {
  if (edpms.length > 0 && dpm === null)
    yield {
      key: 'edpms',
      text: "Under Rule 8.87 e-DPMs share the DPM's entitlement. Name a dpm, or remove edpms.",
    };
  if (dpm !== null && edpms.includes(dpm))
    yield {
      key: 'edpms',
      text: `${dpm} is the DPM, so under Rule 8.87 it cannot be an e-DPM too. Remove it from edpms.`,
    };
  const holders = [
    ['dpm', '8.87', [dpm]],
    ['edpms', '8.87', edpms],
    ['lmm', '8.15B', [lmm]],
  ] as const;
  for (const [key, rule, ids] of holders)
    for (const id of ids)
      if (id !== null && marketMakers && !marketMakers.includes(id))
        yield {
          key,
          text: `${id} is not appointed in the class, so it cannot hold the entitlement of Rule ${rule}. Add it to marketMakers.`,
        };
}

function* percentProblems(rules: ClassRules): Problems {
  const { umaParityPercent: umaParity, marketTurnerPercent, crossPercent } = rules;
  for (const [key, percent] of Object.entries({ umaParity, marketTurnerPercent, crossPercent })) {
    if (Number.isInteger(percent) && percent >= 0 && percent <= 100) continue;
    const range = key === 'umaParity' ? 'from 0 to 1, in steps of 0.01' : 'a whole number from 0 to 100';
    yield { key, text: `${key} must be ${range}.` };
  }
}

/** What the rules forbid in a class's settings. */
export function checkClassRules(rules: ClassRules): RuleProblem[] {
  const checks = [pennyProblems, timeProblems, overlayProblems, holderProblems, percentProblems];
  return checks.flatMap((check) => [...check(rules)]);
}

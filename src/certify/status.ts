import { printable } from '../fix/describe';
import type { Certification } from './certification';
import type { Result } from './check';

export function checkJson({
  id,
  suite,
  requirement,
  source,
  status,
  detail,
  fix,
  isExcused,
}: Result): object {
  return { id, suite, requirement, source, status, required: !isExcused, detail, fix };
}

/** How the run stands, as the HTTP API gives it. */
export function statusJson({
  suite,
  candidate,
  state,
  verdict,
  current,
  turn,
  results,
}: Certification): object {
  const party = candidate.party ?? candidate.wantedCompId;
  return {
    suite: suite.name,
    party: party === undefined ? null : printable(party),
    state,
    verdict,
    current: current && {
      id: current.check.id,
      requirement: current.check.requirement,
      prompt: current.prompt?.text ?? null,
      example: current.prompt?.example ?? null,
      hint: current.hint,
      turn,
    },
    checks: results.map(checkJson),
  };
}

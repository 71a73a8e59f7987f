import { once } from 'node:events';
import * as z from 'zod';
import { UserError } from '../user-error';
import { checkShape } from '../venue/config/check-shape';
import { HttpError, type Route } from '../venue/http/route';
import type { Certification } from './certification';
import { statusJson } from './status';

const LONGEST_POLL_MS = 30_000;

const choice = z.strictObject({ id: z.string().optional().describe("A check's id.") });

function idIn(body: string): string | undefined {
  if (body.trim() === '') return undefined;
  let value: unknown;
  try {
    value = JSON.parse(body);
  } catch {
    throw new UserError('The body is not JSON. Send none, or {"id": "a-check"}.');
  }
  return checkShape(choice, value).id;
}

async function promptAfter(certification: Certification, after: string): Promise<void> {
  if (!/^\d+$/.test(after))
    throw new UserError('after must be a whole number: the turn of the last prompt, or 0.');
  const isDue = (): boolean =>
    certification.state === 'finished' ||
    (certification.turn > Number(after) && !!certification.current?.prompt);
  const signal = AbortSignal.timeout(LONGEST_POLL_MS);
  while (!isDue() && !signal.aborted) await once(certification.changes, 'change', { signal }).catch(() => {});
}

export function certificationRoutes(current: () => Certification | undefined): Route[] {
  const certification = (): Certification => {
    const found = current();
    if (!found) throw new HttpError(404, 'No certification has begun.');
    return found;
  };
  const control = (action: 'skip' | 'retry', summary: string): Route => ({
    method: 'POST',
    path: `/api/certification/${action}`,
    summary,
    body: () => z.toJSONSchema(choice),
    async handle({ req }) {
      certification()[action](idIn(await req.text()));
      // The check that was cut short winds up first.
      await new Promise((resolve) => setTimeout(resolve, 5));
      return statusJson(certification());
    },
  });
  return [
    {
      method: 'GET',
      path: '/api/certification',
      summary: 'The checklist, what is asked for now, and the verdict',
      query: { after: 'Waits, up to 30 s, for a prompt whose turn is later than this, or for the verdict.' },
      async handle({ req }) {
        const after = req.query('after');
        if (after !== undefined) await promptAfter(certification(), after);
        return statusJson(certification());
      },
    },
    control('skip', 'Skips the check under way, or the one named'),
    control('retry', 'Tries again the latest check that failed or was skipped, or the one named'),
  ];
}

import * as z from 'zod';
import { UserError } from '../user-error';
import { checkShape } from '../venue/config/check-shape';
import { HttpError, type Route } from '../venue/http/route';
import type { Certification } from './certification';
import { statusJson } from './status';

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
      handle: () => statusJson(certification()),
    },
    control('skip', 'Skips the check under way, or the one named'),
    control('retry', 'Tries again the latest check that failed or was skipped, or the one named'),
  ];
}

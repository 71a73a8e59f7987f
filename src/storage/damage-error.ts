import { UserError } from '../user-error';

const CURE =
  'Nothing was changed. Restore the whole data folder from a copy, or start again with an empty folder.';

export function damagedFile(path: string, offset: number, what: string): UserError {
  return new UserError(`${path} is damaged at byte offset ${offset}: ${what}. ${CURE}`);
}

export function missingFile(path: string): UserError {
  return new UserError(`${path} is missing, so the data folder is damaged. ${CURE}`);
}

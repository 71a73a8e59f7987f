/** A mistake in what the user gave us. It is shown without a stack, and the exit status is 2. */
export class UserError extends Error {
  override readonly name = 'UserError';
}

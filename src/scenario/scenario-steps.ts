import * as z from 'zod';
import { dialectOf } from '../fix/dictionaries';
import { FIX_VERSIONS, type FixVersion, parseVersion } from '../fix/versions';
import { UserError } from '../user-error';
import { count, duration, flag, name, scalar } from '../venue/config/value-schemas';
import { ExpectationError, type StepContext, stepKind } from '../venue/steps/step-kind';
import { party } from '../venue/steps/step-values';
import { identifyStep, parseBody, STEP_KINDS, type Vocabulary } from '../venue/steps/step-vocabulary';
import { onTheWire, writtenFields } from '../venue/steps/written-fields';
import type { ScenarioStage } from './scenario-stage';

/** How long a scenario waits for the user's client to log on. */
export const CLIENT_WAIT_MS = 60_000;

const stageOf = (context: StepContext): ScenarioStage => context.stage as ScenarioStage;

const version = scalar<FixVersion, string>(`one of ${FIX_VERSIONS.join(', ')}`, parseVersion);

/** `logout: BROKER` is short for `logout: { party: BROKER }`. */
const orJustParty = <Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> =>
  z.union([schema, party.transform((compId) => ({ party: compId }))]) as z.ZodType<z.output<Schema>>;

/** Waits until the user's own client is logged on, or off. */
export async function awaitRealClient(
  context: StepContext,
  compId: string,
  loggedOn: boolean,
  withinMs: number,
): Promise<void> {
  const { venue, stage } = context;
  const isThere = (): boolean =>
    venue.sessions.sessions.some(({ identity, isLoggedOn }) => isLoggedOn && identity.compId === compId);
  if (!(await stage.until(() => isThere() === loggedOn, withinMs)))
    throw new ExpectationError(
      `${compId} did not log ${loggedOn ? 'on' : 'out'} within ${withinMs / 1000} s.`,
    );
}

const within = duration.optional().describe('How long to wait for your own client; 60s by default.');

const logon = stepKind({
  schema: orJustParty(
    z.strictObject({
      party,
      version: version.optional().describe('Where the configuration leaves it open; FIX.4.4 by default.'),
      reset: flag.optional().describe('Starts the sequence numbers again.'),
      heartBtInt: count.optional().describe('In seconds; 0, the default, sends no heartbeats.'),
      fields: writtenFields.optional().describe('More FIX fields, by name or tag.'),
      within,
    }),
  ).describe('A party connects and sends its Logon. For your own client, waits until it has.'),
  async run(step, context) {
    const stage = stageOf(context);
    if (stage.realParties.includes(step.party))
      return awaitRealClient(context, step.party, true, step.within ?? CLIENT_WAIT_MS);
    const client = stage.client(step.party, step.version);
    if (client.isConnected)
      throw new UserError(`${step.party} is already connected. Log it out or disconnect it first.`);
    client.logon({ ...step, fields: onTheWire(step.fields ?? [], dialectOf(client.identity.version)) });
  },
});

const logout = stepKind({
  schema: orJustParty(z.strictObject({ party, within })).describe(
    'A party logs out. For your own client, waits until it has.',
  ),
  async run(step, context) {
    const stage = stageOf(context);
    if (stage.realParties.includes(step.party))
      return awaitRealClient(context, step.party, false, step.within ?? CLIENT_WAIT_MS);
    const client = stage.client(context.venue.parties.resolve(step.party));
    if (!client.isLoggedOn) throw new UserError(`${step.party} is not logged on.`);
    client.logout();
  },
});

const disconnect = stepKind({
  schema: orJustParty(z.strictObject({ party })).describe("A party's line drops, without a Logout."),
  run: (step, context) => stageOf(context).client(context.venue.parties.resolve(step.party)).disconnect(),
});

const note = stepKind({
  schema: name.describe('A line for the report, and for the terminal when your own client takes part.'),
  run: (text, { venue }) => venue.batch(() => venue.report(null, 'note', text)),
});

const expectRefusal = stepKind({
  schema: z
    .strictObject({
      step: z.record(z.string(), z.unknown()).describe("A tester's step, such as floor or bust."),
      because: name.describe('Words that the refusal must contain.'),
    })
    .describe('The venue refuses this step, for that reason.'),
  isCheck: true,
  async run({ step: written, because }, context) {
    const step = identifyStep(written, STEP_KINDS);
    const parsed = parseBody(step, step.body);
    try {
      await step.kind.run(parsed, context);
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof ExpectationError) throw error;
      if (error.message.includes(because)) return;
      throw new ExpectationError(
        `The ${step.name} step was refused, but not with "${because}": ${error.message}`,
      );
    }
    throw new ExpectationError(
      `The ${step.name} step was not refused. (A party's refusal is a message: use expect.)`,
    );
  },
});

const reset = stepKind({
  schema: STEP_KINDS.reset.schema,
  async run(step, context) {
    await STEP_KINDS.reset.run(step, context);
    stageOf(context).onReset();
  },
});

/** The venue's steps, and those that need simulated clients. */
export const SCENARIO_STEPS: Vocabulary = {
  ...STEP_KINDS,
  logon,
  logout,
  disconnect,
  note,
  expectRefusal,
  reset,
};

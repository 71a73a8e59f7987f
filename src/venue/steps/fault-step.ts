import * as z from 'zod';
import { dialectOf } from '../../fix/dictionaries';
import { toWire } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { checkFault } from '../../session/faults/check-fault';
import { type Fault, FAULT_KINDS } from '../../session/faults/fault';
import { choice, count, duration, listOf, name, wholeNumber } from '../config/value-schemas';
import { readEntry } from '../read-entry';
import { command } from './market-steps';
import { workingOrderId } from './operator-steps';
import { type StepContext, stepKind } from './step-kind';
import { clientId, party } from './step-values';
import { complainTo, onTheWire, tagOrComplain, writtenFields } from './written-fields';

const tags = listOf(name).transform((names, context) =>
  names.map((field, at) => tagOrComplain(field, [at], complainTo(context)) ?? 0),
);

const keys = z
  .strictObject({
    party,
    kind: choice([...FAULT_KINDS, 'cancel']),
    count: wholeNumber(1).optional().describe('How many times it strikes; once by default.'),
    match: writtenFields.optional().describe('Strikes only on a message with these fields.'),
    on: choice(['out', 'in']).optional().describe("Whose messages: the venue's (out) or the client's (in)."),
    delay: duration.optional(),
    for: duration.optional().describe('How long it lasts.'),
    by: wholeNumber(1).optional().describe('How far a sequence number is off.'),
    size: wholeNumber(1).optional().describe('Bytes in a fragment.'),
    how: choice(['poss-dup', 'exact', 'checksum', 'length', 'garbage']).optional(),
    set: writtenFields.optional().describe('Fields to change or add.'),
    remove: tags.optional().describe('Fields to take out.'),
    text: name.transform(toWire).optional(),
    from: wholeNumber(1).optional(),
    to: count.optional(),
    perSecond: wholeNumber(1).optional(),
    seed: count.optional(),
    percent: wholeNumber(1, 100).optional(),
    kinds: listOf(choice(FAULT_KINDS)).optional().describe('What chaos mixes, or clear removes.'),
    id: clientId.optional().describe('For cancel: the ClOrdID; by default all its orders.'),
  })
  .refine(
    ({ kind, id }) => kind === 'cancel' || id === undefined,
    'id is only for kind: cancel. Use match: { ClOrdID: ... }.',
  )
  .describe('The venue misbehaves towards one session, now or on a matching message.');

type FaultStep = z.output<typeof keys>;

/** The fault as the session layer takes it, but with values still by name. */
function sessionFault({
  party: _party,
  id: _id,
  delay,
  for: durationMs,
  kind,
  ...rest
}: FaultStep): Fault | undefined {
  return kind === 'cancel' ? undefined : { ...rest, kind, delayMs: delay, durationMs };
}

const schema = keys.superRefine((step, context) => {
  const wanted = context.issues.length === 0 && sessionFault(step);
  const problem = wanted && checkFault(wanted);
  if (problem) complainTo(context)([], problem);
});

function cancelUnasked(context: StepContext, orderId: number, text = 'Cancelled by the venue'): void {
  command(context, { type: 'cancel', orderId, cause: 'unsolicited', text });
}

/** Cancels the order of each of the next reports that match, if it is still working. */
function cancelOnMatch(
  context: StepContext,
  target: string,
  { match = [], count = 1, text }: FaultStep,
): void {
  const { venue, cleanUps } = context;
  let nextIndex = venue.transcript.nextIndex;
  let left = count;
  const unsubscribe = venue.transcript.subscribe(() => {
    const entries = [...venue.transcript.since(nextIndex)];
    nextIndex = venue.transcript.nextIndex;
    for (const entry of entries) {
      const read =
        entry.type === 'message' && entry.party === target && entry.direction === 'out' && readEntry(entry);
      if (!read || left === 0) continue;
      const order = venue.view.order(read.message.int(Tag.OrderID) ?? 0);
      const isMatch = onTheWire(match, read.dictionary).every(([tag, value]) =>
        read.message.equals(tag, value),
      );
      if (!isMatch || order?.member.id !== target || order.pendingChange) continue;
      if (--left === 0) stop();
      cancelUnasked(context, order.id, text);
    }
  });
  const stop = (): void => {
    unsubscribe();
    cleanUps.delete(stop);
  };
  cleanUps.add(stop);
}

function cancelFault(context: StepContext, target: string, step: FaultStep): void {
  const { venue } = context;
  if (step.match) return cancelOnMatch(context, target, step);
  if (step.id !== undefined) return cancelUnasked(context, workingOrderId(venue, step), step.text);
  for (const { id, kind, pendingChange } of venue.view.orders(target))
    if (kind === 'order' && !pendingChange && venue.view.order(id)) cancelUnasked(context, id, step.text);
}

export const fault = stepKind({
  schema,
  run(step, context) {
    const { venue } = context;
    const target = venue.parties.resolve(step.party);
    const wanted = sessionFault(step);
    if (!wanted) return cancelFault(context, target, step);

    const { match, set } = step;
    const dictionary = venue.sessions.session(target)?.dictionary ?? dialectOf('FIX.4.4');
    const seed = wanted.kind === 'chaos' ? (step.seed ?? venue.settings.seed) : undefined;
    const wire = { match: match && onTheWire(match, dictionary), set: set && onTheWire(set, dictionary) };
    venue.batch(() => venue.sessions.addFault(target, { ...wanted, ...wire, seed }));
    return seed === undefined ? undefined : { seed };
  },
});

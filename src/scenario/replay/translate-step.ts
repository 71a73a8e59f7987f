import { decodeValue } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { TESTER_STEPS } from '../../venue/steps/step-runner';
import { isMapping } from '../../venue/steps/written-fields';
import type { Venue } from '../../venue/venue';
import type { IdMap } from './id-map';

export type Step = Readonly<Record<string, unknown>>;

/** The other faults change how messages travel, and not what they say. */
const REPEATED_FAULTS = ['cancel', 'change', 'throttle', 'clear'];

/** A recorded step for the fresh venue, with its order named by party and ClOrdID. Undefined if it is not repeated. */
export function translateStep(step: Step, ids: IdMap, { history }: Venue): Step | undefined {
  const [name, body] = Object.entries(step)[0] ?? [];
  if (name === undefined || !TESTER_STEPS.includes(name)) return undefined;
  if (!isMapping(body)) return { [name]: body };
  if (name === 'fault' && !REPEATED_FAULTS.includes(String(body.kind))) return undefined;
  const { orderId, exec, ...rest } = body;
  if (exec !== undefined) return { [name]: { exec: ids.translate(Tag.ExecID, String(exec)), ...rest } };
  if (orderId === undefined) return { [name]: body };
  const freshId = ids.translate(Tag.OrderID, String(orderId));
  const story = history.story(freshId);
  // Both sides of a quote, and an order of an earlier day, share their ClOrdID.
  const isNamed = story && (name === 'fault' || history.find(story.party, story.clOrdId) === freshId);
  const order = isNamed
    ? { party: decodeValue(story.party), id: decodeValue(story.clOrdId) }
    : { orderId: freshId };
  return { [name]: { ...order, ...rest } };
}

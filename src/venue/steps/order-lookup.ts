import * as z from 'zod';
import type { Story } from '../../gateway/history/story';
import { UserError } from '../../user-error';
import { name } from '../config/value-schemas';
import type { Venue } from '../venue';
import { clientId, party } from './step-values';

/** The two ways to name an order. */
export const orderKeys = {
  party: party.optional(),
  id: clientId.optional().describe('Any ClOrdID that the order has had.'),
  orderId: name.optional().describe("The venue's OrderID, in place of party and id."),
};

export type OrderReference = z.output<z.ZodObject<typeof orderKeys>>;

export const namesAnOrder = [
  ({ id, orderId }: OrderReference): boolean => (id === undefined) !== (orderId === undefined),
  'name the order by party and id (its ClOrdID), or by orderId.',
] as const;

/** Without a party, the ClOrdID must belong to just one. */
function findOrderId(
  { history, parties }: Venue,
  { party, id, orderId }: OrderReference,
): string | undefined {
  if (orderId !== undefined) return orderId;
  if (party !== undefined) return history.find(parties.resolve(party), id!);
  const owners = [...parties.all()].filter(({ member }) => history.find(member.id, id!) !== undefined);
  if (owners.length > 1) {
    const names = owners.map(({ member }) => member.id).join(', ');
    throw new UserError(`The ClOrdID ${id} has been used by ${names}. Name the party.`);
  }
  return owners[0] && history.find(owners[0].member.id, id!);
}

export function findStory(venue: Venue, reference: OrderReference): Story | undefined {
  const orderId = findOrderId(venue, reference);
  return orderId === undefined ? undefined : venue.history.story(orderId);
}

export function requireStory(venue: Venue, reference: OrderReference): Story {
  const story = findStory(venue, reference);
  if (story) return story;
  const { party, id, orderId } = reference;
  const which = id === undefined ? `the OrderID ${orderId}` : `the ClOrdID ${id}`;
  throw new UserError(`No order${party ? ` of ${party}` : ''} has ${which}. Check the id and the party.`);
}

/** The stem itself, or with a number that makes it new for the party. */
export function unusedId({ history }: Venue, party: string, stem: string): string {
  const isUsed = (number: number): boolean => history.find(party, `${stem}${number}`) !== undefined;
  if (history.find(party, stem) === undefined) return stem;
  // Numbers are used up from 2, so doubling and halving finds the first free one without trying each.
  let [used, free] = [1, 2];
  while (isUsed(free)) [used, free] = [free, free * 2];
  while (free - used > 1) {
    const middle = Math.floor((used + free) / 2);
    if (isUsed(middle)) used = middle;
    else free = middle;
  }
  return `${stem}${free}`;
}

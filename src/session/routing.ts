import type { FixMessage } from '../fix/message';
import { Tag } from '../fix/tags';
import { isAtLeast, type FixVersion } from '../fix/versions';
import type { SessionSettings } from './session-settings';

export type TagPair = readonly [received: number, sent: number];

const PAIRS: readonly TagPair[] = [
  [Tag.SenderSubID, Tag.TargetSubID],
  [Tag.OnBehalfOfCompID, Tag.DeliverToCompID],
  [Tag.OnBehalfOfSubID, Tag.DeliverToSubID],
];
const PAIRS_FROM_41: readonly TagPair[] = [
  [Tag.SenderLocationID, Tag.TargetLocationID],
  [Tag.OnBehalfOfLocationID, Tag.DeliverToLocationID],
];

/** An ID that the settings pin down, under the tags by which the client and the venue send it. */
export interface FixedId {
  readonly name: string;
  readonly received: number;
  readonly sent: number;
  readonly value: string;
}

export function fixedIdsOf(settings: SessionSettings): FixedId[] {
  const ids = [
    ['SenderSubID', Tag.SenderSubID, Tag.TargetSubID, settings.subId],
    ['SenderLocationID', Tag.SenderLocationID, Tag.TargetLocationID, settings.locationId],
    ['TargetSubID', Tag.TargetSubID, Tag.SenderSubID, settings.venueSubId],
    ['TargetLocationID', Tag.TargetLocationID, Tag.SenderLocationID, settings.venueLocationId],
  ] as const;
  return ids.flatMap(([name, received, sent, value]) =>
    value === null || value === '*' ? [] : [{ name, received, sent, value }],
  );
}

/** The routing fields that an answer turns round, which are those that are not in every header already. */
export function reversedTagsOf(version: FixVersion, fixedIds: readonly FixedId[]): TagPair[] {
  return [...PAIRS, ...(isAtLeast(version, 'FIX.4.1') ? PAIRS_FROM_41 : [])]
    .flatMap(([one, other]): TagPair[] => [
      [one, other],
      [other, one],
    ])
    .filter(([received]) => !fixedIds.some((id) => id.received === received));
}

export function reverseRoute(message: FixMessage, pairs: readonly TagPair[]): string {
  let route = '';
  for (let index = 0; index < pairs.length; index++) {
    const value = message.string(pairs[index][0]);
    if (value) route += `${pairs[index][1]}=${value}\x01`;
  }
  return route;
}

import { Tag } from '../../fix/tags';
import type { EventEntry } from '../../venue/transcript';

/** The market refuses in its own words, since it knows no FIX. The first that fits names the field. */
const TAGS_BY_WORDING: readonly (readonly [RegExp, number])[] = [
  [/^stop price/i, Tag.StopPx],
  [/^(the )?(net |limit )?price/i, Tag.Price],
  [/^quantity/i, Tag.OrderQty],
  [/^(the )?bid size/i, Tag.BidSize],
  [/^(the )?(offer|ask) size/i, Tag.OfferSize],
  [/^(the )?bid/i, Tag.BidPx],
  [/^(the )?(offer|ask)/i, Tag.OfferPx],
  [/not listed|no class|has expired|is halted/i, Tag.Symbol],
];

/** The tag that a refusal is about. Without a tag of its own, it is the first that its text names. */
export function fieldAtFault({ tag, text }: EventEntry): number | undefined {
  const named = /[A-Za-z]\((\d{1,9})\)/.exec(text)?.[1];
  return tag ?? (named ? Number(named) : TAGS_BY_WORDING.find(([wording]) => wording.test(text))?.[1]);
}

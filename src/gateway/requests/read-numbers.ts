import { PRICE_DECIMALS, type Price } from '../../engine/price';
import type { FieldRange } from '../../fix/message';
import { excerpt, Refused } from '../refused';

/** The most that FIX 4.0 and 4.1 can report. The market's own limit is lower. */
const MAX_QUANTITY = 999_999_999;

export function readQuantity(fields: FieldRange, tag: number, name: string, least = 1): number | undefined {
  const qty = fields.scaled(tag, 0);
  if (qty === undefined || (qty >= least && qty <= MAX_QUANTITY)) return qty;
  const text = fields.string(tag);
  if (Number(text) > MAX_QUANTITY)
    throw new Refused(
      'limit',
      `${name}(${tag}) is ${excerpt(text)}, which is far too large; send a smaller quantity`,
    );
  throw new Refused(
    'quantity',
    `${name}(${tag}) is ${excerpt(text)}; send a whole number of at least ${least}`,
  );
}

export function readPrice(fields: FieldRange, tag: number, name: string): Price | undefined {
  const price = fields.scaled(tag, PRICE_DECIMALS);
  if (!Number.isNaN(price)) return price;
  const text = fields.string(tag) ?? '';
  const cure = /\.\d{7}/.test(text)
    ? 'round it to a tick'
    : 'send a plain decimal of ordinary size, such as 1.05';
  throw new Refused('price', `${name}(${tag}) is ${excerpt(text)}; ${cure}`);
}

import type { JSX } from 'preact';
import type { OrderSummary } from '../../../venue/http/order-routes';
import { Badge, type Tone } from '../parts/basics';
import { words } from '../parts/format';

const TONES: Partial<Record<OrderSummary['status'], Tone>> = {
  new: 'info',
  'partially-filled': 'info',
  filled: 'good',
  rejected: 'bad',
  'pending-new': 'warn',
  'pending-cancel': 'warn',
  'pending-replace': 'warn',
};

export const PLACES: Readonly<Record<OrderSummary['place'], string>> = {
  book: 'In the book',
  stops: 'Waiting for its stop',
  flash: 'In a flash',
  linkage: 'Sent away',
  auction: 'In an auction',
  par: 'On PAR',
  held: 'Held by a rule',
  pending: 'Not yet acknowledged',
  done: '',
};

export function StatusBadge({ order }: { order: OrderSummary }): JSX.Element {
  return <Badge tone={TONES[order.status]}>{words(order.status)}</Badge>;
}

export function subjectText({ legs, instrument }: OrderSummary): string {
  return legs?.map((leg) => `${leg.side} ${leg.ratio} ${leg.instrument}`).join(', ') ?? instrument ?? '';
}

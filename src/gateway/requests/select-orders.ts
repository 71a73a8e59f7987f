import type { OrderTerms } from '../../engine/commands';
import type { OrderView } from '../../engine/events';
import { Tag } from '../../fix/tags';
import { excerpt, Refused } from '../refused';
import { SIDES } from './read-side';
import type { Desk, Request } from './request';

type Test = (terms: OrderTerms) => boolean;

const classOf = (terms: OrderTerms): string | undefined =>
  (terms.instrument ?? terms.legs?.[0].instrument)?.symbol;
const securityTypeOf = ({ instrument }: OrderTerms): string =>
  instrument === null ? 'MLEG' : instrument.kind === 'option' ? 'OPT' : 'CS';

function scopeTest({ instruments }: Desk, { message }: Request, scope: string): Test {
  const need = (value: string | undefined, field: string): string => {
    if (value) return value;
    throw new Refused('unknown-instrument', `${field} is missing; a request of type ${scope} needs it`);
  };
  const type = message.string(Tag.SecurityType);
  switch (scope) {
    case '1': {
      const series = instruments.readSeries(message);
      if (series) return (terms) => terms.instrument?.key === series.key;
      // Half a series is refused: taking it for the whole class would reach orders that were not meant.
      if (
        [Tag.StrikePrice, Tag.MaturityDate, Tag.MaturityMonthYear, Tag.PutOrCall].some((tag) =>
          message.has(tag),
        )
      )
        instruments.read(message);
      const symbol = need(message.string(Tag.Symbol), 'Symbol(55)');
      return (terms) => classOf(terms) === symbol && (type === undefined || securityTypeOf(terms) === type);
    }
    case '2': {
      const symbol = need(
        message.string(Tag.UnderlyingSymbol) ?? message.string(Tag.Symbol),
        'UnderlyingSymbol(311)',
      );
      return (terms) => classOf(terms) === symbol;
    }
    case '5':
      need(type, 'SecurityType(167)');
      return (terms) => securityTypeOf(terms) === type;
    case '6':
    case '7':
      return () => true;
  }
  const choices = '1 (security), 2 (underlying), 5 (security type) or 7 (all orders)';
  throw new Refused('unsupported', `Request type ${excerpt(scope)} is not supported; send ${choices}`);
}

/** The party's working orders that a mass cancel or mass status request reaches. Throws Refused. */
export function selectOrders(desk: Desk, request: Request, scope: string): OrderView[] {
  const isInScope = scopeTest(desk, request, scope);
  const side = SIDES.get(request.message.string(Tag.Side) ?? '');
  return desk.exchange.view
    .orders(request.party.member.id)
    .filter((order) => order.kind === 'order' && order.ticket !== null)
    .filter(({ terms }) => isInScope(terms) && (side === undefined || terms.side === side));
}

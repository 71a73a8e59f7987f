import type { OrderTerms } from '../../engine/commands';
import type { OrderView } from '../../engine/events';
import type { MarketView } from '../../engine/exchange';
import type { Leg } from '../../engine/instrument';
import { Tag } from '../../fix/tags';
import { excerpt, Refused } from '../refused';
import { SIDES } from './read-side';
import type { Desk, Request } from './request';

type Test = (terms: OrderTerms) => boolean;

const UNDISCLOSED = '7';
const DETAILS = [Tag.StrikePrice, Tag.MaturityDate, Tag.MaturityMonthYear, Tag.PutOrCall, Tag.CFICode];

const classOf = (terms: OrderTerms): string | undefined =>
  (terms.instrument ?? terms.legs?.[0].instrument)?.symbol;
const securityTypeOf = ({ instrument }: OrderTerms): string =>
  instrument === null ? 'MLEG' : instrument.kind === 'option' ? 'OPT' : 'CS';

/** The same package, however its legs are written. */
function packageTest(view: MarketView, legs: readonly Leg[]): Test {
  const named = view.packageOf(legs);
  if ('code' in named) throw new Refused(named.code, named.text);
  return (terms) => {
    const own = terms.legs && view.packageOf(terms.legs);
    return own !== null && !('code' in own) && own.key === named.key;
  };
}

function scopeTest({ exchange, instruments }: Desk, { message }: Request, scope: string): Test {
  const need = (value: string | undefined, field: string): string => {
    if (value) return value;
    throw new Refused('unknown-instrument', `${field} is missing; a request of type ${scope} needs it`);
  };
  const type = message.string(Tag.SecurityType);
  switch (scope) {
    case '1': {
      const legs = instruments.readLegs(message);
      if (legs) return packageTest(exchange.view, legs);
      // Half a series is refused: taking it for the whole class would reach orders that were not meant.
      const instrument = DETAILS.some((tag) => message.has(tag))
        ? instruments.read(message)
        : instruments.readSeries(message);
      if (instrument) return (terms) => terms.instrument?.key === instrument.key;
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
  const code = request.message.string(Tag.Side) ?? UNDISCLOSED;
  const side = SIDES.get(code);
  if (side === undefined && code !== UNDISCLOSED)
    throw new Refused(
      'unsupported',
      `Side(54) ${excerpt(code)} is not supported; send 1 (buy) or 2 (sell), or leave it out for both`,
    );
  return desk.exchange.view
    .orders(request.party.member.id)
    .filter((order) => order.kind === 'order' && order.ticket !== null)
    .filter(({ terms }) => isInScope(terms) && (side === undefined || terms.side === side));
}

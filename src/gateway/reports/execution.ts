import type { Fill, LegFill } from '../../engine/events';
import type { Field } from '../../fix/message';
import type { Figures } from '../history/order-record';
import type { OrderStatus } from '../order-status';

/** `state` reports a change that the order's status says all about: new, cancelled, pending and so on. */
export type ExecutionType = 'state' | 'replaced' | 'status' | 'trade' | 'bust' | 'correct';

export type Traded = Figures & Pick<Fill, 'tradeId' | 'market' | 'liquidity'>;

/** What one ExecutionReport has to tell, in no particular version. */
export class Execution {
  /** Set when the report answers a cancel or replace request. */
  origClOrdId = '';
  /** Null takes the order's own. */
  route: string | null = null;
  text = '';
  traded: Traded | null = null;
  /** The ExecID that a bust or correction refers to. */
  refId = 0;
  /** Set in the report for one leg of a package. */
  leg: LegFill | null = null;
  legLeavesQty = 0;
  /** Only for the order's owner. */
  extraFields: readonly Field[] | null = null;

  constructor(
    readonly type: ExecutionType,
    public status: OrderStatus,
    public id: number,
    readonly clOrdId: string,
  ) {}
}

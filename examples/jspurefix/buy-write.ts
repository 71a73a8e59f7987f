export const NEW_ORDER_MULTILEG = 'AB';

export interface BuyWrite {
  readonly clOrdId: string;
  readonly symbol: string;
  /** YYYYMMDD. */
  readonly expiry: string;
  readonly strike: number;
  readonly packages: number;
  /** The price of a share less that of the call. */
  readonly netPrice: string;
}

/** The body of a NewOrderMultileg that buys 100 shares and sells one call in each package. */
export function buyWrite({ clOrdId, symbol, expiry, strike, packages, netPrice }: BuyWrite): object {
  const stock = { LegSymbol: symbol, LegCFICode: 'ESXXXX', LegRatioQty: 100, LegSide: '1' };
  const call = {
    LegSymbol: symbol,
    LegCFICode: 'OCXXXX',
    LegMaturityDate: expiry,
    LegStrikePrice: strike,
    LegRatioQty: 1,
    LegSide: '2',
  };
  return {
    ClOrdID: clOrdId,
    Side: '1',
    Instrument: { Symbol: symbol, SecurityType: 'MLEG' },
    LegOrdGrp: { NoLegs: [{ InstrumentLeg: stock }, { InstrumentLeg: call }] },
    TransactTime: new Date(),
    OrderQtyData: { OrderQty: packages },
    OrdType: '2',
    Price: netPrice,
  };
}

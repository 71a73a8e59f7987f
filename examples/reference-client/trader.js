const { setTimeout: sleep } = require('node:timers/promises');
const { Blotter } = require('./blotter');
const { SIDES, orderFields, quoteFields, subjectFields, symbolField } = require('./fields');

const EXPOSURE_MS = 3_100;
const OPPOSITE = { buy: 'sell', sell: 'buy' };

/** Trades on a session. It has a method for each kind of `example` that a prompt may carry. */
class Trader {
  ids = 0;
  noticeSymbols = new Map();

  constructor(session, blotter = new Blotter()) {
    Object.assign(this, { session, blotter, prefix: Date.now().toString(36) });
    session.on('message', (message) => this.onMessage(message));
  }

  onMessage(message) {
    if (message[35] === 'R') this.noticeSymbols.set(message[131], message[55]);
    else this.blotter.onMessage(message);
  }

  newId() {
    return `${this.prefix}-${++this.ids}`;
  }

  /** TransactTime came to requests with FIX 4.2. */
  request(type, fields) {
    const { session } = this;
    session.send(type, [...fields, [60, session.options.version < 'FIX.4.2' ? undefined : session.now()]]);
  }

  order(terms) {
    const id = this.newId();
    this.blotter.add(id, terms);
    this.request(terms.legs ? 'AB' : 'D', [[11, id], ...orderFields(terms, this.session.options.version)]);
  }

  cancel({ id }) {
    const order = this.blotter.orders.get(id);
    const { terms } = order;
    const newId = this.newId();
    const cxlType = this.session.options.version === 'FIX.4.0' ? 'F' : undefined;
    this.request('F', [
      [41, order.id],
      [11, newId],
      [125, cxlType],
      symbolField(terms),
      [54, SIDES[terms.side]],
      [38, terms.qty],
    ]);
    this.blotter.addRequest(order, newId, terms);
  }

  cancelWorking({ ids }) {
    for (const id of ids) if (this.blotter.isWorking(this.blotter.orders.get(id))) this.cancel({ id });
  }

  replace({ id, leavesQty, ...changes }) {
    const order = this.blotter.orders.get(id);
    const terms = { ...order.terms, ...changes };
    if (leavesQty !== undefined) terms.qty = this.blotter.filled(order) + leavesQty;
    const newId = this.newId();
    const fields = orderFields(terms, this.session.options.version);
    this.request(terms.legs ? 'AC' : 'G', [[41, order.id], [11, newId], ...fields]);
    this.blotter.addRequest(order, newId, terms);
  }

  status({ id }) {
    const { id: latestId, terms } = this.blotter.orders.get(id);
    this.session.send('H', [[11, latestId], symbolField(terms), [54, SIDES[terms.side]]]);
  }

  /** Trades back what an order or a quote has traded. */
  offset({ id }) {
    const order = this.blotter.orders.get(id);
    const { series, symbol, legs, side, price = order.terms.ask } = order.terms;
    this.order({ series, symbol, legs, price, side: OPPOSITE[side], qty: this.blotter.filled(order) });
  }

  /** Takes the other side of a customer's order as principal, once it has been exposed. */
  async cross({ id }) {
    const { terms, acceptedMs } = this.blotter.orders.get(id);
    await this.expose(acceptedMs);
    this.order({ ...terms, side: OPPOSITE[terms.side], origin: 'broker-dealer' });
  }

  expose(acceptedMs) {
    return sleep(Math.max(0, acceptedMs + EXPOSURE_MS - Date.now()));
  }

  quote(terms) {
    const id = this.newId();
    this.blotter.add(id, terms);
    this.session.send('S', [[117, id], ...subjectFields(terms), ...quoteFields(terms)]);
  }

  massQuote(quotes) {
    const entries = quotes.flatMap((terms, at) => [[299, at + 1], symbolField(terms), ...quoteFields(terms)]);
    const set = [
      [302, 1],
      [311, quotes[0].series.split(' ')[0]],
      [304, quotes.length],
      [295, quotes.length],
    ];
    this.session.send('i', [[117, this.newId()], [296, 1], ...set, ...entries]);
  }

  cancelQuotes() {
    this.session.send('Z', [
      [117, this.newId()],
      [298, 4],
    ]);
  }

  respond({ auction, ...sides }) {
    const symbol = this.noticeSymbols.get(auction);
    this.session.send('S', [[131, auction], [117, this.newId()], [55, symbol], ...quoteFields(sides)]);
  }
}

module.exports = { Trader };

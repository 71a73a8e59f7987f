const FINISHED = ['2', '4', '8', 'C'];

/** The client's own record of its orders and quotes, kept from the venue's reports. */
class Blotter {
  /** By every ClOrdID or QuoteID that each has had. */
  orders = new Map();
  execIds = new Set();

  add(id, terms) {
    this.orders.set(id, { id, terms, status: 'A', fills: new Map() });
  }

  /** A cancel or replace has been sent. The order keeps its name until the venue agrees. */
  addRequest(order, id, terms) {
    this.orders.set(id, order);
    order.pending = { id, terms };
  }

  isWorking(order) {
    return !FINISHED.includes(order.status);
  }

  filled(order) {
    return [...order.fills.values()].reduce((total, qty) => total + qty, 0);
  }

  onMessage(message) {
    const order = this.orders.get(message[11]);
    if (order && message[35] === '9') this.onChangeRefused(order);
    if (!order || message[35] !== '8' || this.isLeg(message) || this.isRepeat(message)) return;
    order.acceptedMs ??= Date.now();
    order.status = message[39];
    order.terms.side ??= message[54] === '1' ? 'buy' : 'sell';
    // Before FIX 4.3, busts, corrections and status reports are told apart by ExecTransType.
    const kind = { 1: 'H', 2: 'G', 3: 'I' }[message[20]] ?? message[150] ?? message[39];
    if (kind === '5') this.onReplaced(order);
    else if (kind === 'H') this.onBust(order, message);
    else if (kind === 'G') this.onCorrection(order, message);
    else if (kind !== 'I' && Number(message[32]) > 0) this.onFill(order, message);
  }

  isLeg(message) {
    return message[442] === '2';
  }

  isRepeat(message) {
    const isKnown = this.execIds.has(message[17]);
    this.execIds.add(message[17]);
    return isKnown;
  }

  onChangeRefused(order) {
    order.pending = undefined;
  }

  onReplaced(order) {
    Object.assign(order, order.pending, { pending: undefined });
  }

  onFill(order, message) {
    order.fills.set(message[17], Number(message[32]));
  }

  onBust(order, message) {
    order.fills.delete(message[19]);
  }

  onCorrection(order, message) {
    order.fills.delete(message[19]);
    this.onFill(order, message);
  }
}

module.exports = { Blotter };

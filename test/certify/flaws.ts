import type { Variant } from './grade';

const { timestamp } = jest.requireActual('../../examples/reference-client/wire');

export interface Flaw extends Variant {
  name: string;
  suite: string;
  /** The check that is meant for it, and words that its finding must have. */
  fails: string;
  says: RegExp;
  /** For a watch, the check during which the flaw shows. */
  during?: string;
  waitMs?: number;
}

const nothing = () => {};
const without = (fields: any[], tag: number) => fields.filter(([other]) => other !== tag);
const withValue = (fields: any[], tag: number, value: unknown) =>
  fields.map((field) => (field[0] === tag ? [tag, value] : field));

// prettier-ignore
const SESSION: Omit<Flaw, 'suite'>[] = [
  { name: 'ignores TestRequests', fails: 'test-request', says: /No Heartbeat/,
    session: { onTestRequest: nothing } },
  { name: 'leaves out the TestReqID', fails: 'test-request', says: /No Heartbeat/,
    session: { onTestRequest() { this.send('0'); } } },
  { name: 'never sends a Heartbeat unasked', fails: 'heartbeat', says: /sent nothing/,
    session: { heartbeat: nothing, onSilence: nothing } },
  { name: 'sends its Heartbeats late', fails: 'punctual-heartbeats', during: 'heartbeat', says: /silent for 3/,
    session: { tick(usual, nowMs) { if (nowMs - this.sentMs > 3_000) usual(nowMs); } } },
  { name: 'reads a TestReqID as a number', fails: 'test-request-burst', says: /007/,
    session: { onTestRequest: (usual, message) => usual({ ...message, 112: Number(message[112]) || message[112] }) } },
  { name: 'takes each read for a whole message', fails: 'fragments', says: /IN-PIECES/,
    session: { onData(usual, text) { this.unread = ''; usual(text); } } },
  { name: 'jumps over gaps', fails: 'gap', says: /no ResendRequest/,
    session: { onTooHigh(_usual, message, seqNum) { this.nextIn = seqNum; this.accept(message); } } },
  { name: 'asks from the wrong number', fails: 'gap', says: /gap begins at/,
    session: { askForResend: (usual, from) => usual(from + 1) } },
  { name: 'ignores the NewSeqNo of a gap fill', fails: 'gap', says: /No Heartbeat|times over/,
    session: { onGapFill: nothing } },
  { name: 'asks for a resend only once in its life', fails: 'second-gap', says: /no ResendRequest/,
    session: { askForResend(usual, from) { if (!this.hasAsked) usual(from); this.hasAsked = true; } } },
  { name: 'ignores ResendRequests', fails: 'resend-range', says: /neither a copy nor a gap fill/,
    session: { onResendRequest: nothing } },
  { name: 'gap-fills without PossDupFlag', fails: 'resend-range', says: /lacks PossDupFlag/,
    session: { write: (usual, type, seqNum, fields) => usual(type, seqNum, without(without(fields, 43), 122)) } },
  { name: 'gap-fills under a new number', fails: 'resend-range', says: /first number that it stands for/,
    session: { gapFill(usual) { usual(this.nextOut++, this.nextOut); } } },
  { name: 'answers a ResendRequest with a hard reset', fails: 'resend-range', says: /without GapFillFlag/,
    session: { write: (usual, type, seqNum, fields) => usual(type, seqNum, without(fields, 123)) } },
  { name: 'gap-fills one number short', fails: 'resend-range', says: /neither a copy nor a gap fill/,
    session: { gapFill: (usual, seqNum, newSeqNo) => usual(seqNum, newSeqNo - 1) } },
  { name: 'gap-fills past its next number', fails: 'resend-lost', says: /too low/,
    session: { gapFill: (usual, seqNum, newSeqNo) => usual(seqNum, newSeqNo + 1) } },
  { name: 'takes EndSeqNo 0 for nothing', fails: 'resend-lost', says: /neither a copy nor a gap fill/,
    session: { onResendRequest: (usual, message) => message[16] !== '0' && usual(message) } },
  { name: 'logs out on a duplicate', fails: 'duplicate', says: /logged out/,
    session: { onDuplicate(_usual, message) { this.onTooLow(message); } } },
  { name: 'acts on a duplicate', fails: 'duplicate', says: /answered the copy/,
    session: { onDuplicate(_usual, message) { this.act(message); } } },
  { name: 'does not verify checksums', fails: 'garbled', says: /answered the garbled|no ResendRequest/,
    session: { onGarbled(_usual, message) { this.receive(message); } } },
  { name: 'hangs up on a garbled message', fails: 'garbled', says: /closed the connection/,
    session: { onGarbled() { this.socket.destroy(); } } },
  { name: 'rejects a garbled message', fails: 'garbled', says: /Reject, and none was expected/,
    session: { onGarbled(_usual, message) { this.send('3', [[45, message[34]]]); } } },
  { name: 'ignores a SequenceReset', fails: 'sequence-reset', says: /ResendRequest, and none was expected/,
    session: { onReset: nothing } },
  { name: 'does not count a Reject', fails: 'reject-received', says: /ResendRequest, and none was expected/,
    session: { receive: (usual, message) => (message[35] === '3' && !message[43]) || usual(message) } },
  { name: 'never reconnects', fails: 'dropped-line', says: /did not log on again/, waitMs: 4_000,
    options: { reconnectMs: 3_600_000 } },
  { name: 'starts again at 1 without saying so', fails: 'dropped-line', says: /MsgSeqNum too low/,
    session: { logOn(usual) { this.nextOut = 1; usual(); } } },
  { name: "trusts the number on the venue's Logon", fails: 'dropped-line', says: /no ResendRequest/,
    session: { receive(usual, message) { if (message[35] === 'A') this.nextIn = Number(message[34]); usual(message); } } },
  { name: 'hangs up on a Logout without answering', fails: 'logout', says: /without a Logout/,
    session: { onLogout() { this.socket.destroy(); } } },
  { name: 'puts up with a number that is too low', fails: 'number-too-low', says: /still connected/,
    session: { onTooLow: nothing } },
  { name: 'has a clock 45 s slow', fails: 'clock', during: 'test-request', says: /4\d(\.\d)? s behind/,
    session: { now: () => timestamp(Date.now() - 45_000) } },
  { name: 'stamps local time', fails: 'logon', says: /SendingTime/, waitMs: 4_000, options: { reconnectMs: 1_000 },
    session: { now: () => timestamp(Date.now() - 5 * 3_600_000) } },
  { name: 'puts a Price in its Heartbeats', fails: 'valid-messages', during: 'test-request', says: /44/,
    session: { send: (usual, type, body = []) => usual(type, type === '0' ? [...body, [44, 1]] : body) } },
  { name: 'does not count its idle Heartbeats', fails: 'rising-numbers', during: 'heartbeat', says: /came after/,
    session: { heartbeat(usual) { usual(); this.nextOut--; } } },
];

// prettier-ignore
const TRADING: Flaw[] = [
  { name: 'rejects fills', suite: 'orders', fails: 'no-false-rejects', during: 'limit-order', says: /LastMkt/,
    trader: { onMessage(usual, message) { usual(message); if (message[30]) this.session.send('3', [[45, message[34]], [58, 'Unknown tag LastMkt']]); } } },
  { name: 'reuses a ClOrdID', suite: 'orders', fails: 'unique-cl-ord-id', during: 'market-order', says: /two different requests/,
    trader: { newId: () => 'same' } },
  { name: 'gives a market order a price', suite: 'orders', fails: 'market-order', says: /Price\(44\) is 0/,
    trader: { request: (usual, type, fields) => usual(type, fields.map(([tag, value]: any) => [tag, tag === 44 ? (value ?? 0) : value])) } },
  { name: 'adds up CumQty', suite: 'orders', fails: 'partial-fills', says: /OrderQty\(38\) is 5/,
    blotter: { onFill: (usual, order, message) => usual(order, { ...message, 32: message[14] }) } },
  { name: 'chains every replace to the first ClOrdID', suite: 'orders', fails: 'orig-cl-ord-id', during: 'replace', says: /replaced by/,
    blotter: { onReplaced: nothing } },
  { name: 'replaces with the open quantity', suite: 'orders', fails: 'replace-after-fill', says: /OrderQty\(38\) is 5/,
    trader: { replace: (usual, { leavesQty, ...terms }) => usual(leavesQty ? { ...terms, qty: leavesQty } : terms) } },
  { name: 'takes a refused replace for accepted', suite: 'orders', fails: 'orig-cl-ord-id', during: 'replace-refused', says: /had refused/,
    blotter: { onChangeRefused(_usual, order) { this.onReplaced(order); } } },
  { name: 'drops fills once it has sent a cancel', suite: 'orders', fails: 'too-late-to-cancel', says: /OrderQty\(38\) is 0/,
    blotter: { onFill: (usual, order, message) => order.pending || usual(order, message) } },
  { name: 'cancels filled orders', suite: 'orders', fails: 'no-cancel-when-done', during: 'filled-is-final', says: /reported filled/,
    blotter: { isWorking: () => true } },
  { name: 'misses an unsolicited cancel', suite: 'orders', fails: 'unsolicited-cancel', says: /OrigClOrdID/,
    blotter: { isWorking: (usual, order) => usual(order) || order.status === '4' } },
  { name: 'ignores a bust', suite: 'orders', fails: 'bust', says: /OrderQty\(38\) is 7/,
    blotter: { onBust: nothing } },
  { name: 'books a correction as a new fill', suite: 'orders', fails: 'correction', says: /OrderQty\(38\) is 10/,
    blotter: { onCorrection(_usual, order, message) { this.onFill(order, message); } } },
  { name: 'crosses its customer at once', suite: 'orders', fails: 'exposure-rule', during: 'principal-cross', says: /6\.45A\.01/,
    trader: { expose: nothing } },
  { name: 'counts legs as well as packages', suite: 'multileg', fails: 'legs-counted-once', says: /OrderQty\(38\) is 12/,
    blotter: { isLeg: () => false } },
  { name: 'drops the sign of a credit', suite: 'multileg', fails: 'credit-price', says: /Price\(44\) is 1/,
    trader: { order: (usual, terms) => usual({ ...terms, price: Math.abs(terms.price) }) } },
  { name: 'does not ask for the auction', suite: 'multileg', fails: 'auction', says: /9303/,
    trader: { order: (usual, terms) => usual({ ...terms, auction: false }) } },
  { name: 'sends only the side of a quote that moved', suite: 'market-maker', fails: 'quote-update', says: /expected bids/,
    trader: { quote: (usual, terms) => usual(Number(terms.ask) === 2.2 ? { ...terms, bid: undefined, bidSize: undefined } : terms) } },
  { name: 'responds without the auction id', suite: 'market-maker', fails: 'flash-response', says: /QuoteReqID\(131\) is absent/,
    session: { send: (usual, type, body = []) => usual(type, without(body, 131)) } },
  { name: 'drops every PossDup report', suite: 'recovery', fails: 'lost-fill', says: /OrderQty\(38\) is 1/,
    blotter: { isRepeat: (usual, message) => message[43] === 'Y' || usual(message) } },
  { name: 'books a PossResend fill twice', suite: 'recovery', fails: 'poss-resend-fill', says: /OrderQty\(38\) is 7/,
    blotter: { isRepeat: () => false, onFill: (usual, order, message) => usual(order, { ...message, 17: message[34] }) } },
  { name: 'resends an order without OrigSendingTime', suite: 'recovery', fails: 'lost-order', says: /lacks OrigSendingTime/,
    session: { write: (usual, type, seqNum, fields) => usual(type, seqNum, without(fields, 122)) } },
  { name: 'changes an order as it resends it', suite: 'recovery', fails: 'lost-order', says: /what the original said/,
    session: { resend: (usual, seqNum, stored) => usual(seqNum, { ...stored, body: withValue(stored.body, 38, 11) }) } },
  { name: 'sends an unacknowledged order again as new', suite: 'recovery', fails: 'flagged-repeats', during: 'unacknowledged-order', says: /neither PossDupFlag/,
    session: { receive(usual, message) { const last = this.sent.get(this.nextOut - 2); usual(message); if (message[35] === 'A' && last?.type === 'D') this.send('D', last.body); } } },
  { name: 'enters an unacknowledged order afresh', suite: 'recovery', fails: 'unacknowledged-order', says: /came again as new/,
    session: { receive(usual, message) { const last = this.sent.get(this.nextOut - 2); usual(message); if (message[35] === 'A' && last?.type === 'D') this.send('D', withValue(last.body, 11, 'afresh')); } } },
  { name: 'waits for its own gap before it serves a resend', suite: 'recovery', fails: 'crossed-resend-requests', says: /neither a copy nor a gap fill/,
    session: { onResendRequest(usual, message) { if (Number(message[34]) < this.nextIn) usual(message); } } },
  { name: 'lets an invalid message pass', suite: 'recovery', fails: 'invalid-message', says: /no message with MsgType: Reject/,
    session: { onTestRequest: (usual, message) => message[112] && usual(message) } },
  { name: 'does not notice silence', suite: 'recovery', fails: 'silent-venue', says: /no TestRequest/,
    session: { onSilence: nothing } },
];

export const FLAWS: Flaw[] = [...SESSION.map((flaw) => ({ ...flaw, suite: 'session' })), ...TRADING];

const { EventEmitter } = require('node:events');
const { connect } = require('node:net');
const { decode, encode, frames, hasGoodChecksum, timestamp } = require('./wire');

const NOT_RESENT = ['0', '1', '2', '4', '5', 'A'];
const TICK_MS = 100;

/** A FIX initiator that reconnects until it is stopped. It emits `logon`, and `message` for the application. */
class Session extends EventEmitter {
  nextOut = 1;
  nextIn = 1;
  sent = new Map();
  isLoggedOn = false;

  constructor(options) {
    super();
    const defaults = { host: '127.0.0.1', port: 9878, compId: 'BROKER', venueCompId: 'VENUE' };
    this.options = { ...defaults, version: 'FIX.4.4', heartBtInt: 2, reconnectMs: 200, ...options };
  }

  start() {
    const socket = (this.socket = connect(this.options.port, this.options.host, () => this.logOn()));
    this.unread = '';
    this.early = new Map();
    this.askedThrough = 0;
    this.isLoggingOut = false;
    socket.setNoDelay().setEncoding('latin1');
    socket.on('data', (text) => this.onData(text)).on('error', () => {});
    socket.on('close', () => this.onClose());
    this.timer = setInterval(() => this.isLoggedOn && this.tick(Date.now()), TICK_MS);
    return this;
  }

  stop() {
    this.isStopped = true;
    clearTimeout(this.timer);
    this.socket.destroy();
  }

  onClose() {
    this.isLoggedOn = false;
    clearInterval(this.timer);
    if (!this.isStopped) this.timer = setTimeout(() => this.start(), this.options.reconnectMs);
  }

  logOn(more = []) {
    const { heartBtInt, resetsOnLogon, version } = this.options;
    if (resetsOnLogon) [this.nextOut, this.nextIn, this.sent] = [1, 1, new Map()];
    const applVerId = { 'FIX.5.0': 7, 'FIX.5.0SP1': 8, 'FIX.5.0SP2': 9 }[version];
    this.send('A', [
      [98, 0],
      [108, heartBtInt],
      [141, resetsOnLogon ? 'Y' : undefined],
      ...more,
      [1137, applVerId],
    ]);
  }

  logOut(text) {
    this.isLoggingOut = true;
    this.send('5', [[58, text]]);
    this.socket.end();
  }

  now() {
    const stamp = timestamp(Date.now());
    return this.options.version < 'FIX.4.2' ? stamp.slice(0, -4) : stamp;
  }

  send(type, body = []) {
    const time = this.now();
    this.sent.set(this.nextOut, { type, body, time });
    this.write(type, this.nextOut++, [[52, time], ...body]);
  }

  write(type, seqNum, fields) {
    const { version, compId, venueCompId } = this.options;
    const header = [
      [35, type],
      [34, seqNum],
      [49, compId],
      [56, venueCompId],
    ];
    this.sentMs = Date.now();
    this.transmit(encode(version < 'FIX.5' ? version : 'FIXT.1.1', [...header, ...fields]));
  }

  transmit(text) {
    if (this.socket.writable) this.socket.write(text, 'latin1');
  }

  tick(nowMs) {
    const intervalMs = this.options.heartBtInt * 1000;
    if (intervalMs === 0) return;
    if (nowMs - this.sentMs >= intervalMs) this.heartbeat();
    if (nowMs - this.heardMs > intervalMs * 1.2 + 200) this.onSilence(nowMs - this.heardMs, intervalMs);
  }

  heartbeat() {
    this.send('0');
  }

  onSilence(silenceMs, intervalMs) {
    if (!this.isTesting) this.send('1', [[112, this.now()]]);
    else if (silenceMs > intervalMs * 3 + 2000) this.socket.destroy();
    this.isTesting = true;
  }

  onData(text) {
    const { found, rest } = frames(this.unread + text);
    this.unread = rest;
    [this.heardMs, this.isTesting] = [Date.now(), false];
    for (const frame of found)
      if (hasGoodChecksum(frame)) this.receive(decode(frame));
      else this.onGarbled(decode(frame));
  }

  /** It is not counted, so the next message shows the gap. */
  onGarbled() {}

  receive(message) {
    const seqNum = Number(message[34]);
    if (message[35] === 'A') {
      this.isLoggedOn = true;
      this.emit('logon');
    }
    if (message[35] === '4' && message[123] !== 'Y') this.onReset(message);
    else if (seqNum > this.nextIn) this.onTooHigh(message, seqNum);
    else if (seqNum === this.nextIn) this.accept(message);
    else if (message[43] === 'Y') this.onDuplicate(message);
    else this.onTooLow(message);
    for (let next; (next = this.early.get(this.nextIn));) this.accept(next);
  }

  onTooHigh(message, seqNum) {
    if (message[35] === '5') return this.onLogout();
    // If both sides waited for their own gap to be filled first, neither would be.
    if (message[35] === '2') this.onResendRequest(message);
    this.early.set(seqNum, message[35] === '2' ? {} : message);
    if (this.nextIn <= this.askedThrough) return;
    this.askedThrough = seqNum - 1;
    this.askForResend(this.nextIn, seqNum);
  }

  askForResend(from) {
    this.send('2', [
      [7, from],
      [16, this.options.version < 'FIX.4.2' ? 999999 : 0],
    ]);
  }

  onDuplicate() {}

  onTooLow(message) {
    this.logOut(`MsgSeqNum too low, expecting ${this.nextIn} but received ${message[34]}`);
  }

  accept(message) {
    this.early.delete(this.nextIn++);
    this.act(message);
  }

  act(message) {
    const type = message[35];
    if (type === '1') this.onTestRequest(message);
    else if (type === '2') this.onResendRequest(message);
    else if (type === '4') this.onGapFill(message);
    else if (type === '5') this.onLogout();
    else if (type !== '0' && type !== 'A') this.emit('message', message);
  }

  onTestRequest(message) {
    if (message[112]) this.send('0', [[112, message[112]]]);
    else
      this.send('3', [
        [45, message[34]],
        [58, 'Required tag missing: 112'],
      ]);
  }

  onGapFill(message) {
    this.nextIn = Math.max(this.nextIn, Number(message[36]));
  }

  onReset(message) {
    this.nextIn = Math.max(this.nextIn, Number(message[36]));
  }

  onLogout() {
    if (!this.isLoggingOut) this.logOut();
  }

  onResendRequest(message) {
    const last = Math.min(Number(message[16]) || Infinity, this.nextOut - 1);
    for (let seqNum = Number(message[7]); seqNum <= last;) {
      let end = seqNum;
      while (end <= last && !this.isWorthResending(this.sent.get(end))) end++;
      if (end > seqNum) this.gapFill(seqNum, end);
      else this.resend(end++, this.sent.get(seqNum));
      seqNum = end;
    }
  }

  isWorthResending(stored) {
    return stored !== undefined && !NOT_RESENT.includes(stored.type);
  }

  gapFill(seqNum, newSeqNo) {
    this.resend(seqNum, {
      type: '4',
      time: this.now(),
      body: [
        [123, 'Y'],
        [36, newSeqNo],
      ],
    });
  }

  resend(seqNum, { type, body, time }) {
    this.write(type, seqNum, [[43, 'Y'], [52, this.now()], [122, time], ...body]);
  }
}

module.exports = { Session };

// Start "fix-venue certify all", and then: node examples/reference-client/main.js
const { once } = require('node:events');
const { parseArgs } = require('node:util');
const { followPrompts } = require('./follow-prompts');
const { Session } = require('./session');
const { Trader } = require('./trader');

const text = (fallback) => ({ type: 'string', default: fallback });
const { values: flags } = parseArgs({
  options: {
    host: text('127.0.0.1'),
    port: text('9878'),
    'http-port': text('9879'),
    token: text(''),
    'comp-id': text('BROKER'),
    version: text('FIX.4.4'),
    heartbeat: text('2'),
  },
});

async function main() {
  const { host, port, version, heartbeat, token } = flags;
  const session = new Session({ host, port, version, compId: flags['comp-id'], heartBtInt: heartbeat });
  const trader = new Trader(session);
  try {
    await once(session.start(), 'logon');
    await followPrompts(trader, `http://${host}:${flags['http-port']}`, token);
  } finally {
    session.stop();
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});

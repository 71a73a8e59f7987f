// The fields of orders and quotes, from terms that are written as in the venue's steps.
const SIDES = { buy: 1, sell: 2 };
const TIMES_IN_FORCE = { day: 0, gtc: 1, ioc: 3, fok: 4 };
const CAPACITIES = { customer: 'A', 'broker-dealer': 'P' };
const RULE_80A = { customer: 'A', 'broker-dealer': 'D' };

/** `XYZ 2030-01-18 50 C` as an OSI symbol, which every version of FIX can carry. A stock stays as it is. */
function symbolOf(instrument) {
  const [root, expiry, strike, right] = instrument.split(' ');
  if (!expiry) return root;
  const thousandths = String(Math.round(strike * 1000)).padStart(8, '0');
  return `${root.padEnd(6)}${expiry.replaceAll('-', '').slice(2)}${right}${thousandths}`;
}

function legFields(leg) {
  const [, side, ratio, instrument] = /^(\w+) (\d+) (.+)$/.exec(leg);
  const right = instrument.split(' ')[3];
  return [
    [600, symbolOf(instrument)],
    [608, right ? `O${right}XXXX` : 'ESXXXX'],
    [623, ratio],
    [624, SIDES[side]],
  ];
}

function symbolField({ series, symbol, legs }) {
  return [55, legs ? legs[0].split(' ')[2] : symbolOf(series ?? symbol)];
}

function subjectFields(terms) {
  const { legs } = terms;
  return [
    symbolField(terms),
    ...(legs ? [[167, 'MLEG'], [555, legs.length], ...legs.flatMap(legFields)] : []),
  ];
}

function orderFields(terms, version) {
  const { side, qty, price, stop, tif, origin, auction } = terms;
  return [
    [21, 1],
    ...subjectFields(terms),
    [54, SIDES[side]],
    [38, qty],
    [40, (price === undefined ? 1 : 2) + (stop === undefined ? 0 : 2)],
    [44, price],
    [99, stop],
    [59, TIMES_IN_FORCE[tif]],
    version < 'FIX.4.3' ? [47, RULE_80A[origin]] : [528, CAPACITIES[origin]],
    [9303, auction ? 'BS' : undefined],
  ];
}

const quoteFields = ({ bid, ask, bidSize, askSize }) => [
  [132, bid],
  [133, ask],
  [134, bidSize],
  [135, askSize],
];

module.exports = { SIDES, orderFields, quoteFields, subjectFields, symbolField };

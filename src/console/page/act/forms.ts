import type { Field, FormSpec, Values } from '../parts/step-form';
import { subjectOf } from './subject';

export const PARTY: Field = { key: 'party', label: 'Party', list: 'parties', isRequired: true };
export const INSTRUMENT: Field = {
  key: 'key',
  label: 'Series',
  list: 'instruments',
  isRequired: true,
  span: 6,
};
export const ORIGIN: Field = {
  key: 'origin',
  label: 'Origin',
  options: ['', 'customer', 'broker-dealer', 'market-maker'],
  hint: "the session's",
};

const SIDES: readonly Field[] = [
  { key: 'bid', label: 'Bid' },
  { key: 'bidSize', label: 'Bid size' },
  { key: 'ask', label: 'Ask' },
  { key: 'askSize', label: 'Ask size' },
];

/** The keys that each kind has a use for, with their defaults. */
type KeysByKind = Readonly<Record<string, Readonly<Record<string, string>>>>;

const ON_A_MESSAGE = { count: '1', match: 'any, or MsgType=ExecutionReport' };
const FAULT_KEYS: KeysByKind = {
  drop: ON_A_MESSAGE,
  duplicate: ON_A_MESSAGE,
  reorder: ON_A_MESSAGE,
  corrupt: { how: 'checksum', ...ON_A_MESSAGE },
  fragment: { size: 'a third', ...ON_A_MESSAGE },
  delay: { delay: '1s', ...ON_A_MESSAGE },
  'seq-too-high': { by: '1', ...ON_A_MESSAGE },
  'seq-too-low': { by: '1', ...ON_A_MESSAGE },
  change: { ...ON_A_MESSAGE, set: 'Text=x, LastPx=0' },
  disconnect: { match: 'now, or MsgType=ExecutionReport' },
  logout: { text: '' },
  silence: { for: 'until cleared' },
  'resend-request': { from: '1', to: 'all' },
  'test-request': { text: '' },
  cancel: { id: 'all its orders' },
  'refuse-logon': { count: '1', text: '' },
  throttle: { perSecond: '10', for: 'until cleared' },
  chaos: { percent: '10', seed: "the venue's" },
  clear: {},
};

const RULE_KEYS: KeysByKind = {
  fill: { parts: '1', every: '0ms', price: 'its limit', qty: 'all' },
  reject: { text: '' },
  pending: { for: 'ever' },
  rest: {},
  'fill-on-cancel': { price: 'its limit', qty: 'all' },
  'reject-cancel': { text: '' },
};

const LABELS: Readonly<Record<string, string>> = { id: 'ClOrdID', qty: 'Quantity', perSecond: 'Per second' };

function keysOf(byKind: KeysByKind, kind: Values[string]): Field[] {
  return Object.entries(byKind[String(kind)] ?? Object.values(byKind)[0]).map(([key, hint]) => ({
    key,
    hint,
    label: LABELS[key] ?? key[0].toUpperCase() + key.slice(1),
    span: ['match', 'set', 'text'].includes(key) ? 6 : undefined,
  }));
}

/** `MsgType=8, ClOrdID=a1` as a step's fields. */
function fixFields(text: Values[string]): object | undefined {
  if (typeof text !== 'string') return undefined;
  const pairs = text.split(/[,|]/).filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) =>
      /([^=]*)=?(.*)/
        .exec(pair)!
        .slice(1)
        .map((part) => part.trim()),
    ),
  );
}

export const FORMS = {
  quote: {
    verb: 'Quote',
    about: "A market maker's quote, in place of its last. A side left empty is withdrawn.",
    fields: () => [
      { ...PARTY, span: 6 },
      { ...INSTRUMENT, label: 'Series, or legs with commas between' },
      ...SIDES,
      { key: 'indication', label: 'Penny indication', isFlag: true },
      { key: 'manual', label: 'Manual', isFlag: true },
    ],
    step: ({ party, key, ...sides }) => ({ quote: { party, ...subjectOf(key), ...sides } }),
  },
  respond: {
    verb: 'Respond',
    about: 'Answers a flash or an auction, for the legs as its notice lists them.',
    fields: () => [PARTY, { key: 'auction', label: 'Auction', hint: 'the newest' }, ...SIDES, ORIGIN],
    step: (respond) => ({ respond }),
  },
  away: {
    verb: 'Set the away market',
    about: "The other exchanges' best quote, and how linkage to them behaves. Size 0 withdraws a side.",
    fields: () => [
      INSTRUMENT,
      ...SIDES,
      { key: 'delay', label: 'Delay', hint: 'unchanged', span: 2 },
      { key: 'refuse', label: 'Refuse next', hint: 'unchanged', span: 2 },
      { key: 'fillAtMost', label: 'Fill at most', hint: 'unchanged', span: 2 },
    ],
    step: ({ key, ...rest }) => ({ away: { series: key, ...rest } }),
  },
  cbsx: {
    verb: 'Set CBSX',
    about: "The stock exchange's scripted quote, and how it treats stock legs. Size 0 withdraws a side.",
    fields: () => [
      { key: 'symbol', label: 'Stock', isRequired: true, span: 6 },
      ...SIDES,
      { key: 'delay', label: 'Delay', hint: 'unchanged' },
      { key: 'refuse', label: 'Refuse next', hint: 'unchanged' },
    ],
    step: (cbsx) => ({ cbsx }),
  },
  rule: {
    verb: 'Add the rule',
    about: 'A standing answer to orders, in place of the market.',
    fields: ({ then }) => [
      { key: 'from', label: 'Orders from', hint: 'anyone', list: 'parties' },
      { key: 'in', label: 'In the class', hint: 'any' },
      { key: 'then', label: 'Then', options: Object.keys(RULE_KEYS) },
      { key: 'times', label: 'Times', hint: 'always' },
      ...keysOf(RULE_KEYS, then),
    ],
    step: ({ from: party, in: symbol, ...rest }) => ({
      rule: { when: party || symbol ? { party, symbol } : undefined, ...rest },
    }),
  },
  fault: {
    verb: 'Set the fault',
    about: 'The venue misbehaves towards one session.',
    fields: ({ kind }) => [
      PARTY,
      { key: 'kind', label: 'Kind', options: Object.keys(FAULT_KEYS) },
      ...keysOf(FAULT_KEYS, kind),
    ],
    step: ({ match, set, ...rest }) => ({ fault: { ...rest, match: fixFields(match), set: fixFields(set) } }),
  },
  halt: {
    verb: 'Apply',
    fields: () => [
      { key: 'action', label: 'Trading', options: ['halt', 'resume'], span: 2 },
      { key: 'scope', label: 'Class or series', hint: 'the whole venue', list: 'instruments', span: 4 },
    ],
    step: ({ action, scope = 'all' }) => ({ [String(action)]: scope }),
  },
  advance: {
    verb: 'Advance',
    fields: () => [{ key: 'advance', label: 'Move the market clock on by', isRequired: true, span: 6 }],
    step: ({ advance = '' }) => ({ advance }),
  },
} satisfies Record<string, FormSpec>;

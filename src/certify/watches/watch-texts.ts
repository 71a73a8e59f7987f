import type { WatchText } from './watch';

const CASES = 'FIX session test case';

export const SESSION_WATCHES = {
  logon: {
    id: 'logon',
    subjects: 'Logons',
    requirement: 'Opens the session with a Logon that the venue can accept.',
    source: `${CASES} 1B`,
    fix: 'Correct what the refusal names, and connect again.',
  },
  validity: {
    id: 'valid-messages',
    subjects: 'messages',
    requirement: "Frames every message correctly, and keeps to its version's dictionary.",
    source: `${CASES}s 2, 3 and 14`,
    fix: 'Correct the field that the venue names. "fix-venue dictionary VERSION" prints what it accepts.',
  },
  numbers: {
    id: 'rising-numbers',
    subjects: 'new messages',
    requirement: 'Never gives a new message a sequence number that it has used.',
    source: `${CASES} 2c`,
    fix: 'Take each MsgSeqNum(34) from one counter. Only a message with PossDupFlag(43)=Y may repeat one.',
  },
  clock: {
    id: 'clock',
    subjects: 'timestamps',
    requirement: "Stamps each message with the present time in UTC, within 10 s of the venue's clock.",
    source: `${CASES} 2o; the 10 s are the venue's own limit`,
    fix: 'Synchronise the clock, write SendingTime(52) in UTC, and stamp a resent message afresh.',
  },
  punctuality: {
    id: 'punctual-heartbeats',
    subjects: 'intervals between messages',
    requirement: 'Is never silent for longer than HeartBtInt and a reasonable transmission time.',
    source: `${CASES} 4a`,
    fix: 'Send a Heartbeat once HeartBtInt(108) seconds pass without output, whatever else the client is busy with.',
  },
  acceptance: {
    id: 'no-false-rejects',
    subjects: 'valid messages from the venue',
    requirement: 'Never rejects a valid message, nor disowns a report of its own order.',
    source: `${CASES}s 2 and 14; FIX, Don't Know Trade (Q)`,
    fix: 'Accept every field and value that the dictionary of your version allows in the message.',
  },
} satisfies Record<string, WatchText>;

export const ORDER_WATCHES = {
  uniqueIds: {
    id: 'unique-cl-ord-id',
    subjects: 'requests',
    requirement: 'Gives every order, cancel and replace a ClOrdID of its own.',
    source: 'FIX, ClOrdID(11)',
    fix: 'Draw ClOrdIDs from a counter that survives reconnections and restarts.',
  },
  repeats: {
    id: 'flagged-repeats',
    subjects: 'requests',
    requirement: 'Marks a request that it sends again with PossDupFlag or PossResend.',
    source: `FIX, PossDupFlag(43) and PossResend(97); ${CASES} 19`,
    fix: 'Under its first number a repeat needs 43=Y, and under a new number 97=Y. Or ask with an OrderStatusRequest.',
  },
  chain: {
    id: 'orig-cl-ord-id',
    subjects: 'cancels or replaces',
    requirement: 'Chains each cancel and replace to the last ClOrdID of the order that was not rejected.',
    source: 'FIX, OrigClOrdID(41)',
    fix: 'Move on to the new ClOrdID when a replace is accepted, and go back to the old one when it is refused.',
  },
  finished: {
    id: 'no-cancel-when-done',
    subjects: 'cancels or replaces',
    requirement:
      'Does not cancel or replace an order that it knows to be filled, cancelled, expired or rejected.',
    source: 'FIX, OrdStatus(39) and the order state change matrices',
    fix: 'Close the order on OrdStatus(39) 2, 4, 8 or C, whether or not you asked for that report.',
  },
  exposure: {
    id: 'exposure-rule',
    subjects: 'fills',
    requirement:
      "Exposes a customer's order for three seconds before trading with it as principal or by solicitation.",
    source: 'CBOE Rule 6.45A, Interpretations .01 and .02',
    fix: "Hold the firm's side until the customer's order has rested three seconds, or cross them on the floor.",
  },
} satisfies Record<string, WatchText>;

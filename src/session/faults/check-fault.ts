import { Tag } from '../../fix/tags';
import { FAULT_KINDS, type Fault, type FaultKind } from './fault';

type Key = keyof Fault;

const WHICH: readonly Key[] = ['count', 'match', 'on', 'durationMs'];
const KEYS: Record<FaultKind, readonly Key[]> = {
  drop: WHICH,
  duplicate: [...WHICH, 'how'],
  reorder: [...WHICH, 'delayMs'],
  corrupt: [...WHICH, 'how'],
  fragment: [...WHICH, 'size', 'delayMs'],
  delay: [...WHICH, 'delayMs'],
  silence: WHICH,
  disconnect: WHICH,
  'seq-too-high': [...WHICH, 'by'],
  'seq-too-low': [...WHICH, 'by'],
  'resend-request': [...WHICH, 'from', 'to'],
  'test-request': [...WHICH, 'text'],
  logout: [...WHICH, 'text'],
  'refuse-logon': [...WHICH, 'text'],
  throttle: [...WHICH, 'perSecond', 'text'],
  change: [...WHICH, 'set', 'remove'],
  chaos: [...WHICH, 'seed', 'percent', 'kinds', 'delayMs'],
  clear: ['kinds'],
};
const HOW: Partial<Record<FaultKind, readonly string[]>> = {
  duplicate: ['poss-dup', 'exact'],
  corrupt: ['checksum', 'length', 'garbage'],
};
const RANGES = {
  count: [1, Number.MAX_SAFE_INTEGER],
  by: [1, 1_000_000],
  size: [1, Number.MAX_SAFE_INTEGER],
  from: [0, Number.MAX_SAFE_INTEGER],
  to: [0, Number.MAX_SAFE_INTEGER],
  perSecond: [0, 1_000_000],
} as const;
const OUT_ONLY: readonly FaultKind[] = [
  'duplicate',
  'reorder',
  'corrupt',
  'fragment',
  'seq-too-high',
  'seq-too-low',
  'chaos',
];
const IN_ONLY: readonly FaultKind[] = ['refuse-logon', 'throttle'];
const FRAMING_TAGS: readonly number[] = [Tag.BodyLength, Tag.CheckSum];
/** As a step spells them. */
const STEP_NAMES: Partial<Record<Key, string>> = { delayMs: 'delay', durationMs: 'for' };

/** What a sound client recovers from without dropping the connection. */
export const CHAOS_KINDS: readonly FaultKind[] = [
  'drop',
  'duplicate',
  'reorder',
  'corrupt',
  'fragment',
  'delay',
  'seq-too-high',
  'resend-request',
  'test-request',
];

/** Says what is wrong with a fault, so that none is accepted and then quietly does something else. */
export function checkFault(fault: Fault): string | undefined {
  const { kind, how, on, percent } = fault;
  if (!FAULT_KINDS.includes(kind))
    return `There is no fault of kind ${kind}. The kinds are ${FAULT_KINDS.join(', ')}.`;
  const spell = (key: Key): string => STEP_NAMES[key] ?? key;
  for (const key of Object.keys(fault) as Key[]) {
    const value = fault[key];
    const isGiven = value !== undefined && !(Array.isArray(value) && value.length === 0);
    if (isGiven && key !== 'kind' && !KEYS[kind].includes(key))
      return `A ${kind} fault has no use for ${spell(key)}. It takes ${KEYS[kind].map(spell).join(', ')}.`;
  }
  for (const [key, [least, most]] of Object.entries(RANGES)) {
    const value = fault[key as keyof typeof RANGES];
    if (value !== undefined && !(Number.isInteger(value) && value >= least && value <= most))
      return `A fault's ${key} must be a whole number from ${least}${most === Number.MAX_SAFE_INTEGER ? '' : ` to ${most}`}.`;
  }
  if (!((fault.delayMs ?? 0) >= 0 && (fault.durationMs ?? 0) >= 0))
    return "A fault's times cannot be negative.";
  if (percent !== undefined && !(percent > 0 && percent <= 100))
    return 'The percent of chaos must be above 0, and at most 100.';
  if (how !== undefined && !HOW[kind]!.includes(how))
    return `For a ${kind} fault, how is ${HOW[kind]!.join(' or ')}.`;
  if (on === 'in' && OUT_ONLY.includes(kind))
    return `A ${kind} fault acts on what the venue sends; leave out "on: in".`;
  if (on === 'out' && IN_ONLY.includes(kind))
    return `A ${kind} fault acts on what the client sends; leave out "on: out".`;
  const unmixable = fault.kinds?.find((one) => !CHAOS_KINDS.includes(one) && one !== 'disconnect');
  if (kind === 'chaos' && unmixable !== undefined)
    return `Chaos cannot mix in ${unmixable}. It can mix ${CHAOS_KINDS.join(', ')} and disconnect.`;
  return kind === 'change' ? checkChange(fault) : undefined;
}

function checkChange({ set = [], remove = [] }: Fault): string | undefined {
  if (set.length + remove.length === 0) return 'A change fault needs set, remove or both.';
  if ([...set.map(([tag]) => tag), ...remove].some((tag) => FRAMING_TAGS.includes(tag)))
    return 'A change fault keeps BodyLength and CheckSum right. Use a corrupt fault to spoil them.';
  if (remove.includes(Tag.BeginString) || remove.includes(Tag.MsgType))
    return 'A change fault can set BeginString and MsgType, but cannot remove them.';
  return undefined;
}

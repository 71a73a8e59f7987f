import type { CrowdInterest } from '../../engine/commands';
import type { Level } from '../../engine/exchange';
import { formatPrice, type Price } from '../../engine/price';
import { decodeValue } from '../../fix/printable';
import type { MarketCommand } from '../../markets/market-commands';
import type { StandingRule } from '../../markets/standing-rules/standing-rule';
import type { Input } from '../durable-market';

type Step = Record<string, unknown>;

const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['m', 60_000],
  ['s', 1_000],
] as const;

export function durationText(ms: number): string {
  const unit = UNITS.find(([, unitMs]) => ms > 0 && ms % unitMs === 0);
  return unit ? `${ms / unit[1]}${unit[0]}` : `${ms}ms`;
}

const duration = (ms: number | undefined): string | undefined => (ms === undefined ? ms : durationText(ms));
const price = (value: Price | null | undefined): string | undefined =>
  value === null || value === undefined ? undefined : formatPrice(value);

function quoteKeys(quote: { bid: Level | null; ask: Level | null } | undefined): Step {
  if (!quote) return {};
  const { bid, ask } = quote;
  if (!bid && !ask) return { bidSize: 0, askSize: 0 };
  return { bid: price(bid?.price), bidSize: bid?.size, ask: price(ask?.price), askSize: ask?.size };
}

function voice({ member, price: spoken, size }: CrowdInterest): Step {
  return { party: member.id, price: price(spoken), size, origin: member.origin };
}

function ruleKeys({ name, when, times, then }: StandingRule): Step {
  return {
    name: name ?? undefined,
    when: Object.keys(when).length > 0 ? when : undefined,
    times: times ?? undefined,
    then: then.kind,
    ...(then.kind === 'fill' && { parts: then.parts, every: duration(then.intervalMs) }),
    ...(then.kind === 'pending' && { for: duration(then.forMs) }),
    ...('price' in then && { price: price(then.price) }),
    ...('qty' in then && { qty: then.qty }),
    ...('text' in then && { text: then.text && decodeValue(then.text) }),
  };
}

function commandAsStep(command: MarketCommand): Step | undefined {
  const order = { orderId: 'orderId' in command ? String(command.orderId) : undefined };
  switch (command.type) {
    case 'cbsx':
    case 'away': {
      const { type, quote, delayMs, ...keys } = command;
      const series = command.type === 'away' ? command.series?.key : undefined;
      return { [type]: { ...keys, series, ...quoteKeys(quote), delay: duration(delayMs) } };
    }
    case 'rule':
      return { rule: ruleKeys(command.rule) };
    case 'clear-rules':
      return { rule: command.name === undefined ? 'clear' : { clear: command.name } };
    case 'halt':
    case 'resume':
      return { [command.type]: command.scope ?? true };
    case 'close':
      return { close: true };
    case 'fill':
      return { fill: { ...order, qty: command.qty, price: price(command.price) } };
    case 'reject':
      return { reject: { ...order, text: decodeValue(command.text) } };
    case 'release':
      return { release: { ...order, to: command.to } };
    case 'cancel':
      return { fault: { ...order, kind: 'cancel', text: command.text && decodeValue(command.text) } };
    case 'floor': {
      const { action } = command;
      return {
        floor: {
          ...order,
          action: action.kind,
          ...('crowd' in action && action.crowd.length > 0 && { crowd: action.crowd.map(voice) }),
          ...(action.kind === 'cross' && { contra: voice(action.contra), paragraph: action.paragraph }),
        },
      };
    }
    default:
      return undefined;
  }
}

function stepOf(input: Input): Step | undefined {
  if (input.kind === 'command') return commandAsStep(input.command);
  if (input.kind === 'reset') return { reset: true };
  if (input.kind !== 'bust' && input.kind !== 'correct') return undefined;
  const { execId, orderId } = input.trade as { execId?: number; orderId?: number };
  const trade = { exec: execId, orderId: orderId && String(orderId) };
  return input.kind === 'bust'
    ? { bust: trade }
    : { correct: { ...trade, price: price(input.price), qty: input.qty } };
}

/** The tester's step behind a journalled input, if there was one. It names an order by `orderId`, whatever its kind. */
export function inputAsStep(input: Input): Step | undefined {
  const step = stepOf(input);
  // The round trip drops the keys that have no value.
  return step && JSON.parse(JSON.stringify(step));
}

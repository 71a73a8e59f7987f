import type { Cancel, Command, Member, NewOrder, OrderTerms, Refusal, Replace } from '../../engine/commands';
import type { OrderView } from '../../engine/events';
import type { Price } from '../../engine/price';
import { Agenda } from '../agenda';
import type { Terminal } from '../terminal';
import type { HouseSettings } from '../house-settings';
import { goingPrice } from './going-price';
import { matches } from './matches';
import type { FillAction, StandingRule } from './standing-rule';

export const MAX_RULES = 1_000;
export const MAX_PARTS = 10_000;

type Task =
  | {
      readonly kind: 'part';
      readonly orderId: number;
      readonly action: FillAction;
      readonly partsLeft: number;
    }
  | { readonly kind: 'release'; readonly orderId: number };

const isCount = (value: number, most = Infinity): boolean =>
  Number.isInteger(value) && value >= 1 && value <= most;

function problemWith({ times, then }: StandingRule): string | undefined {
  if (times !== null && !isCount(times)) return `A rule's times must be a whole number from 1, not ${times}.`;
  if (then.kind === 'fill' && !isCount(then.parts, MAX_PARTS))
    return `A rule fills in 1 to ${MAX_PARTS} parts, not ${then.parts}.`;
  if ('qty' in then && then.qty !== undefined && !isCount(then.qty))
    return `A rule's qty must be a whole number from 1, not ${then.qty}.`;
  return undefined;
}

const nameOf = ({ name }: StandingRule): string =>
  name === null ? 'a standing rule' : `the standing rule "${name}"`;

/** Answers orders as the tester has scripted, by holding them out of the market. */
export class StandingRules {
  private rules: StandingRule[] = [];
  private readonly agenda = new Agenda<Task>();

  constructor(
    private readonly terminal: Terminal,
    private readonly house: HouseSettings,
    /** The way of a command that no rule answers. */
    private readonly toMarket: (command: Command) => Refusal | undefined,
  ) {}

  isEmpty(): boolean {
    return this.rules.length === 0;
  }

  list(): readonly StandingRule[] {
    return [...this.rules];
  }

  add(rule: StandingRule): Refusal | undefined {
    const problem = problemWith(rule);
    if (problem) return { code: 'other', text: problem };
    const others = this.rules.filter(({ name }) => name === null || name !== rule.name);
    if (others.length >= MAX_RULES)
      return { code: 'limit', text: `There are ${MAX_RULES} standing rules already. Clear some first.` };
    this.rules = [...others, rule];
    return undefined;
  }

  /** Orders that a rule has already taken go on as it said. */
  clear(name: string | undefined): Refusal | undefined {
    this.rules = name === undefined ? [] : this.rules.filter((rule) => rule.name !== name);
    return undefined;
  }

  answer(command: NewOrder | Cancel | Replace): Refusal | undefined {
    return command.type === 'order' ? this.answerOrder(command) : this.answerChange(command);
  }

  nextDueMs(): number {
    return this.agenda.nextDueMs();
  }

  fireNext(): void {
    const task = this.agenda.take();
    if (task.kind === 'part') this.fillPart(task.orderId, task.action, task.partsLeft);
    else this.release(task.orderId);
  }

  snapshot(): unknown {
    return { rules: this.list(), agenda: this.agenda.snapshot() };
  }

  restore(snapshot: unknown): void {
    const { rules, agenda } = snapshot as { rules: StandingRule[]; agenda: unknown };
    this.rules = [...rules];
    this.agenda.restore(agenda);
  }

  private newestFor(member: Member, terms: OrderTerms): StandingRule | undefined {
    return this.rules.findLast((rule) => matches(rule.when, member, terms));
  }

  private useOnce(rule: StandingRule): void {
    if (rule.times === null) return;
    const index = this.rules.lastIndexOf(rule);
    if (rule.times > 1) this.rules[index] = { ...rule, times: rule.times - 1 };
    else this.rules.splice(index, 1);
  }

  private answerOrder(order: NewOrder): Refusal | undefined {
    const rule = order.hold ? undefined : this.newestFor(order.member, order.terms);
    if (!rule) return this.toMarket(order);
    const action = rule.then;
    if (action.kind === 'reject') {
      this.useOnce(rule);
      return { code: 'other', text: action.text ?? `Rejected by ${nameOf(rule)}.` };
    }
    const orderId = this.terminal.enter({ ...order, hold: action.kind === 'pending' ? 'pending' : 'open' });
    if (typeof orderId !== 'number') return orderId;
    if (action.kind !== 'fill-on-cancel' && action.kind !== 'reject-cancel') this.useOnce(rule);
    if (action.kind === 'fill') this.fillPart(orderId, action, action.parts);
    if (action.kind === 'pending' && action.forMs === 0) this.release(orderId);
    else if (action.kind === 'pending' && action.forMs !== undefined)
      this.agenda.add(this.terminal.nowMs() + action.forMs, { kind: 'release', orderId });
    return undefined;
  }

  private answerChange(change: Cancel | Replace): Refusal | undefined {
    const isRequest = change.type === 'replace' || change.cause === 'requested';
    const order = isRequest ? this.terminal.view().order(change.orderId) : undefined;
    const rule = order && this.newestFor(order.member, order.terms);
    if (rule?.then.kind === 'reject-cancel') {
      this.useOnce(rule);
      return { code: 'other', text: rule.then.text ?? `Refused by ${nameOf(rule)}.` };
    }
    if (order && rule?.then.kind === 'fill-on-cancel' && change.type === 'cancel') {
      this.useOnce(rule);
      this.fill(order, Math.min(rule.then.qty ?? Infinity, order.leavesQty), rule.then.price);
      // The cancel was taken and then overtaken, so it is not refused: the order's end answers it.
      if (!this.terminal.view().order(change.orderId)) return undefined;
    }
    return this.toMarket(change);
  }

  /** Each part is worked out afresh, since the order may have been replaced or cancelled meanwhile. */
  private fillPart(orderId: number, action: FillAction, parts: number): void {
    for (let partsLeft = parts; partsLeft > 0; partsLeft--) {
      const order = this.terminal.view().order(orderId);
      if (!order) return;
      const openQty = Math.min((action.qty ?? Infinity) - order.filledQty, order.leavesQty);
      const qty = Math.ceil(openQty / partsLeft);
      if (openQty > 0 && !this.fill(order, qty, action.price)) return;
      if (qty >= openQty) return this.endIfImmediate(orderId);
      if (action.intervalMs > 0) {
        const task = { kind: 'part', orderId, action, partsLeft: partsLeft - 1 } as const;
        return this.agenda.add(this.terminal.nowMs() + action.intervalMs, task);
      }
    }
  }

  /** A fill that the engine will not make must not leave the client waiting without a word. */
  private fill({ id: orderId, terms }: OrderView, qty: number, rulePrice: Price | undefined): boolean {
    const price = rulePrice ?? terms.price ?? goingPrice(this.terminal, this.house, terms);
    const refusal = this.terminal.send({ type: 'fill', orderId, qty, price });
    if (refusal) this.cancel(orderId, `A standing rule could not fill the order. ${refusal.text}`);
    return refusal === undefined;
  }

  private endIfImmediate(orderId: number): void {
    const timeInForce = this.terminal.view().order(orderId)?.terms.timeInForce;
    if (timeInForce === 'ioc' || timeInForce === 'fok')
      this.cancel(orderId, 'A standing rule filled only part of an immediate order.');
  }

  private release(orderId: number): void {
    if (this.terminal.view().order(orderId)?.place !== 'pending') return;
    const refusal = this.toMarket({ type: 'release', orderId, to: 'market' });
    if (refusal) this.terminal.send({ type: 'reject', orderId, text: refusal.text });
  }

  private cancel(orderId: number, text: string): void {
    this.terminal.send({ type: 'cancel', orderId, cause: 'unsolicited', text });
  }
}

import { readDigits } from '../bytes';
import { lengthTagOf } from '../data-fields';
import type { Dictionary } from '../dictionary';
import { MAX_GROUP_ENTRIES } from '../limits';
import type { FixMessage } from '../message';
import type { ValidationOptions } from '../validate';
import { type FieldRule, HEADER, type Layout } from './layout';
import { RejectReason, type Rejection, Rejections } from './rejections';
import { Format, hasFormat } from './value-format';

const FIRST_USER_TAG = 5000;

/** The layouts around a group's entry, innermost first. */
interface Scope {
  layout: Layout;
  outer: Scope | null;
}

/** Each message and entry takes a new stamp, so that marks left on the rules never need clearing. */
const stamps = { last: 0.5 };

/** One pass over a message that marks its groups and, given options, stops at the first thing wrong. */
export class MessageWalk {
  private index = 0;

  constructor(
    private readonly message: FixMessage,
    private readonly dictionary: Dictionary,
    private readonly options: ValidationOptions | null,
  ) {}

  private get reject(): Rejections {
    return new Rejections(this.message, this.dictionary);
  }

  run(layout: Layout): Rejection | undefined {
    const { message, options } = this;
    const stamp = ++stamps.last;
    let section = HEADER;
    while (this.index < message.count) {
      const tag = message.tagAt(this.index);
      const rule = layout.rule(tag);
      if (rule !== undefined && options !== null) {
        if (rule.seenStamp === stamp) return this.reject.repeated(tag);
        rule.seenStamp = stamp;
        if (rule.section < section && options.fieldsOutOfOrder) return this.reject.outOfSection(tag);
        section = rule.section;
      }
      const rejection = rule === undefined ? this.stray(tag) : this.field(rule, layout, null);
      if (rejection !== undefined) return rejection;
    }
    return undefined;
  }

  /** Steps over a field, and over the group that it counts. */
  private field(rule: FieldRule, layout: Layout, outer: Scope | null): Rejection | undefined {
    const index = this.index++;
    const rejection = this.options === null ? undefined : this.checkValue(index, rule, this.options);
    if (rejection !== undefined || rule.group === null) return rejection;
    return this.group(index, rule.group, { layout, outer });
  }

  private stray(tag: number): Rejection | undefined {
    const { message, options } = this;
    const index = this.index++;
    if (options === null) return undefined;
    const isTolerated =
      tag >= FIRST_USER_TAG ? !options.userDefinedFields : tag > 0 && options.allowUnknownFields;
    if (!isTolerated) return this.reject.stray(tag);
    const isEmpty = message.valueStart(index) === message.valueEnd(index);
    return isEmpty && options.fieldsHaveValues ? this.reject.empty(tag) : undefined;
  }

  private checkValue(index: number, rule: FieldRule, options: ValidationOptions): Rejection | undefined {
    const { message } = this;
    const { bytes } = message;
    const { format, singleBytes } = rule;
    const start = message.valueStart(index);
    const end = message.valueEnd(index);
    if (start === end) return options.fieldsHaveValues ? this.reject.empty(rule.field.tag) : undefined;
    if (singleBytes !== null && end - start === 1 && singleBytes[bytes[start]] === 1) return undefined;
    if (format === Format.Data) return this.checkDataLength(index);
    if (format !== Format.Text && !hasFormat(format, bytes, start, end))
      return this.reject.malformed(index, rule);
    if (singleBytes === null || this.dictionary.allowsValue(rule.field.tag, message.stringAt(index)))
      return undefined;
    return this.reject.unlisted(index, rule);
  }

  private checkDataLength(index: number): Rejection | undefined {
    const { message } = this;
    const tag = message.tagAt(index);
    const lengthTag = lengthTagOf(tag);
    if (lengthTag === 0) return undefined;
    let before = index - 1;
    while (before >= 0 && message.tagAt(before) !== lengthTag && message.tagAt(before) !== tag) before--;
    if (!message.has(lengthTag)) return this.reject.missing(lengthTag);
    const isGiven = before >= 0 && message.tagAt(before) === lengthTag;
    if (isGiven && this.countAt(before) === message.valueEnd(index) - message.valueStart(index))
      return undefined;
    return this.reject.wrongDataLength(lengthTag, tag);
  }

  private group(countIndex: number, layout: Layout, outer: Scope): Rejection | undefined {
    const { message } = this;
    const isJudging = this.options !== null;
    const countTag = message.tagAt(countIndex);
    const declared = this.countAt(countIndex);
    if (isJudging && declared > MAX_GROUP_ENTRIES) return this.reject.tooManyEntries(countTag);
    let found = 0;
    while (this.index < message.count) {
      const from = this.index;
      const tag = message.tagAt(from);
      const isDue = found < declared;
      if (!layout.has(tag)) {
        // An unknown field straight after the count is the mistake, rather than the count.
        if (isJudging && isDue && !isInScope(outer, tag))
          return this.stray(tag) ?? this.reject.wrongOpener(tag, countTag, layout);
        break;
      }
      if (!isDue && isInScope(outer, tag)) break;
      if (isJudging && !opens(layout, tag)) {
        if (isDue)
          return this.reject.inEntry(this.reject.wrongOpener(tag, countTag, layout), countTag, found + 1);
        if (found > 0) return this.reject.inEntry(this.reject.repeated(tag), countTag, found);
      }
      found++;
      const rejection = this.entry(layout, outer);
      if (rejection !== undefined) {
        // What is wrong with a group's shape is told before what is wrong with its values.
        const miscount =
          rejection.reason === RejectReason.ValueIncorrect
            ? this.recount(countIndex, layout, outer)
            : undefined;
        return miscount ?? this.reject.inEntry(rejection, countTag, found);
      }
      message.markEntry(from, this.index);
    }
    message.markGroup(countIndex, this.index);
    return isJudging ? this.checkCount(countIndex, found) : undefined;
  }

  private recount(countIndex: number, layout: Layout, outer: Scope): Rejection | undefined {
    const walk = new MessageWalk(this.message, this.dictionary, null);
    walk.index = countIndex + 1;
    walk.group(countIndex, layout, outer);
    return walk.checkCount(countIndex, this.message.entriesAt(countIndex).length);
  }

  private checkCount(countIndex: number, found: number): Rejection | undefined {
    const { message, index } = this;
    if (found === (this.countAt(countIndex) || 0)) return undefined;
    return this.reject.wrongCount(
      countIndex,
      found,
      index < message.count ? message.tagAt(index) : undefined,
    );
  }

  /** An entry lasts until one of its fields comes again, or a field of something around it. */
  private entry(layout: Layout, outer: Scope): Rejection | undefined {
    const { message, options } = this;
    const stamp = ++stamps.last;
    // Legs that may begin in two ways have no one order.
    const checksOrder = options !== null && options.unorderedGroupFields && layout.otherOpener === 0;
    let previous: FieldRule | undefined;
    while (this.index < message.count) {
      const tag = message.tagAt(this.index);
      const rule = layout.rule(tag);
      if (rule === undefined ? isInScope(outer, tag) : rule.seenStamp === stamp) break;
      if (rule !== undefined) {
        if (checksOrder && previous !== undefined && rule.position < previous.position)
          return this.reject.outOfEntryOrder(tag, previous.field.tag);
        rule.seenStamp = stamp;
        previous = rule;
      }
      const rejection = rule === undefined ? this.stray(tag) : this.field(rule, layout, outer);
      if (rejection !== undefined) return rejection;
    }
    if (options !== null)
      for (const tag of layout.requiredTags)
        if (layout.rule(tag)?.seenStamp !== stamp) return this.reject.missing(tag);
    return undefined;
  }

  private countAt(index: number): number {
    const { message } = this;
    return readDigits(message.bytes, message.valueStart(index), message.valueEnd(index));
  }
}

function opens(layout: Layout, tag: number): boolean {
  return tag === layout.opener || tag === layout.otherOpener;
}

function isInScope(scope: Scope | null, tag: number): boolean {
  return scope !== null && (scope.layout.has(tag) || isInScope(scope.outer, tag));
}

import { excerpt } from '../bytes';
import type { Dictionary } from '../dictionary';
import { MAX_GROUP_ENTRIES } from '../limits';
import type { FixMessage } from '../message';
import { isAtLeast } from '../versions';
import type { FieldRule, Layout } from './layout';
import { FORMAT_HINTS } from './value-format';

/** Values of SessionRejectReason(373). */
export const RejectReason = {
  InvalidTagNumber: 0,
  RequiredTagMissing: 1,
  TagNotDefinedForMessageType: 2,
  TagWithoutValue: 4,
  ValueIncorrect: 5,
  IncorrectDataFormat: 6,
  InvalidMsgType: 11,
  TagRepeated: 13,
  TagOutOfOrder: 14,
  GroupFieldsOutOfOrder: 15,
  IncorrectGroupCount: 16,
} as const;

export interface Rejection {
  reason: number;
  tag?: number;
  text: string;
}

const MAX_LISTED_VALUES = 24;

/** Says what is wrong with one message and how to mend it. Each text begins with FIX's own words for the reason. */
export class Rejections {
  constructor(
    private readonly message: FixMessage,
    private readonly dictionary: Dictionary,
  ) {}

  unknownMessage(): Rejection {
    const type = this.message.indexOf(35) < 0 ? '""' : this.quote(this.message.indexOf(35));
    const text = `Invalid MsgType: ${this.dictionary.version} has no message with MsgType(35) ${type}`;
    return { reason: RejectReason.InvalidMsgType, text };
  }

  missing(tag: number): Rejection {
    return {
      reason: RejectReason.RequiredTagMissing,
      tag,
      text: `Required tag missing: add ${this.label(tag)}`,
    };
  }

  /** A field that has no place where it stands. */
  stray(tag: number): Rejection {
    const { dictionary } = this;
    const definition = dictionary.message(this.message.msgType);
    // A session message of FIXT knows only FIXT's fields, whichever version it carries.
    const isTransport = definition?.isAdmin === true && isAtLeast(dictionary.version, 'FIX.5.0');
    const isKnown = isTransport
      ? dictionary.messages.some((each) => each.isAdmin && each.tags.has(tag))
      : dictionary.field(tag) !== undefined;
    if (!isKnown) {
      const cure =
        tag >= 5000
          ? "remove it, or give the venue's session validation.userDefinedFields: false (ValidateUserDefinedFields=N in a QuickFIX file)"
          : 'remove it';
      const text = `Invalid tag number: ${isTransport ? 'FIXT.1.1' : dictionary.version} has no tag ${tag}; ${cure}`;
      return { reason: RejectReason.InvalidTagNumber, tag, text };
    }
    const countTag = definition?.tags.has(tag) ? groupHolding(definition.layout, tag) : undefined;
    const cause =
      countTag === undefined
        ? `is not part of ${definition?.name} in ${dictionary.version}; remove it`
        : `belongs in an entry of ${this.label(countTag)}, whose entries must directly follow that count`;
    const text = `Tag not defined for this message type: ${this.label(tag)} ${cause}`;
    return { reason: RejectReason.TagNotDefinedForMessageType, tag, text };
  }

  empty(tag: number): Rejection {
    const text = `Tag specified without a value: give ${this.label(tag)} a value, or leave it out`;
    return { reason: RejectReason.TagWithoutValue, tag, text };
  }

  malformed(index: number, { field: { tag }, format }: FieldRule): Rejection {
    const text = `Incorrect data format for value: ${this.label(tag)} is ${this.quote(index)}; it must be ${FORMAT_HINTS[format]}`;
    return { reason: RejectReason.IncorrectDataFormat, tag, text };
  }

  unlisted(index: number, { field: { tag, values } }: FieldRule): Rejection {
    const choices = [...values].map(([wire, name]) => (values.size <= 8 ? `${wire} (${name})` : wire));
    const cure =
      values.size <= MAX_LISTED_VALUES
        ? `use one of ${choices.join(', ')}`
        : `"fix-venue dictionary ${this.dictionary.version}" lists its values`;
    return this.incorrect(tag, `is ${this.quote(index)}; ${cure}`);
  }

  wrongDataLength(lengthTag: number, dataTag: number): Rejection {
    return this.incorrect(
      lengthTag,
      `must give the length of ${this.label(dataTag)} in bytes, and stand before it`,
    );
  }

  tooManyEntries(countTag: number): Rejection {
    return this.incorrect(countTag, `may count at most ${MAX_GROUP_ENTRIES} entries; send several messages`);
  }

  repeated(tag: number): Rejection {
    const text = `Tag appears more than once: send ${this.label(tag)} only once`;
    return { reason: RejectReason.TagRepeated, tag, text };
  }

  outOfSection(tag: number): Rejection {
    const place = this.dictionary.isHeaderTag(tag)
      ? 'header field, and must come before the body'
      : 'body field, and must come before the trailer';
    const text = `Tag specified out of required order: ${this.label(tag)} is a ${place}`;
    return { reason: RejectReason.TagOutOfOrder, tag, text };
  }

  wrongOpener(tag: number, countTag: number, { opener, otherOpener }: Layout): Rejection {
    const openers = this.label(opener) + (otherOpener === 0 ? '' : ` or ${this.label(otherOpener)}`);
    return this.disordered(
      tag,
      `each entry of ${this.label(countTag)} must begin with ${openers}, not ${this.label(tag)}`,
    );
  }

  outOfEntryOrder(tag: number, laterTag: number): Rejection {
    return this.disordered(tag, `${this.label(tag)} must come before ${this.label(laterTag)}`);
  }

  wrongCount(countIndex: number, found: number, nextTag: number | undefined): Rejection {
    const tag = this.message.tagAt(countIndex);
    const entries = found === 1 ? '1 entry follows' : `${found} entries follow`;
    const end =
      nextTag === undefined || nextTag === 10 ? '' : ` before ${this.label(nextTag)} ends the group`;
    const text = `Incorrect NumInGroup count for repeating group: ${this.label(tag)} is ${this.quote(countIndex)}, but ${entries}${end}`;
    return { reason: RejectReason.IncorrectGroupCount, tag, text };
  }

  /** The same rejection, with the entry that it arose in. */
  inEntry(rejection: Rejection, countTag: number, entry: number): Rejection {
    return { ...rejection, text: `${rejection.text} (in entry ${entry} of ${this.label(countTag)})` };
  }

  private incorrect(tag: number, cause: string): Rejection {
    const text = `Value is incorrect (out of range) for this tag: ${this.label(tag)} ${cause}`;
    return { reason: RejectReason.ValueIncorrect, tag, text };
  }

  private disordered(tag: number, cause: string): Rejection {
    return {
      reason: RejectReason.GroupFieldsOutOfOrder,
      tag,
      text: `Repeating group fields out of order: ${cause}`,
    };
  }

  private label(tag: number): string {
    return this.dictionary.label(tag);
  }

  private quote(index: number): string {
    const { message } = this;
    return `"${excerpt(message.bytes, message.valueStart(index), message.valueEnd(index))}"`;
  }
}

/** The count tag of the outermost group that has this field. */
function groupHolding(top: Layout, tag: number): number | undefined {
  const layouts = [top];
  const visited = new Set<number>();
  for (const layout of layouts)
    for (const countTag of layout.countTags) {
      const group = visited.has(countTag) ? null : layout.rule(countTag)?.group;
      if (!group) continue;
      if (group.has(tag)) return countTag;
      visited.add(countTag);
      layouts.push(group);
    }
  return undefined;
}

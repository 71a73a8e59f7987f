import {
  type DictionarySource,
  type MessageSource,
  tagsWithin,
  unpackValues,
} from './dictionary/dictionary-source';
import { Layout } from './dictionary/layout';
import { Format, formatOf } from './dictionary/value-format';
import { isAdminType } from './msg-types';
import type { FixVersion } from './versions';

export interface FieldDefinition {
  readonly tag: number;
  readonly name: string;
  /** As QuickFIX spells it: `PRICE`, `UTCTIMESTAMP`. */
  readonly type: string;
  /** From wire value to PascalCase name; empty if any value will do. */
  readonly values: ReadonlyMap<string, string>;
}

export class MessageDefinition {
  readonly name: string;
  readonly msgType: string;
  readonly isAdmin: boolean;
  private compiled: Layout | undefined;
  private everyTag: Set<number> | undefined;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly source: MessageSource,
  ) {
    this.name = source.name;
    this.msgType = source.msgType;
    this.isAdmin = isAdminType(source.msgType);
  }

  /** The top level, header and trailer included. */
  get layout(): Layout {
    const { source } = this.dictionary;
    return (this.compiled ??= new Layout(this.dictionary, [
      source.header,
      this.source.members,
      source.trailer,
    ]));
  }

  /** Every tag that it may hold, in groups too. */
  get tags(): ReadonlySet<number> {
    const { source } = this.dictionary;
    return (this.everyTag ??= tagsWithin(source, [
      ...source.header,
      ...this.source.members,
      ...source.trailer,
    ]));
  }
}

/** Names match whatever their letter case, spaces, hyphens and underscores. */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** The fields and messages of one FIX version. Everything is worked out on first use, so it is quick to load. */
export class Dictionary {
  private readonly fields = new Map<number, FieldDefinition>();
  private readonly byType: Map<string, MessageDefinition>;
  private readonly headerTags: Set<number>;
  private readonly trailerTags: Set<number>;
  private tagsByName: Map<string, number> | undefined;

  constructor(
    readonly version: FixVersion,
    readonly source: DictionarySource,
  ) {
    this.byType = new Map(source.messages.map((each) => [each.msgType, new MessageDefinition(this, each)]));
    this.headerTags = tagsWithin(source, source.header);
    this.trailerTags = tagsWithin(source, source.trailer);
  }

  get messages(): MessageDefinition[] {
    return [...this.byType.values()];
  }

  get fieldNames(): string[] {
    return Object.values(this.source.fields).map(([name]) => name);
  }

  field(tag: number): FieldDefinition | undefined {
    let field = this.fields.get(tag);
    if (field === undefined && this.source.fields[tag] !== undefined) {
      const [name, type, packed] = this.source.fields[tag];
      const values =
        tag === 35 ? new Map(this.messages.map((each) => [each.msgType, each.name])) : unpackValues(packed);
      this.fields.set(tag, (field = { tag, name, type, values }));
    }
    return field;
  }

  fieldByName(name: string): FieldDefinition | undefined {
    this.tagsByName ??= new Map(
      Object.entries(this.source.fields).map(([tag, [own]]) => [nameKey(own), Number(tag)]),
    );
    const tag = this.tagsByName.get(nameKey(name));
    return tag === undefined ? undefined : this.field(tag);
  }

  message(msgType: string): MessageDefinition | undefined {
    return this.byType.get(msgType);
  }

  /** Whether the tag may stand anywhere in such a message, in groups too. */
  allows(msgType: string, tag: number): boolean {
    return this.message(msgType)?.tags.has(tag) ?? false;
  }

  allowsValue(tag: number, value: string): boolean {
    const field = this.field(tag);
    if (field === undefined) return false;
    const { values } = field;
    if (values.size === 0 || values.has(value)) return true;
    return (
      formatOf(field, false, this.version) === Format.List && value.split(' ').every((one) => values.has(one))
    );
  }

  isHeaderTag(tag: number): boolean {
    return this.headerTags.has(tag);
  }

  isTrailerTag(tag: number): boolean {
    return this.trailerTags.has(tag);
  }

  /** `ClOrdID(11)`, or `tag 9999`. */
  label(tag: number): string {
    const field = this.field(tag);
    return field ? `${field.name}(${tag})` : `tag ${tag}`;
  }
}

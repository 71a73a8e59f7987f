import type { Dictionary, FieldDefinition } from '../dictionary';
import { type Member, componentName, isRequired, membersOf, tagOf } from './dictionary-source';
import { type Format, formatOf } from './value-format';

/** Sections are numbered in their order: header, body, trailer. */
export const HEADER = 0;
export const BODY = 1;

const LOW_TAGS = 1024;

/** One field's place in a message or in a group's entry. */
export class FieldRule {
  readonly format: Format;
  /** For a field with listed values, which single bytes are among them. */
  readonly singleBytes: Uint8Array | null = null;
  /** The last entry or message in which the validator met this field. */
  seenStamp = -0.5;

  constructor(
    readonly field: FieldDefinition,
    readonly section: number,
    readonly position: number,
    /** The layout of an entry, if this field counts a group. */
    readonly group: Layout | null,
    version: string,
  ) {
    this.format = formatOf(field, group !== null, version);
    // MsgType(35) is judged by whether the dictionary has the message.
    if (field.values.size === 0 || field.tag === 35) return;
    this.singleBytes = new Uint8Array(256);
    for (const wire of field.values.keys()) if (wire.length === 1) this.singleBytes[wire.charCodeAt(0)] = 1;
  }
}

interface Place {
  section: number;
  position: number;
  entryMembers: Member[] | null;
}

/** The fields of a message, or of a group's entry, with components opened out. Rules are made on first use. */
export class Layout {
  /** Header first. */
  readonly requiredTags: number[] = [];
  /** The field that begins an entry. */
  readonly opener: number;
  private readonly places = new Map<number, Place>();
  private readonly lowRules = new Array<FieldRule | undefined>(LOW_TAGS).fill(undefined);
  private readonly highRules = new Map<number, FieldRule>();

  constructor(
    private readonly dictionary: Dictionary,
    sections: [header: Member[], body: Member[], trailer: Member[]],
    /** A second field that may begin an entry, or 0. */
    readonly otherOpener = 0,
  ) {
    sections.forEach((members, section) => this.place(members, section, true, new Set()));
    this.opener = this.places.keys().next().value ?? 0;
  }

  /** The tags at this level, in the dictionary's order. */
  get tags(): number[] {
    return [...this.places.keys()];
  }

  get countTags(): number[] {
    return this.tags.filter((tag) => this.places.get(tag)?.entryMembers);
  }

  has(tag: number): boolean {
    return this.places.has(tag);
  }

  rule(tag: number): FieldRule | undefined {
    return (tag >= 0 && tag < LOW_TAGS ? this.lowRules[tag] : this.highRules.get(tag)) ?? this.makeRule(tag);
  }

  private makeRule(tag: number): FieldRule | undefined {
    const { dictionary } = this;
    const place = this.places.get(tag);
    const field = place && dictionary.field(tag);
    if (!place || !field) return undefined;
    const otherOpener = dictionary.source.otherOpeners?.[tag];
    const group = place.entryMembers && new Layout(dictionary, [[], place.entryMembers, []], otherOpener);
    const rule = new FieldRule(field, place.section, place.position, group, dictionary.version);
    if (tag < LOW_TAGS) this.lowRules[tag] = rule;
    else this.highRules.set(tag, rule);
    return rule;
  }

  private place(members: Member[], section: number, areRequired: boolean, opened: Set<string>): void {
    for (const member of members) {
      const required = areRequired && isRequired(member);
      if (typeof member === 'string') {
        if (opened.has(member)) continue;
        opened.add(member);
        this.place(this.dictionary.source.components[componentName(member)], section, required, opened);
      } else if (!this.places.has(tagOf(member))) {
        const entryMembers = typeof member === 'number' ? null : membersOf(member);
        this.places.set(tagOf(member), { section, position: this.places.size, entryMembers });
        if (required) this.requiredTags.push(tagOf(member));
      }
    }
  }
}

/**
 * A field's tag, negative if it is required; a component's name, after `!` if it is required;
 * or a repeating group: its count field, then its members.
 */
export type Member = number | string | GroupMember;
export type GroupMember = [count: number, ...members: Member[]];

/** `values` alternates wire values and names with SOH between them: one string is far quicker to load. */
export type FieldSource = [name: string, type: string, values?: string];

export interface MessageSource {
  name: string;
  msgType: string;
  members: Member[];
}

/** A dictionary as plain data. The build stores these as JSON, and a QuickFIX XML file is read into one. */
export interface DictionarySource {
  header: Member[];
  trailer: Member[];
  messages: MessageSource[];
  components: Record<string, Member[]>;
  fields: Record<number, FieldSource>;
  /** By count tag, a field that may begin a group's entry in place of the first one. */
  otherOpeners?: Record<number, number>;
}

export function componentName(member: string): string {
  return member.startsWith('!') ? member.slice(1) : member;
}

export function isRequired(member: Member): boolean {
  if (typeof member === 'string') return member.startsWith('!');
  return (typeof member === 'number' ? member : member[0]) < 0;
}

export function tagOf(member: number | GroupMember): number {
  return Math.abs(typeof member === 'number' ? member : member[0]);
}

export function membersOf(group: GroupMember): Member[] {
  return group.slice(1);
}

export function packValues(values: Iterable<[wire: string, name: string]>): string {
  return [...values].flat().join('\x01');
}

export function unpackValues(packed = ''): Map<string, string> {
  const values = new Map<string, string>();
  const parts = packed.split('\x01');
  for (let at = 1; at < parts.length; at += 2) values.set(parts[at - 1], parts[at]);
  return values;
}

/** Every tag that these members can hold, at any depth. */
export function tagsWithin(source: DictionarySource, members: Member[]): Set<number> {
  const tags = new Set<number>();
  const visited = new Set<string>();
  const visit = (member: Member): void => {
    if (typeof member === 'number') tags.add(tagOf(member));
    else if (typeof member !== 'string') member.forEach(visit);
    else if (!visited.has(member)) {
      visited.add(member);
      source.components[componentName(member)].forEach(visit);
    }
  };
  members.forEach(visit);
  return tags;
}

import {
  type DictionarySource,
  type GroupMember,
  type Member,
  componentName,
  isRequired,
  membersOf,
  packValues,
  tagOf,
  unpackValues,
} from './dictionary-source';

type Level = Map<number, number | GroupMember>;

/** The fields and groups at one level, with components opened out. What an optional one holds is optional. */
function levelOf({ components }: DictionarySource, members: Member[]): Level {
  const level: Level = new Map();
  const opened = new Set<string>();
  const place = (member: Member, mayBeRequired: boolean): void => {
    if (typeof member !== 'string') {
      if (!level.has(tagOf(member))) level.set(tagOf(member), mayBeRequired ? member : optional(member));
    } else if (!opened.has(member)) {
      opened.add(member);
      for (const inner of components[componentName(member)])
        place(inner, mayBeRequired && isRequired(member));
    }
  };
  for (const member of members) place(member, true);
  return level;
}

function optional(member: number | GroupMember): number | GroupMember {
  return typeof member === 'number' ? tagOf(member) : [tagOf(member), ...membersOf(member)];
}

/** Most of a dialect is the standard's, and opening all of FIX 5.0SP2 out would take a second. */
function comparer(one: DictionarySource, other: DictionarySource): (a: Member[], b: Member[]) => boolean {
  const known = new Map<string, boolean>();
  const isSame = (a: Member, b: Member): boolean => {
    if (Array.isArray(a) && Array.isArray(b)) return areSame(a, b);
    if (typeof a !== 'string' || a !== b) return a === b;
    const name = componentName(a);
    if (!known.has(name)) known.set(name, areSame(one.components[name], other.components[name]));
    return known.get(name)!;
  };
  const areSame = (a: Member[], b: Member[]): boolean =>
    a.length === b.length && a.every((member, at) => isSame(member, b[at]));
  return areSame;
}

/**
 * A user's dictionary, with what the dialect has beyond the standard: messages, optional fields and values. Whatever
 * the user has defined, required or taken out of the standard stays so.
 */
export function withExtensions(
  own: DictionarySource,
  standard: DictionarySource,
  dialect: DictionarySource,
): DictionarySource {
  const fields = { ...own.fields };

  const borrow = (member: number | GroupMember): number | GroupMember => {
    fields[tagOf(member)] ??= dialect.fields[tagOf(member)];
    return typeof member === 'number' ? member : [member[0], ...borrowAll(membersOf(member))];
  };
  const borrowAll = (members: Member[]): Member[] => [...levelOf(dialect, members).values()].map(borrow);

  const isUnchanged = comparer(standard, dialect);
  const extend = (ownMembers: Member[], standardMembers: Member[], dialectMembers: Member[]): Member[] => {
    if (isUnchanged(standardMembers, dialectMembers)) return ownMembers;
    const level = levelOf(own, ownMembers);
    const standardLevel = levelOf(standard, standardMembers);
    for (const [tag, member] of levelOf(dialect, dialectMembers)) {
      const [mine, usual] = [level.get(tag), standardLevel.get(tag)];
      if (mine === undefined && usual === undefined) level.set(tag, optional(borrow(member)));
      else if (Array.isArray(mine) && Array.isArray(member)) {
        const usualMembers = Array.isArray(usual) ? membersOf(usual) : [];
        level.set(tag, [mine[0], ...extend(membersOf(mine), usualMembers, membersOf(member))]);
      }
    }
    return [...level.values()];
  };

  const messages = new Map(own.messages.map((message) => [message.msgType, message]));
  for (const message of dialect.messages) {
    const { msgType, members } = message;
    const mine = messages.get(msgType);
    const usual = standard.messages.find((each) => each.msgType === msgType);
    if (mine)
      messages.set(msgType, { ...mine, members: extend(mine.members, usual?.members ?? [], members) });
    else if (!usual) messages.set(msgType, { ...message, members: borrowAll(members) });
  }

  for (const [key, [name, type, packed]] of Object.entries(own.fields)) {
    const tag = Number(key);
    const [usual, extended] = [standard.fields[tag]?.[2], dialect.fields[tag]?.[2]];
    if (packed === undefined || usual === undefined || usual === extended) continue;
    const known = unpackValues(usual);
    const added = [...unpackValues(extended)].filter(([wire]) => !known.has(wire));
    fields[tag] = [name, type, packValues(new Map([...added, ...unpackValues(packed)]))];
  }
  return { ...own, fields, messages: [...messages.values()], otherOpeners: dialect.otherOpeners };
}

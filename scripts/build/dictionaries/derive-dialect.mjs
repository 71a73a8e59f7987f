import venue from './venue-code.mjs';

const { componentName, packValues, tagOf, unpackValues } = venue;

/** A standard dictionary with items of fix-dictionaries/dialect.yaml applied to it. */
export function deriveDialect(standard, extensions, lenders) {
  const dialect = new Dialect(standard, lenders);
  for (const extension of extensions) {
    const entries = (key) => Object.entries(extension[key] ?? {});
    for (const [name, { tag, type }] of entries('define')) dialect.define(tag, [name, type]);
    for (const name of extension.messages ?? []) dialect.borrowMessage(name);
    for (const { to, fields } of extension.add ?? [])
      for (const place of to) dialect.add(dialect.membersAt(place), fields);
    for (const [name, values] of entries('values')) dialect.borrowValues(name, values);
    for (const [group, opener] of entries('otherOpeners')) dialect.allowOpener(group, opener);
    for (const [place, names] of entries('optional'))
      for (const name of names) dialect.relax(dialect.membersAt(place), name);
  }
  return dialect.source;
}

class Dialect {
  constructor(standard, lenders) {
    this.source = { ...JSON.parse(JSON.stringify(standard)), otherOpeners: {} };
    this.lenders = lenders;
    this.tags = new Map(Object.entries(lenders.fields).map(([tag, [name]]) => [name, Number(tag)]));
  }

  tag(name) {
    if (!this.tags.has(name)) throw new Error(`dialect.yaml: there is no field named ${name}`);
    return this.tags.get(name);
  }

  define(tag, field) {
    this.source.fields[tag] = field;
    this.tags.set(field[0], tag);
  }

  borrowField(tag, lender = this.lenders.fields) {
    this.source.fields[tag] ??= [...lender[tag]];
    return tag;
  }

  borrowValues(name, wanted) {
    const tag = this.tag(name);
    const field = this.source.fields[tag];
    if (field[2] === undefined) return;
    const values = unpackValues(field[2]);
    const names = new Set(values.values());
    for (const [wire, valueName] of unpackValues(this.lenders.fields[tag][2]))
      if (!values.has(wire) && (wanted === 'all' || wanted.includes(wire)))
        values.set(wire, names.has(valueName) ? valueName + wire : valueName);
    field[2] = packValues(values);
  }

  lentMessage(name) {
    const message = this.lenders.messages.messages.find((each) => each.name === name);
    if (!message) throw new Error(`dialect.yaml: FIX 4.4 has no message named ${name}`);
    return message;
  }

  ownMessage(name) {
    const { msgType } = this.lentMessage(name);
    return this.source.messages.find((message) => message.msgType === msgType);
  }

  borrowMessage(name) {
    if (this.ownMessage(name)) return;
    const message = structuredClone(this.lentMessage(name));
    const borrow = (member) => {
      if (Array.isArray(member)) member.forEach(borrow);
      else if (typeof member === 'number') this.borrowField(tagOf(member), this.lenders.messages.fields);
      else if (!this.source.components[componentName(member)]) {
        const members = structuredClone(this.lenders.messages.components[componentName(member)]);
        this.source.components[componentName(member)] = members;
        members.forEach(borrow);
      }
    };
    message.members.forEach(borrow);
    this.source.messages.push(message);
  }

  /** The list that holds a message's or a group's members. A group's begins with its count. */
  membersAt(place) {
    const [message, ...groups] = place.split('/');
    return groups.reduce(
      (members, group) => this.find(members, this.tag(group)),
      this.ownMessage(message).members,
    );
  }

  /** The field or group with this tag at one level, looking through components. */
  find(members, tag) {
    for (const member of members) {
      if (typeof member !== 'string' && tagOf(member) === tag) return member;
      const found =
        typeof member === 'string' && this.find(this.source.components[componentName(member)], tag);
      if (found) return found;
    }
    return undefined;
  }

  add(members, additions) {
    for (const addition of additions) {
      const [name, entryFields] = typeof addition === 'string' ? [addition] : Object.entries(addition)[0];
      const tag = this.borrowField(this.tag(name));
      if (!this.find(members, tag)) members.push(entryFields ? [tag] : tag);
      if (entryFields) this.add(this.find(members, tag), entryFields);
    }
  }

  allowOpener(group, opener) {
    this.source.otherOpeners[this.tag(group)] = this.tag(opener);
  }

  /** A component is shared, so it is the reference to it that becomes optional. */
  relax(members, name) {
    const tag = this.tag(name);
    members.forEach((member, index) => {
      if (!this.find([member], tag)) return;
      if (Array.isArray(member)) member[0] = tag;
      else members[index] = typeof member === 'string' ? componentName(member) : tag;
    });
  }
}

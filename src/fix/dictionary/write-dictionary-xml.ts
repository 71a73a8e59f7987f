import type { Dictionary } from '../dictionary';
import { isAdminType } from '../msg-types';
import { type Member, componentName, isRequired, membersOf, tagOf, tagsWithin } from './dictionary-source';

/** The dictionary in QuickFIX's XML format. As `transport`, only FIXT.1.1's part of it. */
export function writeDictionaryXml(dictionary: Dictionary, part: 'whole' | 'transport' = 'whole'): string {
  const { source } = dictionary;
  const messages = source.messages.filter(({ msgType }) => part === 'whole' || isAdminType(msgType));
  const usedComponents = new Set<string>();

  const member = (each: Member): string[] => {
    const required = isRequired(each) ? 'Y' : 'N';
    if (typeof each === 'string') {
      // QuickFIX/J refuses a component with no fields.
      if (source.components[componentName(each)].length === 0) return [];
      usedComponents.add(componentName(each));
      return element('component', { name: componentName(each), required });
    }
    const [name] = source.fields[tagOf(each)];
    return typeof each === 'number'
      ? element('field', { name, required })
      : element('group', { name, required }, membersOf(each).flatMap(member));
  };
  const sections = [
    ...element('header', {}, source.header.flatMap(member)),
    ...element('trailer', {}, source.trailer.flatMap(member)),
    ...element(
      'messages',
      {},
      messages.flatMap(({ name, msgType, members }) =>
        element(
          'message',
          { name, msgtype: msgType, msgcat: isAdminType(msgType) ? 'admin' : 'app' },
          members.flatMap(member),
        ),
      ),
    ),
  ];
  // The set grows as its components name others.
  const components: string[] = [];
  for (const name of usedComponents)
    components.push(...element('component', { name }, source.components[name].flatMap(member)));

  const inUse = [...source.header, ...source.trailer, ...messages.flatMap(({ members }) => members)];
  const tags = part === 'whole' ? Object.keys(source.fields).map(Number) : [...tagsWithin(source, inUse)];
  const fields = tags.sort((one, other) => one - other).flatMap((tag) => fieldElement(dictionary, tag));

  const [, type, major, minor, servicepack = '0'] =
    /^(FIXT?)\.(\d)\.(\d)(?:SP(\d))?$/.exec(part === 'whole' ? dictionary.version : 'FIXT.1.1') ?? [];
  const body = [...sections, ...element('components', {}, components), ...element('fields', {}, fields)];
  return `${element('fix', { type, major, minor, servicepack }, body).join('\n')}\n`;
}

function fieldElement(dictionary: Dictionary, tag: number): string[] {
  const field = dictionary.field(tag);
  if (field === undefined) return [];
  const descriptions = new Set<string>();
  const values = [...field.values].flatMap(([wire, name]) => {
    // Code generators make a constant of each description, so no two may be alike.
    let description = name.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3_$2$4').toUpperCase();
    while (descriptions.has(description)) description += '_';
    descriptions.add(description);
    return element('value', { enum: wire, description });
  });
  return element('field', { number: String(tag), name: field.name, type: field.type }, values);
}

function element(name: string, attributes: Record<string, string>, children: string[] = []): string[] {
  const escape = (text: string): string => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
  const opening =
    name +
    Object.entries(attributes)
      .map(([key, value]) => ` ${key}="${escape(value)}"`)
      .join('');
  return children.length === 0
    ? [`<${opening}/>`]
    : [`<${opening}>`, ...children.map((line) => `  ${line}`), `</${name}>`];
}

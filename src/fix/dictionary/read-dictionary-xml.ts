import { MAX_DICTIONARY_DEPTH } from '../limits';
import { type DictionarySource, type Member, packValues } from './dictionary-source';
import { type XmlElement, mistakeAt, parseXml } from './xml-element';

/** Reads a dictionary in QuickFIX's XML format. */
export function readDictionaryXml(xml: string): DictionarySource {
  const root = parseXml(xml);
  if (root.name !== 'fix')
    throw mistakeAt(root.line, `a QuickFIX dictionary begins with <fix>, not <${root.name}>`);
  const section = (name: string): XmlElement[] =>
    root.children.find((child) => child.name === name)?.children ?? [];
  if (section('fields').length === 0) throw mistakeAt(root.line, 'the dictionary needs a <fields> section');

  const fields: DictionarySource['fields'] = {};
  const tags = new Map<string, number>();
  for (const field of section('fields')) {
    const [number, name] = [attribute(field, 'number'), attribute(field, 'name')];
    if (!/^0*[1-9]\d{0,8}$/.test(number))
      throw mistakeAt(field.line, `the number of field ${name} must be a positive whole number`);
    const values = field.children.map((value): [string, string] => {
      const wire = attribute(value, 'enum');
      return [wire, pascalCase(value.attributes.description || wire)];
    });
    const type = attribute(field, 'type').toUpperCase();
    const isClosed = values.length > 0 && field.attributes.allowothervalues?.toLowerCase() !== 'true';
    fields[Number(number)] = isClosed ? [name, type, packValues(values)] : [name, type];
    tags.set(name, Number(number));
  }

  const components = new Map(
    section('components').map((component) => [attribute(component, 'name'), component]),
  );
  const readMember = (element: XmlElement): Member => {
    const name = attribute(element, 'name');
    const required = element.attributes.required?.toUpperCase() === 'Y';
    if (element.name === 'component') {
      if (!components.has(name))
        throw mistakeAt(element.line, `component ${name} is not defined; add it to <components>`);
      return required ? `!${name}` : name;
    }
    const tag = tags.get(name);
    if (tag === undefined) throw mistakeAt(element.line, `field ${name} is not defined; add it to <fields>`);
    const signedTag = required ? -tag : tag;
    return element.name === 'group' ? [signedTag, ...element.children.map(readMember)] : signedTag;
  };
  const source = {
    header: section('header').map(readMember),
    trailer: section('trailer').map(readMember),
    messages: section('messages').map((message) => ({
      name: attribute(message, 'name'),
      msgType: attribute(message, 'msgtype'),
      members: message.children.map(readMember),
    })),
    components: Object.fromEntries(
      [...components].map(([name, { children }]) => [name, children.map(readMember)]),
    ),
    fields,
  };
  checkNesting(components);
  return source;
}

function attribute(element: XmlElement, name: string): string {
  const value = element.attributes[name];
  if (!value) throw mistakeAt(element.line, `<${element.name}> needs the attribute ${name}`);
  if (name === 'name' && value.startsWith('!'))
    throw mistakeAt(element.line, 'a name may not begin with "!"');
  return value;
}

function checkNesting(components: Map<string, XmlElement>): void {
  const heights = new Map<XmlElement, number>();
  const heightOf = (reference: XmlElement, depth: number): number => {
    const element =
      (reference.name === 'component' && components.get(attribute(reference, 'name'))) || reference;
    let height = heights.get(element) ?? 0;
    if (depth + height > MAX_DICTIONARY_DEPTH)
      throw mistakeAt(
        reference.line,
        `${attribute(element, 'name')} contains itself, or lies more than ${MAX_DICTIONARY_DEPTH} deep`,
      );
    if (height > 0 || element.children.length === 0) return height;
    for (const child of element.children) height = Math.max(height, 1 + heightOf(child, depth + 1));
    heights.set(element, height);
    return height;
  };
  for (const component of components.values()) heightOf(component, 0);
}

/** `PARTIALLY_FILLED` is `PartiallyFilled`. */
function pascalCase(description: string): string {
  const words = description.split(/[\s_]+/).map((word) => (/[a-z]/.test(word) ? word : word.toLowerCase()));
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

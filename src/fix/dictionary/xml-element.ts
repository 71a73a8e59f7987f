import { UserError } from '../../user-error';
import { MAX_DICTIONARY_BYTES, MAX_DICTIONARY_DEPTH } from '../limits';

export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  line: number;
}

export function mistakeAt(line: number, text: string): UserError {
  return new UserError(`line ${line}: ${text}`);
}

/** The root element. Names come in lower case, and text between elements is dropped. */
export function parseXml(xml: string): XmlElement {
  if (xml.length > MAX_DICTIONARY_BYTES)
    throw new UserError(`a dictionary may have at most ${MAX_DICTIONARY_BYTES} bytes`);
  // Loaded here because most runs read no XML, and start-up time counts.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { SaxesParser } = require('saxes') as typeof import('saxes');
  const parser = new SaxesParser();
  const text = xml.trimStart();
  const skippedLines = xml.slice(0, xml.length - text.length).split('\n').length - 1;
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], line: 1 }];
  parser.on('error', ({ message }) => {
    throw mistakeAt(
      parser.line + skippedLines,
      `this is not well-formed XML: ${message.replace(/^[\d:]+ /, '')}`,
    );
  });
  parser.on('opentag', (tag) => {
    const line = parser.line + skippedLines;
    if (open.length > MAX_DICTIONARY_DEPTH)
      throw mistakeAt(line, `elements may nest ${MAX_DICTIONARY_DEPTH} deep`);
    const attributes: XmlElement['attributes'] = Object.create(null);
    for (const name in tag.attributes) attributes[name.toLowerCase()] = tag.attributes[name].trim();
    const element = { name: tag.name.toLowerCase(), attributes, children: [], line };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.write(text).close();
  return open[0].children[0];
}

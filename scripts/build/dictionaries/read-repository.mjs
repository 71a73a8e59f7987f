import venue from './venue-code.mjs';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/**
 * One version of the FIX Repository as a DictionarySource. `readTable` gives the XML of a table by its name;
 * `otherFields`, if given, stands in for the table of fields.
 */
export function readRepository(readTable, otherFields) {
  const table = (name) => rowsOf(readTable(`${name}s`), name);
  const values = groupBy(table('Enum'), 'Tag');
  const fields = {};
  const fieldRows = otherFields
    ? Object.entries(otherFields).map(([Tag, [Name, Type]]) => ({ Tag, Name, Type }))
    : table('Field');
  for (const { Tag, Name, Type } of fieldRows) {
    fields[Tag] = [Name, Type.toUpperCase()];
    const listed = values.get(Tag)?.map(({ Value, SymbolicName }) => [Value, SymbolicName]);
    if (listed) fields[Tag].push(venue.packValues(listed));
  }

  const contents = groupBy(table('MsgContent'), 'ComponentID');
  const membersOf = ({ ComponentID }) => nest(contents.get(ComponentID) ?? []);
  const { StandardHeader, StandardTrailer, ...components } = Object.fromEntries(
    table('Component').map((component) => [component.Name, membersOf(component)]),
  );
  const messages = table('Message').map((row) => ({
    name: row.Name,
    msgType: row.MsgType,
    members: membersOf(row),
  }));
  return { header: StandardHeader, trailer: StandardTrailer, messages, components, fields };
}

/** The tables are flat and regular, and patterns read their ten megabytes in a fraction of a parser's time. */
function rowsOf(xml, element) {
  return xml
    .split(`</${element}>`)
    .slice(0, -1)
    .map((text) => {
      const row = {};
      for (const [, name, value] of text.matchAll(/<(\w+)>([^<]*)<\//g))
        if (name !== 'Description')
          row[name] = value.trim().replace(/&(\w+);/g, (_, entity) => ENTITIES[entity]);
      return row;
    });
}

function groupBy(rows, key) {
  const groups = new Map();
  for (const row of rows) {
    if (!groups.has(row[key])) groups.set(row[key], []);
    groups.get(row[key]).push(row);
  }
  return groups;
}

/** A row that is indented further than the one before it begins the group which that row counts. */
function nest(contents) {
  const rows = contents
    .filter(({ TagText }) => !/^Standard(Header|Trailer)$/.test(TagText))
    .sort((one, other) => one.Position - other.Position);
  const levels = [[]];
  for (const { TagText, Indent, Reqd } of rows) {
    levels.length = Math.min(levels.length, Number(Indent) + 1);
    const level = levels.at(-1);
    if (Indent >= levels.length && typeof level.at(-1) === 'number') {
      const group = [level.pop()];
      level.push(group);
      levels.push(group);
    }
    const required = Reqd === '1';
    levels
      .at(-1)
      .push(/^\d+$/.test(TagText) ? TagText * (required ? -1 : 1) : (required ? '!' : '') + TagText);
  }
  return levels[0];
}

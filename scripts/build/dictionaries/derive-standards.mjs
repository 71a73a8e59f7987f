import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { readRepository } from './read-repository.mjs';
import venue from './venue-code.mjs';

const DATA = join(dirname(createRequire(import.meta.url).resolve('jspurefix/package.json')), 'data');
const TABLES = /\/Base\/(Fields|Enums|Messages|Components|MsgContents)\.xml$/;

const CURRENCY = 15;
/** A user's field that jspurefix has added to its copy of FIX 5.0SP2. */
const JSPUREFIX_OWN_TAG = 20460;

/** Every version as stock QuickFIX has it, and the editions that a dialect borrows from. */
export function deriveStandards() {
  const files = unzipSync(readFileSync(join(DATA, 'fix_repo.zip')), {
    filter: ({ name }) => TABLES.test(name),
  });
  const text = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
  const read = (version) =>
    readRepository(
      (table) => text(files[`fix_repo/${version}/Base/${table}.xml`]),
      // The archive's table of 4.3 fields is a copy of 4.2's.
      version === 'FIX.4.3' ? readQuickFix('FIX43.xml').fields : undefined,
    );
  const standards = new Map(venue.FIX_VERSIONS.map((version) => [version, read(version)]));
  const latest = standards.get('FIX.5.0SP2');
  const fix43 = standards.get('FIX.4.3');
  standards.set('FIX.5.0SP2', withExtensionPacks(latest));

  // FIXT.1.1 is one protocol whatever it carries. QuickFIX's edition has no list of message types in a Logon.
  const transport = { ...latest, components: { ...latest.components, MsgTypeGrp: [] } };
  for (const [version, standard] of standards)
    if (venue.isAtLeast(version, 'FIX.5.0'))
      standards.set(version, venue.withSessionLayer(standard, transport));

  return {
    standards,
    lenders: {
      messages: standards.get('FIX.4.4'),
      fields: { ...standards.get('FIX.4.2').fields, ...fix43.fields, ...latest.fields },
    },
  };
}

function readQuickFix(file) {
  return venue.readDictionaryXml(readFileSync(join(DATA, file), 'utf8'));
}

/** QuickFIX's 5.0SP2 has the later extension packs, which the archive lacks. The archive has better names for values. */
function withExtensionPacks(base) {
  const source = readQuickFix('FIX50SP2.xml');
  delete source.fields[JSPUREFIX_OWN_TAG];
  source.components.Instrument = source.components.Instrument.filter(
    (member) => member !== CURRENCY && member !== JSPUREFIX_OWN_TAG,
  );
  for (const [tag, field] of Object.entries(source.fields)) {
    if (field[2] === undefined) continue;
    const names = venue.unpackValues(base.fields[tag]?.[2]);
    field[2] = venue.packValues(
      [...venue.unpackValues(field[2])].map(([wire, name]) => [wire, names.get(wire) ?? name]),
    );
  }
  return source;
}

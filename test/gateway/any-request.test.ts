import { dialectOf } from '../../src/fix/dictionaries';
import { BODY, type FieldRule, type Layout } from '../../src/fix/dictionary/layout';
import { Format } from '../../src/fix/dictionary/value-format';
import { FIX_VERSIONS } from '../../src/fix/versions';
import { Dice } from '../support/dice';
import { stockDictionary } from '../support/stock-dictionaries';
import type { Received } from '../support/test-client';
import { testVenue } from '../support/venues';
import { OSI } from './trading-floor';

const REQUESTS = 'D D D D AB AB F G AC H AF q S S i Z V x c e g Q R E'.split(' ');
const COUNT = 400;
const ids = Array.from({ length: 40 }, (_, i) => `id${i}`);

/** Fields that are nearly always sent, with values that mostly make sense, so that requests get deep into the venue. */
const USUAL: Record<number, string[]> = {
  11: ids,
  41: ids,
  117: ids,
  55: [OSI, OSI, OSI, 'XYZ'],
  54: ['1', '2'],
  38: ['1', '7', '300'],
  40: ['1', '2', '2'],
  44: ['1.00', '5.00', '50.00'],
  132: ['1.00'],
  133: ['5.00'],
  134: ['5', '0'],
  135: ['5'],
  301: ['2'],
  264: ['0', '1'],
  269: ['0', '1', '2'],
  600: [OSI, 'XYZ   300118C00055000', 'XYZ   300118P00050000'],
  623: ['1', '2'],
  624: ['1', '2'],
};
const USUAL_GROUPS = [146, 267, 295, 296, 555];
/** Fields that the venue reads or repeats. */
const NOTABLE = [
  1, 18, 22, 37, 47, 48, 59, 77, 99, 126, 131, 167, 201, 202, 263, 311, 336, 377, 461, 526, 537, 654,
];

const ANY: Partial<Record<Format, string[]>> = {
  [Format.Char]: ['1', 'A'],
  [Format.Int]: ['0', '1', '-1', '18', '99999999'],
  [Format.Decimal]: ['0', '-1', '0.5', '1.', '50', '1.23456789', '123456789012'],
  [Format.Boolean]: ['Y', 'N'],
  [Format.Timestamp]: ['20091109-14:30:00', '20091110-00:00:00'],
  [Format.TimeOfDay]: ['14:30:00'],
  [Format.UtcDate]: ['20300118'],
  [Format.LocalDate]: ['20300118', '20000101'],
  [Format.MonthYear]: ['203001'],
};

function valueOf({ field, format }: FieldRule, dice: Dice): string {
  if (USUAL[field.tag] && dice.chance(93)) return dice.pick(USUAL[field.tag]);
  if (field.values.size > 0) return dice.pick([...field.values.keys()]);
  return dice.pick(ANY[format] ?? ['XYZ', 'x y', '1', 'OPT']);
}

function fieldsOf(layout: Layout, dice: Dice, isEntry: boolean): string[] {
  const { tags } = layout;
  return tags.flatMap((tag) => {
    const isNeeded = layout.requiredTags.includes(tag) || (isEntry && tag === layout.opener);
    const isUsual = tag in USUAL || USUAL_GROUPS.includes(tag);
    const isChosen = isUsual
      ? dice.chance(tag === 555 ? 30 : 95)
      : NOTABLE.includes(tag)
        ? dice.chance(8)
        : dice.below(tags.length) < 2;
    if (!isNeeded && !isChosen) return [];
    const rule = layout.rule(tag)!;
    if (rule.section !== BODY) return [];
    if (rule.group) {
      const entries = Array.from({ length: dice.pick([1, 2, 2]) }, () => fieldsOf(rule.group!, dice, true));
      return [`${tag}=${entries.length}`, ...entries.flat()];
    }
    return rule.format === Format.Data || rule.format === Format.Count
      ? []
      : [`${tag}=${valueOf(rule, dice)}`];
  });
}

// The audit checks each answer, and its drop copy in every version.
test.each([
  ...FIX_VERSIONS.map((version) => [version, 'stock'] as const),
  ...(['FIX.4.2', 'FIX.4.3', 'FIX.4.4'] as const).map((version) => [version, 'dialect'] as const),
])('whatever a %s client asks by the %s dictionary, the answer keeps to it', async (version, kind) => {
  const copies = FIX_VERSIONS.map((own, i) => ({ compId: `RISK${i}`, version: own, dropCopy: ['BROKER'] }));
  const venue = await testVenue({ sessions: [{ compId: 'BROKER', origin: 'market-maker' }, ...copies] });
  const client = await venue.connect({ version, usesExtensions: kind === 'dialect' });
  const dictionary = kind === 'stock' ? stockDictionary(version) : dialectOf(version);
  const types = REQUESTS.filter((type) => dictionary.message(type));
  const dice = new Dice(FIX_VERSIONS.indexOf(version) + 1);
  for (let i = 1; i <= COUNT; i++) {
    const type = dice.pick(types);
    client.send([`35=${type}`, ...fieldsOf(dictionary.message(type)!.layout, dice, false)].join('|'));
    if (i % 100 === 0) await client.sync().then(() => venue.step({ close: {} }));
  }
  const { received } = client;
  // Before 4.2 a Reject also stands in for business refusals.
  const isFault = ({ 35: type, 58: text = '' }: Received) =>
    text.includes('defect') || (type === '3' && version >= 'FIX.4.2');
  expect(received.filter(isFault)).toEqual([]);
  expect(received.map((message) => message[39])).toEqual(expect.arrayContaining(['0', '2', '3', '8']));
});

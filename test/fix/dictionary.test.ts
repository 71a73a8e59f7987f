import { dialectOf, standardOf } from '../../src/fix/dictionaries';
import { Dictionary } from '../../src/fix/dictionary';
import type { Layout } from '../../src/fix/dictionary/layout';
import { withExtensions } from '../../src/fix/dictionary/with-extensions';
import { writeDictionaryXml } from '../../src/fix/dictionary/write-dictionary-xml';
import { nearestFieldName, resolveTag, resolveValue } from '../../src/fix/field-names';
import { Tag } from '../../src/fix/tags';
import { STRICT_VALIDATION, validate } from '../../src/fix/validate';
import { FIX_VERSIONS } from '../../src/fix/versions';
import {
  dictionaryFromXml,
  hasStockDictionaries,
  stockDictionary,
  stockProblem,
} from '../support/stock-dictionaries';
import { TIME, parsed, wire } from './messages';

const ORDER = `35=D|11=a|21=1|55=XYZ|54=1|60=${TIME}|38=5|40=2|44=1`;
const PACKAGE = `35=AB|11=a|54=B|60=${TIME}|38=5|40=2|44=-1.5`;
const fix44 = dialectOf('FIX.4.4');

/** `555/600` for each field of a message, in order, with `!` after the required ones. */
function paths(layout: Layout, above = ''): string[] {
  return layout.tags.flatMap((tag) => {
    const group = layout.countTags.includes(tag) ? layout.rule(tag)!.group : null;
    return [
      `${above}${tag}${layout.requiredTags.includes(tag) ? '!' : ''}`,
      ...(group ? paths(group, `${above}${tag}/`) : []),
    ];
  });
}

function outline(dictionary: Dictionary, msgTypes: string[]) {
  const tags = new Set(msgTypes.flatMap((type) => [...(dictionary.message(type)?.tags ?? [])]));
  tags.delete(Tag.MsgType);
  return {
    messages: msgTypes.map(
      (type) => dictionary.message(type) && paths(dictionary.message(type)!.layout).join(' '),
    ),
    values: [...tags].sort().map((tag) => `${tag}: ${[...dictionary.field(tag)!.values.keys()].sort()}`),
  };
}

describe.each(FIX_VERSIONS)('%s', (version) => {
  const handled = ['0', '3', 'A', '8', '9', 'D', 'R', 'S', 'b', 'W', 'AB'];

  (hasStockDictionaries ? test : test.skip)("the standard is QuickFIX's", () => {
    expect(outline(standardOf(version), handled)).toEqual(outline(stockDictionary(version), handled));
  });

  test('the dialect takes all that the standard does, and demands no more', () => {
    for (const { msgType, tags, layout } of standardOf(version).messages.filter(
      (each) => each.msgType.length === 1,
    )) {
      const own = dialectOf(version).message(msgType)!;
      expect([...tags].filter((tag) => !own.tags.has(tag))).toEqual([]);
      expect(layout.requiredTags).toEqual(expect.arrayContaining(own.layout.requiredTags));
    }
  });

  test("a user's copy of the standard gains every field and value of the dialect", () => {
    const [standard, dialect] = [standardOf(version), dialectOf(version)];
    const extended = new Dictionary(
      version,
      withExtensions(standard.source, standard.source, dialect.source),
    );
    const accepted = (dictionary: Dictionary) => {
      const { messages, values } = outline(dictionary, handled);
      return { values, messages: messages.map((each) => each?.replaceAll('!', '').split(' ').sort()) };
    };
    expect(accepted(extended)).toEqual(accepted(dialect));
    expect(extended.message('D')!.layout.requiredTags).toEqual(standard.message('D')!.layout.requiredTags);
  });

  test('the dialect reads back from its XML', () => {
    const dialect = dialectOf(version);
    expect(outline(dictionaryFromXml(writeDictionaryXml(dialect), version), handled)).toEqual(
      outline(dialect, handled),
    );
    expect(new Set(dialect.fieldNames).size).toBe(dialect.fieldNames.length);
  });

  test.each(['', '.123', '.123456', '.123456789'])('a timestamp may end in "%s"', (decimals) => {
    expect(
      validate(parsed(ORDER.replace(TIME, TIME + decimals), version), dialectOf(version)),
    ).toBeUndefined();
  });
});

describe.each(FIX_VERSIONS.slice(2))('the dialect of %s', (version) => {
  test.each([
    `${ORDER}|167=OPT|200=203001|205=18|541=20300118|202=50|201=1|461=OCXXXX|47=M|204=0|528=A|377=Y|18=G|9303=BS`,
    `${ORDER}|200=20300118|1462=MM1|453=1|448=MM1|447=D|452=66`,
    `${ORDER}|1461=1|1462=MM1`,
    `${PACKAGE}|167=MLEG|555=2|654=1|600=XYZ|608=OC|611=20300118|612=50|623=1|624=1|566=1|564=O|654=2|600=XYZ|609=CS|623=100|624=2|47=C`,
    `${PACKAGE.replace('AB', 'AC')}|41=z|555=2|600=XYZ|1358=1|624=1|654=1|600=XYZ|1358=0|624=2|654=2`,
    `35=F|11=b|41=a|54=C|60=${TIME}|167=MLEG`,
    '35=AF|584=s|585=7',
    `35=q|11=c|530=7|60=${TIME}`,
    '35=S|117=q|131=auction|132=1|134=5|301=2|537=0|1028=Y',
    '35=S|117=q|555=2|600=XYZ|624=1|600=XYZ|624=2|133=1|135=5',
    '35=i|117=q|296=1|302=s|295=1|299=e|55=XYZ|541=20300118|202=50|201=1|132=1|134=5',
    '35=Z|117=q|298=4',
    '35=V|262=m|263=0|264=1|267=1|269=0|146=1|55=XYZ|555=1|600=XYZ',
    '35=x|320=r|559=4',
    `35=A|98=0|108=30|553=me|554=pw|789=1${version.startsWith('FIX.5') ? '|1137=9' : ''}`,
  ])('accepts %s', (text) => expect(validate(parsed(text, version), dialectOf(version))).toBeUndefined());
});

test('a multileg order on 4.2 takes the fields that later versions moved to Parties', () => {
  const order = parsed(`${PACKAGE}|555=1|600=X|76=BRK|109=c|439=F|440=A`, 'FIX.4.2');
  expect(validate(order, dialectOf('FIX.4.2'))).toBeUndefined();
});

describe('validation', () => {
  test.each([
    ['35=?', 11, undefined, 'FIX.4.4 has no message with MsgType(35) "?"'],
    [ORDER.replace('|11=a', ''), 1, 11, 'add ClOrdID(11)'],
    [`${ORDER}|0=x`, 0, 0, 'has no tag 0'],
    [`${ORDER}|-1=x`, 0, -1, 'has no tag -1'],
    [`${ORDER}|5000=x`, 0, 5000, 'ValidateUserDefinedFields=N'],
    [`${ORDER}|112=x`, 2, 112, 'TestReqID(112) is not part of NewOrderSingle'],
    [`${ORDER}|448=x`, 2, 448, 'belongs in an entry of NoPartyIDs(453)'],
    [`${ORDER}|58=`, 4, 58, 'give Text(58) a value'],
    [`${ORDER}|59=x`, 5, 59, '0 (Day)'],
    [`${ORDER}|18=G ?`, 5, 18, 'ExecInst(18) is "G ?"'],
    [`${ORDER}|99=1e3`, 6, 99, 'a decimal number'],
    [`${ORDER}|541=2030-01-18`, 6, 541, 'YYYYMMDD'],
    [`${ORDER}|44=2`, 13, 44, 'only once'],
    [`${ORDER}|50=desk`, 14, 50, 'is a header field'],
    [`${ORDER}|355=text`, 1, 354, 'add EncodedTextLen(354)'],
    [`${ORDER}|354=2|355=text`, 5, 354, 'the length of EncodedText(355)'],
    [`${ORDER}|453=1|447=D|448=x`, 15, 447, 'must begin with PartyID(448), not PartyIDSource(447)'],
    [`${ORDER}|453=2|448=x|447=D|447=D|448=y`, 15, 447, '(in entry 2 of NoPartyIDs(453))'],
    [`${ORDER}|453=2|448=x|58=t`, 16, 453, 'is "2", but 1 entry follows before Text(58) ends the group'],
    [`${ORDER}|453=1|448=x|448=y`, 16, 453, 'but 2 entries follow'],
    [`${ORDER}|453=0|448=x`, 16, 453, 'but 1 entry follows'],
    [`${ORDER}|453=2|448=x|447=?`, 16, 453, 'but 1 entry follows'],
    [`${ORDER}|453=-1`, 6, 453, '0 or more'],
    [`${ORDER}|453=10001|448=x`, 5, 453, 'at most 10000 entries'],
    [`${PACKAGE}|555=1|624=1|600=X`, 15, 624, 'LegSymbol(600) or LegRefID(654)'],
    [`${PACKAGE}|555=2|600=X|7777=x|600=Y`, 0, 7777, '(in entry 1 of NoLegs(555))'],
    [
      `${PACKAGE}|555=2|600=X|600=Y|539=1|524=p|538=x`,
      6,
      538,
      '(in entry 1 of NoNestedPartyIDs(539)) (in entry 2 of NoLegs(555))',
    ],
    ['35=i|117=q|296=1|302=s|304=1', 1, 295, 'add NoQuoteEntries(295) (in entry 1 of NoQuoteSets(296))'],
  ])('rejects %s', (text, reason, tag, words) => {
    expect(validate(parsed(text), fix44)).toEqual({ reason, tag, text: expect.stringContaining(words) });
  });

  test.each([
    [`${ORDER}|50=desk`, { fieldsOutOfOrder: false }],
    [`${ORDER}|58=`, { fieldsHaveValues: false }],
    [`${PACKAGE}|555=2|600=X|7777=x|600=Y|7777=y`, { userDefinedFields: false }],
    [`${ORDER}|112=x|4999=x`, { allowUnknownFields: true }],
  ])('lets %s pass with %j', (text, option) => {
    expect(validate(parsed(text), fix44, { ...STRICT_VALIDATION, ...option })).toBeUndefined();
  });

  test("checks the order of an entry's fields only on request", () => {
    const message = parsed(`${ORDER}|453=1|448=x|452=66|447=D`);
    expect(validate(message, fix44)).toBeUndefined();
    expect(validate(message, fix44, { ...STRICT_VALIDATION, unorderedGroupFields: true })).toMatchObject({
      reason: 15,
      tag: 447,
    });
  });

  test("a session message on FIXT knows only FIXT's fields", () => {
    const reasons = ['55=XYZ', '58=x'].map(
      (field) => validate(parsed(`35=0|${field}`, 'FIX.5.0'), dialectOf('FIX.5.0'))?.reason,
    );
    expect(reasons).toEqual([0, 2]);
  });

  test('finds legs whichever field begins them', () => {
    const message = parsed(`${PACKAGE}|555=3|654=a|600=X|600=Y|654=b|654=c|600=Z|58=after`);
    expect(validate(message, fix44)).toBeUndefined();
    expect(message.group(555).map((leg) => [leg.string(654), leg.string(600), leg.has(58)].join())).toEqual([
      'a,X,false',
      'b,Y,false',
      'c,Z,false',
    ]);
  });

  test('the stock check refuses an extension', () => {
    expect(stockProblem(wire(ORDER), 'FIX.4.4')).toBeUndefined();
    expect(stockProblem(wire(`${ORDER}|9303=BS`), 'FIX.4.4')).toContain('has no tag 9303');
    expect(stockProblem(wire(ORDER), 'FIX.4.2')).toContain('BeginString(8) is not FIX.4.2');
  });
});

describe("a user's dictionary", () => {
  const xml = (members: string, components = '') => `\n<?xml version="1.0"?><fix><header/>
    <messages><message name="Ping" msgtype="U1" msgcat="app">${members}</message></messages>
    <components>${components}</components>
    <fields><field number="6000" name="Mood" type="char"><value enum="1" description="VERY_GOOD"/></field></fields></fix>`;

  test('without a header takes the session layer from the dialect', () => {
    const dictionary = dictionaryFromXml(xml('<field name="Mood" required="Y"/>'), 'FIX.5.0');
    expect(validate(parsed('35=U1|6000=1', 'FIX.5.0'), dictionary)).toBeUndefined();
    expect(validate(parsed('35=U1|6000=2', 'FIX.5.0'), dictionary)?.text).toContain('1 (VeryGood)');
  });

  test.each([
    [xml('<field name="Moot"/>'), 'line 3: field Moot is not defined'],
    [xml('<component name="constructor"/>'), 'line 3: component constructor is not defined'],
    [xml('', '<component name="A"><component name="A"/></component>'), 'line 4: A contains itself'],
    [xml('<field>'), 'line 3: this is not well-formed XML'],
    ['<a>'.repeat(100), 'may nest 40 deep'],
    ['<html/>', 'begins with <fix>'],
    ['', 'not well-formed XML'],
  ])('with a mistake is refused (%#)', (text, words) =>
    expect(() => dictionaryFromXml(text, 'FIX.4.4')).toThrow(words),
  );
});

describe('names', () => {
  test('every tag that the code names has that name in FIX', () => {
    const named = Object.entries(Tag).filter(([, tag]) => typeof tag === 'number');
    expect(named.filter(([name, tag]) => resolveTag(name) !== tag)).toEqual([]);
  });

  test('fields go by any version of their name', () => {
    const names = ['clordid', '11', 'ClOrdID(11)', 'LastShares', 'last_qty', 'ClOrdID(12)', '__proto__', '0'];
    expect(names.map((name) => resolveTag(name, fix44))).toEqual([
      11,
      11,
      11,
      32,
      32,
      undefined,
      undefined,
      undefined,
    ]);
    expect(nearestFieldName('OrdStatis')).toBe('OrdStatus');
  });

  test.each([
    [39, 'PARTIALLY_FILLED', '1'],
    [39, 'cancelled', '4'],
    [39, '2', '2'],
    [35, 'ExecutionReport', '8'],
    [150, 'Fill', '2'],
    [624, 'sell', '2'],
    [18, 'AllOrNone NotHeld', 'G 1'],
    [377, 'true', 'Y'],
    [11, 'Filled', 'Filled'],
  ])('tag %d as %s is %s', (tag, name, value) => expect(resolveValue(tag, name, fix44)).toBe(value));
});

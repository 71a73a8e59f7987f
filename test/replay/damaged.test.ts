import fc from 'fast-check';
import { ack, cancel, logOf, logon, order, TRADE } from './logs';
import { recorded, replayed, saved } from './round-trip';

const LINES = logOf(
  ...TRADE,
  `A > ${order('a2', 1, 5, '1')}`,
  `A < ${ack('a2', 5)}`,
  `A > ${cancel('c1', 'a2')}|37=X-a2`,
  'A < 35=8|37=X-a2|11=c1|41=a2|150=4|39=4|60=now',
  'B > 35=S|117=q|55=XYZ|132=1|134=1',
  'B > 35=5',
  'B < 35=5',
  ...logon('B'),
)
  .trim()
  .split('\n');
const VALUES = [
  '',
  '0',
  '-1',
  'Y',
  '*',
  'A',
  'D',
  '8',
  '3',
  'EXCH',
  'a@b',
  '\xe9',
  '${x}',
  '9'.repeat(30),
  '99991231-23:59:59',
  '19700101-00:00:00',
];

const edit = fc.record({
  line: fc.nat(LINES.length - 1),
  field: fc.nat(),
  value: fc.option(fc.constantFrom(...VALUES)),
});

test('whatever lines are lost and fields changed, replay ends and the recorded scenario passes', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(edit, { maxLength: 12, size: 'max' }),
      fc.array(fc.nat(LINES.length - 1), { maxLength: 4 }),
      async (edits, lost) => {
        const lines = LINES.map((line) => line.split('\x01'));
        for (const { line, field, value } of edits) {
          const at = 2 + (field % (lines[line].length - 4));
          if (value === null) lines[line].splice(at, 1, '7777=x');
          else lines[line][at] = lines[line][at].replace(/=.*/s, () => `=${value}`);
        }
        const kept = lines.filter((_, at) => !lost.includes(at)).map((fields) => fields.join('\x01'));
        const log = saved(Buffer.from(kept.join('\n'), 'latin1'));
        await replayed(log);
        expect((await recorded(log)).failure).toBeNull();
      },
    ),
    { seed: 6, numRuns: 15 },
  ));

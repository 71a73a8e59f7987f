import { encodeMessage } from '../../src/fix/message-writer';
import { Transcript } from '../../src/venue/transcript';
import { takeProblems } from '../support/audit-output';
import { parseFields } from '../support/test-client';

test('the audit that watches every test allows an extension only to a session that used one', () => {
  const session: any = { name: 'A', version: 'FIX.4.2', settings: { application: 'market' } };
  const pass = (direction: 'in' | 'out', type: string, body: string) => {
    const bytes = encodeMessage(
      'FIX.4.2',
      parseFields(`35=${type}|34=1|49=A|52=20091109-14:30:00|56=B|${body}`),
    );
    new Transcript().addMessage(0, direction, session, bytes, 0, bytes.length, null);
    return takeProblems();
  };
  const report = '37=1|17=1|20=0|150=0|39=0|55=XYZ|54=1|151=1|14=0|6=0';
  expect(pass('out', '8', report)).toEqual([]);
  pass('in', 'D', '11=a|12345=mistake');
  expect(pass('out', '8', `${report}|167=MLEG`)).toEqual([expect.stringContaining('MLEG')]);
  pass('in', 'AF', '584=m|585=7');
  expect(pass('out', '8', `${report}|167=MLEG`)).toEqual([]);
  expect(pass('out', '8', `${report}|167=NOPE`)).toEqual([expect.stringContaining('NOPE')]);
});

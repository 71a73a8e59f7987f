import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JspurefixClient } from '../interop/clients/jspurefix-client';
import { listenCli, scratchFolder } from '../support/cli';
import { openConsole, press, region, shows } from './console-page';

const SUITE = `
name: ours
checks:
${['Limit', 'Market']
  .map(
    (type) => `
  - id: ${type.toLowerCase()}
    requirement: Sends a ${type} order.
    source: Our own rules
    fix: Set OrdType(40).
    prompt: Send a ${type} order.
    steps:
      - ask: { MsgType: NewOrderSingle, OrdType: ${type} }`,
  )
  .join('')}
`;

test('the checklist follows the run, skips and retries, and keeps the verdict when the command has ended', async () => {
  const file = join(scratchFolder(), 'ours.yaml');
  writeFileSync(file, SUITE);
  const { fixPort, httpPort, exited } = await listenCli(['certify', file]);
  const page = await openConsole(`http://127.0.0.1:${httpPort}/`);
  const progress = region(page, 'Progress');
  const limit = region(page, 'Checklist').getByRole('listitem').filter({ hasText: 'a Limit order' });
  await shows(progress, 'Log on to begin');

  const client = await JspurefixClient.connect(fixPort);
  await shows(progress, /Certifying BROKER.*Send a Limit order/);
  await press(progress, 'Skip this check');
  await shows(limit, 'Skipped');
  await shows(progress, 'Send a Market order');
  await press(limit, 'Retry');
  await shows(progress, 'Send a Limit order');

  client.send('35=D|11=a|55=XYZ|54=1|60=now|38=100|40=2|44=1');
  await shows(limit, 'Passed');
  await shows(progress, 'Send a Market order');
  client.send('35=D|11=b|55=XYZ|54=1|60=now|38=100|40=1');
  expect((await exited).status).toBe(0);
  await shows(page.getByRole('alert'), 'The venue does not answer');
  await shows(progress, 'Verdict: passed');
});

import { FIX_VERSIONS } from '../../src/fix/versions';
import { order, show } from '../gateway/trading-floor';
import { testVenue } from '../support/venues';
import { JSPUREFIX_VERSIONS, JspurefixClient } from './clients/jspurefix-client';
import { QuickFixClient } from './clients/quickfix-client';

describe.each([
  ...FIX_VERSIONS.map((version) => ['QuickFIX', version, QuickFixClient] as const),
  ...JSPUREFIX_VERSIONS.map((version) => ['jspurefix', version, JspurefixClient] as const),
])('%s on %s', (_name, version, engine) => {
  test('fills a first order on a venue with no configuration', async () => {
    const broker = await engine.connect((await testVenue()).fixPort, { version });
    expect(show(await broker.ask(order(broker, '11=a|38=1|40=1|44=')), 39)).toEqual(['39=0', '39=2']);
    await broker.logout();
  });
});

import { packagePath } from '../../src/package-root';
import { launch } from '../support/cli';
import { testVenue } from '../support/venues';

const demo = (port: number) =>
  launch('npm', ['run', '--silent', 'demo', '--', '--port', String(port)], packagePath()).exited;

async function closedPort() {
  const venue = await testVenue();
  await venue.close();
  return venue.fixPort;
}

describe('npm run demo', () => {
  test('fills a buy-write on the default venue', async () => {
    const venue = await testVenue({ clock: 'real', clockStart: undefined });
    const { status, stdout } = await demo(venue.fixPort);
    expect(stdout).toMatch(
      /bought 500 XYZ shares at 50\.01 on CBSX\n +sold 5 XYZ 50 calls at [\d.]+ on XCBO\n/,
    );
    expect(status).toBe(0);
  });

  test.each([
    [/No venue is listening on [\d.:]+\. Run "npm start"/, closedPort],
    [/Is that the venue's FIX port/, async () => (await testVenue()).httpPort],
    [/The venue says: .*BROKER/, async () => (await testVenue({ sessions: [{ compId: 'OTHER' }] })).fixPort],
    [/cancelled[^]*house quotes/, async () => (await testVenue({ classes: { XYZ: {} } })).fixPort],
  ])('says why it cannot trade: %s', async (cause, port) => {
    expect(await demo(await port())).toMatchObject({ status: 1, stderr: expect.stringMatching(cause) });
  });
});

import { packagePath } from '../src/package-root';
import { launch } from './support/cli';
import { testVenue } from './support/venues';

const demo = (port: number) =>
  launch('npm', ['run', '--silent', 'demo', '--', '--port', String(port)], packagePath()).exited;

describe('npm run demo', () => {
  test('fills a buy-write on the default venue, twice in a row', async () => {
    const venue = await testVenue({ clock: 'real', clockStart: undefined });
    for (let run = 0; run < 2; run++) {
      const { status, stdout } = await demo(venue.fixPort);
      expect(stdout).toMatch(
        /bought 500 XYZ shares at 50\.01 on CBSX\n +sold 5 XYZ 50 calls at [\d.]+ on XCBO\n/,
      );
      expect(status).toBe(0);
    }
  });

  test('says why it cannot trade', async () => {
    const failure = (cause: RegExp) => ({ status: 1, stderr: expect.stringMatching(cause) });
    const strangers = await testVenue({ sessions: [{ compId: 'OTHER' }] });
    const empty = await testVenue({ classes: { XYZ: {} } });
    const closed = await testVenue();
    await closed.close();
    const ports = [strangers.fixPort, empty.fixPort, closed.fixPort, empty.httpPort];
    expect(await Promise.all(ports.map(demo))).toMatchObject([
      failure(/The venue says: .*BROKER/),
      failure(/cancelled[^]*house quotes/),
      failure(/No venue is listening on [\d.:]+\. Run "npm start"/),
      failure(/Is that the venue's FIX port/),
    ]);
  });
});

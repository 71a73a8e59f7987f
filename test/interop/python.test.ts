import { packagePath } from '../../src/package-root';
import { launch } from '../support/cli';

test('the Python example passes', async () => {
  const { status, stderr } = await launch('python3', [packagePath('examples', 'python', 'test_venue.py')])
    .exited;
  expect(stderr).toMatch(/Ran 2 tests .*\s+OK\n$/);
  expect(status).toBe(0);
});

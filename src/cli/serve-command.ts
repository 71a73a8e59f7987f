import { loadSettings } from '../venue/config/load-settings';
import type { ServeFlags } from './serve-flags';
import { startServing } from './serving';

export async function runServe(files: string[], flags: ServeFlags): Promise<number> {
  const { server, stopped } = await startServing(loadSettings(files, flags), { quiet: flags.quiet });
  const failure = await stopped;
  await server.close();
  if (failure) throw failure;
  return 0;
}

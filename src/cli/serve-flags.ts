import { type Command, InvalidArgumentError, Option } from 'commander';
import type { SettingsFlags } from '../venue/config/settings-from';

export interface ServeFlags extends SettingsFlags {
  readonly quiet?: boolean;
}

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > most)
      throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`);
    return Number(text);
  };
}

const port = wholeNumberUpTo(65_535);

/** The flags of every command that listens. They beat the files. */
export function addListenFlags(command: Command): Command {
  return command
    .option('--port <n>', 'the FIX port; 0 picks a free one (default: 9878)', port)
    .option('--http-port <n>', 'the port of the console and the HTTP API (default: 9879)', port)
    .option('--host <h>', 'the address to listen on (default: 127.0.0.1)')
    .option('--token <token>', 'what HTTP callers must present; made up if the host is not loopback')
    .addOption(new Option('--clock <kind>', "the market's clock (default: real)").choices(['real', 'manual']))
    .option('--seed <n>', 'for the living market and chaos', wholeNumberUpTo(Number.MAX_SAFE_INTEGER))
    .addOption(
      new Option('--log <format>', 'readable lines, or JSON (default: text)').choices(['text', 'json']),
    )
    .option('--quiet', 'no line per message');
}

export function addServeFlags(command: Command): Command {
  return addListenFlags(command)
    .option('--data <dir>', 'keep everything in this folder, and carry on from it')
    .option('--fsync', 'sync the data folder before each answer, against power cuts');
}

import { Argument, Command, CommanderError } from 'commander';
import { packageVersion } from '../package-root';
import { UserError } from '../user-error';
import { addListenFlags, addServeFlags } from './serve-flags';

const BAD_USAGE = 2;

function exitWith(status: number): void {
  process.exitCode = status;
}

/** An unset shell variable must not mean every address to `--host`, or the working folder to `--data`. */
function refuseEmptyValues(command: Command): void {
  for (const option of command.options) {
    const values: unknown[] = [command.getOptionValue(option.attributeName())].flat();
    if (values.some((value) => typeof value === 'string' && value.trim() === ''))
      command.error(`error: option '${option.flags}' is empty. Give it a value, or leave it out.`);
  }
}

function addLogArguments(command: Command): Command {
  return command
    .argument('<log>', 'a FIX log, a data folder, or - for standard input')
    .argument('[file...]', "the venue's configuration, or a scenario that has it")
    .option('--venue <compId>', 'which side of the log is the venue, if it is guessed wrongly');
}

/** Each command's code is loaded only when it runs, so that a start costs little. */
function program(): Command {
  const root = new Command('fix-venue')
    .description('A FIX test venue: an options exchange for certifying, testing and replaying FIX clients.')
    .version(packageVersion())
    .showHelpAfterError('(--help lists what this command takes)')
    .exitOverride()
    .hook('preAction', (_root, command) => refuseEmptyValues(command));

  addServeFlags(root.command('serve'))
    .description('run the venue')
    .argument('[file...]', "its YAML, a QuickFIX .cfg or a jspurefix .json; an initiator's is mirrored")
    .action(async (files, flags) => exitWith(await (await import('./serve-command')).runServe(files, flags)));

  addListenFlags(root.command('run'))
    .description('play scenario files or folders')
    .argument('<scenario...>')
    .option('--junit <file>', 'write a JUnit report')
    .option('--html <file>', 'write a report with sequence diagrams')
    .option('--transcript <file>', 'write every message, one a line')
    .option(
      '--client <compId>',
      'wait on the FIX port for your own client to be this party',
      (compId, earlier: string[] = []) => [...earlier, compId],
    )
    .action(async (paths, flags) => exitWith(await (await import('./run-command')).runRun(paths, flags)));

  addServeFlags(root.command('certify'))
    .description('take one client through a checklist and grade it')
    .argument('[suite]', 'a shipped suite or your own YAML; without it, the suites are listed')
    .argument('[file...]', "the venue's configuration, as for serve")
    .option('--session <compId>', 'the client to grade (default: the first to log on)')
    .option('--json <file>', 'write the report as JSON')
    .option('--junit <file>', 'write a JUnit report')
    .option('--html <file>', 'write a report to read and print')
    .option('--wait <duration>', 'how long to wait for the first Logon and at each prompt (default: 5m)')
    .option('--stay', 'go on serving after the verdict, so that checks can be tried again')
    .action(async (suite, files, flags) =>
      exitWith(await (await import('./certify-command')).runCertify(suite, files, flags)),
    );

  addListenFlags(addLogArguments(root.command('replay')))
    .description("send the client's side of a log into a fresh venue, and show where the answers differ")
    .option('--ignore <fields>', 'more fields to leave out of the comparison, such as Text,LastMkt')
    .option('--strict', 'count a field that the log lacks as a difference too')
    .option('--serve', "listen, and play the venue's side of the log to your own client")
    .action(async (log, files, flags) =>
      exitWith(await (await import('./replay-command')).runReplay(log, files, flags)),
    );

  addLogArguments(root.command('record'))
    .description('print a scenario made from a FIX log or a data folder')
    .action(async (log, files, flags) =>
      exitWith(await (await import('./record-command')).runRecord(log, files, flags)),
    );

  root
    .command('init')
    .description('write a commented configuration and a first scenario')
    .argument('[dir]', 'where', '.')
    .action(async (folder) => exitWith((await import('./init-command')).runInit(folder)));

  root
    .command('schema')
    .description("print a JSON Schema, for an editor's completion")
    .addArgument(new Argument('<kind>').choices(['config', 'scenario']))
    .action(
      async (kind) =>
        void process.stdout.write((await import('../scenario/json-schemas')).jsonSchemaText(kind)),
    );

  root
    .command('decode')
    .description('print the messages of a FIX log with field and value names')
    .argument('[log]', 'standard input by default')
    .option('--json', 'one object a line, keyed by field name')
    .action(async (log, flags) => exitWith(await (await import('./decode-command')).runDecode(log, flags)));

  root
    .command('dictionary')
    .description("print the venue's dialect as a QuickFIX XML dictionary")
    .argument('<version>', 'such as FIX.4.4')
    .action(async (version) => exitWith(await (await import('./dictionary-command')).runDictionary(version)));

  return root;
}

program()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) return exitWith(error.exitCode === 0 ? 0 : BAD_USAGE);
    if (!(error instanceof UserError)) throw error;
    process.stderr.write(`${error.message}\n`);
    exitWith(BAD_USAGE);
  });

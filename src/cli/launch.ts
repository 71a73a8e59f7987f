#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

// The executable. Compiling the commands' bundle is a third of a start, so the build leaves V8's bytecode
// beside it. Bytecode suits one Node on one kind of machine; any other compiles from the source.
const BUNDLE = join(__dirname, 'commands.js');
const BYTECODE = join(__dirname, `commands.${process.version}-${process.platform}-${process.arch}.cache`);

function readBytecode(): Buffer | undefined {
  try {
    return readFileSync(BYTECODE);
  } catch {
    return undefined;
  }
}

const script = new Script(readFileSync(BUNDLE, 'utf8'), { filename: BUNDLE, cachedData: readBytecode() });
script.runInThisContext()(require, __dirname);

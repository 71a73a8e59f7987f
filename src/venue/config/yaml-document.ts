import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser } from 'yaml';
import type { CST, ParsedNode, Scalar, YAMLMap } from 'yaml';
import { readTextFile } from '../../text-file';
import { UserError } from '../../user-error';
import { shown, type KeyPath, type Locate } from './wording';
import { pastedTextProblem, syntaxProblem } from './yaml-syntax';

export const MAX_YAML_BYTES = 5 * 2 ** 20;
const MAX_DEPTH = 64;
const TOO_DEEP = `nesting is limited to ${MAX_DEPTH} levels. Flatten it.`;
export const MAX_YAML_TOKENS = 2_000_000;
const MAX_ALIASED_VALUES = 200_000;

export interface YamlDocument {
  /** Plain data; null for an empty file. A number or boolean that would not print as written (007, 1.10) is text. */
  readonly value: unknown;
  /** `file:line` of the value at a path, or of the nearest one above it. */
  readonly locate: Locate;
}

type Fail = (offset: number, problem: string) => never;

/** Splitting costs a small part of what parsing does, so a runaway text is refused before it is parsed. */
function checkTokenCount(text: string, fileName: string, maxTokens: number): void {
  const lexemes = new Lexer().lex(text);
  for (let count = 1; !lexemes.next().done; count++)
    if (count > maxTokens)
      throw new UserError(
        `${fileName}: the text has more than the limit of ${maxTokens} YAML tokens (words, punctuation and spaces). Split it.`,
      );
}

/** The parser's tokens, up to the first error. */
function* tokensOf(text: string, lines: LineCounter, fail: Fail): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    if (parser.stack.length > MAX_DEPTH) fail(parser.offset, TOO_DEEP);
  }
  yield* parser.end();
}

/** The library keeps an Error for every fault, which for a file of nonsense takes gigabytes. We show only the first. */
function firstErrorComposer(): Composer {
  const composer = new Composer({ uniqueKeys: false, schema: 'core', resolveKnownTags: false });
  const record = composer['onError'];
  let hasFailed = false;
  composer['onError'] = (source: unknown, code: string, message: string, isWarning?: boolean): void => {
    // An unknown tag is only a warning to the library, but the value that it swallows would be lost.
    if (hasFailed || (isWarning && code !== 'TAG_RESOLVE_FAILED')) return;
    hasFailed = true;
    record(source, code, message);
  };
  return composer;
}

/** Turns nodes into plain data. The library's own conversion loses source text, and is quadratic in keys and aliases. */
class ValueReader {
  private readonly anchors = new Map<string, { value: unknown; size: number; height: number }>();
  private values = 0;
  private aliasedValues = 0;
  private depth = 0;
  private deepest = 0;

  constructor(private readonly fail: Fail) {}

  read(node: ParsedNode | null): unknown {
    if (node === null) return null;
    if (isAlias(node)) return this.readAlias(node.source, node.range[0]);
    const [valuesBefore, deepestBefore] = [this.values++, this.deepest];
    this.deepest = ++this.depth;
    const value = isScalar(node)
      ? this.readScalar(node)
      : isMap(node)
        ? this.readMap(node)
        : node.items.map((item) => this.read(item));
    this.depth--;
    if (node.anchor)
      this.anchors.set(node.anchor, {
        value,
        size: this.values - valuesBefore,
        height: this.deepest - this.depth,
      });
    this.deepest = Math.max(this.deepest, deepestBefore);
    return value;
  }

  private readAlias(name: string, offset: number): unknown {
    const anchor = this.anchors.get(name);
    if (!anchor)
      this.fail(
        offset,
        'a value that starts with * is an alias, and no earlier anchor (&) has its name. Put quotes around plain text.',
      );
    this.deepest = Math.max(this.deepest, this.depth + anchor.height);
    if (this.deepest > MAX_DEPTH) this.fail(offset, TOO_DEEP);
    this.values += anchor.size;
    this.aliasedValues += anchor.size;
    if (this.aliasedValues > MAX_ALIASED_VALUES)
      this.fail(offset, `aliases may repeat at most ${MAX_ALIASED_VALUES} values. Use fewer.`);
    return anchor.value;
  }

  private readScalar({ type, source, value, range }: Scalar.Parsed): unknown {
    if (type !== 'PLAIN') return source;
    const problem = pastedTextProblem(source);
    if (problem) this.fail(range[0], problem);
    if (source === '' || source === '~') return null;
    return String(value) === source ? value : source;
  }

  private readMap(node: YAMLMap.Parsed): object {
    const entries = new Map<string, unknown>();
    let inherited: [string, unknown][] = [];
    for (const { key, value } of node.items) {
      const offset = (key ?? node).range[0];
      if (!isScalar(key))
        this.fail(offset, 'a key must be plain text. Check for doubled braces, or use quotes.');
      const name = String(this.read(key) ?? key.source);
      if (entries.has(name))
        this.fail(
          offset,
          `the key ${shown(name)} is given twice. Keep one, or start a new item of a list with "- ".`,
        );
      if (name === '<<') inherited = inherited.concat(this.readMerge(value, offset));
      else entries.set(name, this.read(value));
    }
    for (const [name, value] of inherited) if (!entries.has(name)) entries.set(name, value);
    return Object.fromEntries(entries);
  }

  private readMerge(node: ParsedNode | null, offset: number): [string, unknown][] {
    return [this.read(node)].flat().flatMap((source) => {
      if (typeof source !== 'object' || source === null)
        this.fail(offset, '<< merges keys, as in <<: *defaults.');
      return Object.entries(source);
    });
  }
}

type Pair = YAMLMap.Parsed['items'][number];

const pairsByMap = new WeakMap<YAMLMap.Parsed, Map<string, Pair>>();

/** Indexed on first use, so that placing every key of a large file stays linear. */
function pairsOf(map: YAMLMap.Parsed): Map<string, Pair> {
  const pairs =
    pairsByMap.get(map) ?? new Map(map.items.map((pair) => [(pair.key as Scalar.Parsed).source, pair]));
  pairsByMap.set(map, pairs);
  return pairs;
}

function offsetOf(root: ParsedNode | null, path: KeyPath): number {
  let node: ParsedNode | null | undefined = root;
  let offset = root?.range[0] ?? 0;
  for (const step of path) {
    if (isSeq(node)) {
      node = node.items[Number(step)];
      offset = node?.range[0] ?? offset;
    } else if (isMap(node)) {
      const pair: Pair | undefined = pairsOf(node).get(String(step));
      offset = pair?.key.range[0] ?? offset;
      node = pair?.value;
    }
  }
  return offset;
}

/** Reads YAML or JSON. Throws a UserError with the file, the line and the cure. */
export function parseYaml(text: string, fileName: string, maxTokens = MAX_YAML_TOKENS): YamlDocument {
  if (text.length > MAX_YAML_BYTES)
    throw new UserError(`${fileName}: the text is larger than the limit of 5 MB. Split it.`);
  checkTokenCount(text, fileName, maxTokens);
  const lines = new LineCounter();
  const place = (offset: number): string => `${fileName}:${lines.linePos(offset).line}`;
  const fail: Fail = (offset, problem) => {
    throw new UserError(`${place(offset)}: ${problem}`);
  };
  const composer = firstErrorComposer();
  let root: ParsedNode | null = null;
  for (const document of composer.compose(tokensOf(text, lines, fail), true, text.length)) {
    const [error] = document.errors;
    if (error) {
      const offset = Math.min(error.pos[0], text.trimEnd().length);
      const line = text.split('\n')[lines.linePos(offset).line - 1] ?? '';
      fail(offset, syntaxProblem(error, line, /\.json$/i.test(fileName)));
    }
    const { contents } = document;
    if (contents === null || (isScalar(contents) && contents.source === '')) continue;
    if (root)
      fail(document.range[0], 'a second YAML document starts here. Remove the --- line, or use two files.');
    root = contents;
  }
  return { value: new ValueReader(fail).read(root), locate: (path) => place(offsetOf(root, path)) };
}

export function readYamlFile(path: string, warn?: (text: string) => void): YamlDocument {
  return parseYaml(readTextFile(path, MAX_YAML_BYTES, warn), path);
}

import Decimal from 'decimal.js';
import * as z from 'zod';
import { toWire } from '../../fix/printable';
import { FIX_VERSIONS, parseVersion, type FixVersion } from '../../fix/versions';
import {
  ANY_SCALAR,
  choice,
  flag,
  listOf,
  name,
  readDuration,
  readFlag,
  scalar,
  wholeNumber,
} from './value-schemas';
import { listed } from './wording';

type Described = Readonly<Record<string, readonly [schema: z.ZodType, description: string]>>;
type OptionalShape<Keys extends Described> = { -readonly [Key in keyof Keys]: z.ZodOptional<Keys[Key][0]> };

/** Optional keys, each with the description that editors show. */
export function optionalKeys<const Keys extends Described>(keys: Keys): OptionalShape<Keys> {
  const entries = Object.entries(keys).map(([key, [schema, text]]) => [
    key,
    schema.optional().describe(text),
  ]);
  return Object.fromEntries(entries) as OptionalShape<Keys>;
}

/** Keys under a heading. A heading with nothing after it has none. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape, z.core.$strict>>> {
  return z.union([z.strictObject(shape), z.null().transform(() => ({}))]) as never;
}

/** A section that turns a feature on; `true` does too. Null when it is `false`. */
export function feature<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape, z.core.$strict>> | null> {
  const onOrOff = scalar('true, false or its keys', readFlag, ANY_SCALAR).transform((isOn) =>
    isOn ? {} : null,
  );
  return z.union([section(shape), onOrOff]) as never;
}

/** Values by symbol, as a list of pairs. */
export function bySymbol<Value extends z.ZodType>(
  value: Value,
  example: string,
): z.ZodType<[string, z.output<Value>][]> {
  const checkKeys = (input: unknown, context: z.core.$RefinementCtx): unknown => {
    // A record would drop this one key without a word.
    if (input && Object.hasOwn(input, '__proto__'))
      context.issues.push({
        code: 'custom',
        input,
        path: ['__proto__'],
        message: 'this cannot be a symbol. Rename it.',
      });
    return input === null ? {} : input;
  };
  const key = z.string().regex(/^[!-~]+$/, { error: 'a symbol is one word in plain ASCII, such as XYZ.' });
  const error = (issue: z.core.$ZodRawIssue): string | undefined =>
    issue.code === 'invalid_type' ? `expected a key for each symbol, such as ${example}.` : undefined;
  return z
    .preprocess(checkKeys, z.record(key, value, { error }))
    .transform((record) => Object.entries(record)) as never;
}

/** Text that is compared with a FIX field, so it becomes its UTF-8 bytes, one a character. */
export const wireName = name.transform(toWire);

export const portNumber = wholeNumber(0, 65_535);

export const origin = choice(['customer', 'broker-dealer', 'market-maker']);

export const fixVersion = scalar<FixVersion>(listed(FIX_VERSIONS), parseVersion);

export const flagOrDuration = scalar<boolean | number>(
  'true, false or a duration such as 500ms',
  (text) => readFlag(text) ?? readDuration(text),
  ANY_SCALAR,
);

/** Whole hundredths, from `0.25`, `25%` or `25`. */
export function proportion(mostPercent: number): z.ZodType<number> {
  return scalar<number>(`a share in whole hundredths, such as 0.25 or 25%, up to ${mostPercent}%`, (text) => {
    const [, digits, percentSign] = /^(\d{1,3}(?:\.\d{1,9})?|\.\d{1,9}) ?(%?)$/.exec(text) ?? [];
    if (digits === undefined) return undefined;
    const amount = new Decimal(digits);
    const percent = !percentSign && amount.lte(1) ? amount.times(100) : amount;
    return percent.isInteger() && percent.lte(mostPercent) ? percent.toNumber() : undefined;
  });
}

export interface TlsKeys {
  cert: string;
  key?: string;
  passphrase?: string;
  ca?: string[];
  requireClientCertificate?: boolean;
}

export function tlsSchema(): z.ZodType<TlsKeys> {
  const pem = scalar<string>('the path of a PEM file', (text) => text || undefined);
  return z.strictObject({
    cert: pem.describe("The venue's certificate: a PEM file, or a PKCS#12 key store."),
    ...optionalKeys({
      key: [pem, "The certificate's private key, a PEM file. Not needed if cert holds it too."],
      passphrase: [name, 'Opens an encrypted key or key store.'],
      ca: [listOf(pem), "The authorities that sign clients' certificates, as PEM or DER files."],
      requireClientCertificate: [flag, 'Refuse a client that has no certificate signed by ca.'],
    }),
  });
}

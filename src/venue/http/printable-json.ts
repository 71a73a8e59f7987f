import { printable } from '../../fix/describe';

/** The market keeps clients' text as wire bytes. This gives the answer with each string as its sender wrote it. */
export function printableJson(answer: unknown): Response {
  const json = JSON.stringify(answer, (_key, value) =>
    typeof value === 'string' ? printable(value) : value,
  );
  return new Response(json, { headers: { 'content-type': 'application/json' } });
}

export type Query = Readonly<Record<string, string | number | null | undefined>>;

/** The venue answered, and said no. Any other error means that it could not be reached. */
export class Refusal extends Error {}

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([key, value]) =>
    value || value === 0 ? [[key, String(value)]] : [],
  );
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

export async function fetchText(path: string, options?: RequestInit): Promise<string> {
  const response = await fetch(path, options);
  const text = await response.text();
  if (!response.ok) throw new Refusal(JSON.parse(text).error);
  return text;
}

export async function fetchJson<T>(path: string, options?: RequestInit): Promise<T> {
  return JSON.parse(await fetchText(path, options));
}

export const causeOf = (error: unknown): string =>
  error instanceof Refusal ? error.message : 'The venue does not answer. Is it still running?';

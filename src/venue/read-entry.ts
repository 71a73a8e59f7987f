import { dictionaryFor } from '../fix/describe';
import type { Dictionary } from '../fix/dictionary';
import { FixMessage } from '../fix/message';
import { structure } from '../fix/validate';
import type { MessageEntry } from './transcript';

export interface ReadMessage {
  readonly entry: MessageEntry;
  readonly message: FixMessage;
  readonly dictionary: Dictionary;
}

/** The entry's message, parsed and with its groups found; undefined if it is garbled. */
export function readEntry(entry: MessageEntry): ReadMessage | undefined {
  const message = new FixMessage();
  if (message.parse(entry.bytes, 0, entry.bytes.length) !== undefined) return undefined;
  const dictionary = dictionaryFor(message, entry.note === 'step' ? undefined : (entry.version ?? undefined));
  structure(message, dictionary);
  return { entry, message, dictionary };
}

import type { Field } from '../fix/message';
import type { ReadMessage } from '../venue/read-entry';

/** The fields between the header and the trailer. */
export function bodyOf({ message, dictionary }: ReadMessage): Field[] {
  return message.fields().filter(([tag]) => !dictionary.isHeaderTag(tag) && !dictionary.isTrailerTag(tag));
}

/** Equal for two messages that say the same, in whatever order of fields. */
export function contentOf(read: ReadMessage, ignoredTag?: number): string {
  const fields = bodyOf(read).flatMap(([tag, value]) => (tag === ignoredTag ? [] : `${tag}=${value}`));
  return [read.message.msgType, ...fields.sort()].join('\x01');
}

/** The largest BodyLength(9) that is read. */
export const MAX_MESSAGE_BYTES = 1024 * 1024;

/** The most entries in one repeating group. */
export const MAX_GROUP_ENTRIES = 10_000;

export const MAX_DICTIONARY_BYTES = 32 * 1024 * 1024;

/** How deeply a dictionary's components and groups may nest. */
export const MAX_DICTIONARY_DEPTH = 40;

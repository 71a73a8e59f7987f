const MIB = 1024 * 1024;

/** docs/limits.md says what happens past each. */
export const SESSION_LIMITS = {
  logonTimeoutMs: 10_000,
  bytesBeforeLogon: 64 * 1024,
  connections: 2_000,
  wildcardSessions: 10_000,
  compIdLength: 128,
  /** Messages kept while an earlier one is missing, or while a fault delays them. */
  queuedMessages: 20_000,
  queuedBytes: 16 * MIB,
  backlogBytes: 64 * MIB,
  /** Backlogs, unfinished messages and messages behind a gap, of all connections together. */
  heldBytes: 256 * MIB,
} as const;

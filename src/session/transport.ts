/** One client's byte stream, as the session layer sees it: a socket, or a scenario's stand-in for one. */
export interface Transport {
  readonly remote: string;
  /** The listener's configured port; null where ports mean nothing. */
  readonly port: number | null;
  /** May keep the buffer, unless `releasesBuffers`. */
  write(bytes: Buffer): void;
  /** It holds on to none of what it was given once its backlog is empty. */
  readonly releasesBuffers?: boolean;
  /** With `isAbrupt`, what the client has not read is dropped. */
  close(isAbrupt: boolean): void;
  /** Written, and not yet taken by the network. */
  backlogBytes(): number;
}

/** What a transport tells the session layer. Each call may make output, and may bring `nextDueMs` forward. */
export interface Connection {
  receive(bytes: Buffer): void;
  closed(): void;
  /** The backlog has emptied. */
  drained(): void;
}

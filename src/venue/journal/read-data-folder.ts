import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { SessionIdentity } from '../../session/session-store';
import { RecordFile } from '../../storage/record-file';
import { asUserError } from '../../storage/storage-error';
import { UserError } from '../../user-error';
import { JOURNAL_NAME } from './data-folder';
import { EntryCursor, EntryKind, NUMBER_BYTES } from './entries';

export type DataFolderItem =
  | { kind: 'session'; identity: SessionIdentity }
  /** An application message that the venue acted on. */
  | { kind: 'message'; party: string; marketMs: number; bytes: Buffer }
  | { kind: 'input'; marketMs: number; value: unknown }
  /** An outbound message as it was first numbered, whether or not the client was there. */
  | { kind: 'sent'; session: SessionIdentity; bytes: Buffer }
  /** The session's sequence numbers started again. */
  | { kind: 'reset'; session: SessionIdentity; wallMs: number }
  /** Always last: an unfinished record, which a crash left or a running venue is writing. */
  | { kind: 'torn'; text: string };

/**
 * Everything in a data folder's journal, in order, in little memory. It takes no lock and changes nothing, so a
 * venue may be running there. The caller may keep the buffers. Damage is a UserError, thrown when it is reached.
 */
export function* readDataFolder(folder: string): Generator<DataFolderItem> {
  const file = new RecordFile(join(folder, JOURNAL_NAME));
  if (!existsSync(file.path))
    throw new UserError(
      `${folder} is not a data folder: it has no file named ${JOURNAL_NAME}. Name the folder that the venue was given with --data.`,
    );
  const names: Names = { sessions: [], parties: [] };
  try {
    file.open();
    for (const record of file.records()) {
      for (const entry = EntryCursor.of(record); entry.next();) {
        const item = itemOf(entry, names);
        if (item !== undefined) yield item;
      }
      file.length = record.end;
    }
    if (file.tornBytes > 0)
      yield {
        kind: 'torn',
        text: `The last record of ${file.path} is torn, and is left out: ${file.tornBytes} bytes at offset ${file.length}.`,
      };
  } catch (error) {
    throw asUserError(folder, error);
  } finally {
    file.close();
  }
}

interface Names {
  readonly sessions: SessionIdentity[];
  readonly parties: string[];
}

function itemOf(entry: EntryCursor, { sessions, parties }: Names): DataFolderItem | undefined {
  const copy = (skip: number): Buffer => Buffer.from(entry.bytes.subarray(entry.start + skip, entry.end));
  switch (entry.kind) {
    case EntryKind.Session:
      sessions.push(entry.json() as SessionIdentity);
      return { kind: 'session', identity: sessions[sessions.length - 1] };
    case EntryKind.Party:
      parties.push(entry.json() as string);
      return undefined;
    case EntryKind.Message:
      return {
        kind: 'message',
        party: parties[entry.subject],
        marketMs: entry.number(),
        bytes: copy(NUMBER_BYTES),
      };
    case EntryKind.Input:
      return { kind: 'input', marketMs: entry.number(), value: entry.json(NUMBER_BYTES) };
    case EntryKind.Sent:
      return { kind: 'sent', session: sessions[entry.subject], bytes: copy(0) };
    case EntryKind.Reset:
      return { kind: 'reset', session: sessions[entry.subject], wallMs: entry.number() };
    default:
      return undefined;
  }
}

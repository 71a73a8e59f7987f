import { ChunkedColumn } from './chunked-column';
import { MemoryLog } from './memory-log';
import type { Column, RecordLog, Storage } from './storage';

/** Storage that lasts as long as the process. The same name gives the same log or column. */
export function memoryStorage(): Storage {
  const logs = new Map<string, RecordLog>();
  const columns = new Map<string, Column>();
  return {
    log(name) {
      const log = logs.get(name) ?? new MemoryLog();
      logs.set(name, log);
      return log;
    },
    column(name, type) {
      const column = columns.get(name) ?? new ChunkedColumn(type);
      columns.set(name, column);
      return column;
    },
  };
}

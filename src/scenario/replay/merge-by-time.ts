import type { LoggedSession } from './log-sessions';
import type { Happening } from './recording';
import { isBefore, type Rank, rankOf } from './venue-order';

type Batches = AsyncIterable<readonly Happening[]>;

/** Each part is a reading of the whole log. */
const MOST_PARTS = 16;
const BATCH = 1_000;

/** The parts of a file that is several sessions' logs end to end; one part for any other. */
export function partsOf(sessions: readonly LoggedSession[]): LoggedSession[][] {
  const parts: LoggedSession[][] = [];
  let [lastLine, lastMs] = [0, -Infinity];
  for (const session of sessions) {
    const goesBack =
      session.firstLine > lastLine && session.firstMs <= lastMs && session.ownParty === undefined;
    if (parts.length === 0 || (goesBack && parts.length < MOST_PARTS)) parts.push([]);
    parts.at(-1)!.push(session);
    lastLine = Math.max(lastLine, session.lastLine);
    lastMs = Math.max(lastMs, session.lastMs);
  }
  return parts;
}

function placeOf(happening: Happening, before: Rank): Rank {
  if (happening.kind === 'answer') return rankOf(happening.message);
  if (happening.kind === 'request')
    return happening.answer ? rankOf(happening.answer) : [rankOf(happening.message)[0], 0];
  return happening.kind === 'logout' ? [happening.sentMs ?? before[0], Infinity] : before;
}

async function* ranked(batches: Batches): AsyncGenerator<{ happening: Happening; rank: Rank }> {
  let rank: Rank = [0, 0];
  for await (const batch of batches)
    for (const happening of batch) yield { happening, rank: (rank = placeOf(happening, rank)) };
}

export async function* mergeByTime(parts: readonly Batches[]): Batches {
  const readers = parts.map(ranked);
  try {
    const heads = await Promise.all(readers.map(async (reader) => (await reader.next()).value));
    const batch: Happening[] = [];
    for (;;) {
      let first = -1;
      heads.forEach((head, at) => {
        const best = heads[first]?.rank;
        if (head && (!best || isBefore(head.rank, best))) first = at;
      });
      if (first < 0) return yield batch;
      if (batch.push(heads[first].happening) >= BATCH) yield batch.splice(0);
      heads[first] = (await readers[first].next()).value;
    }
  } finally {
    for (const reader of readers) await reader.return(undefined);
  }
}

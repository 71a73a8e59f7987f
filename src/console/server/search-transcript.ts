import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Transcript } from '../../venue/transcript';
import type { EntryTest } from './entry-filter';

/** The longest that a search keeps an order waiting. */
const SLICE_MS = 1;
/** While messages flow, a search rests between slices, and so leaves trading nineteen parts in twenty. */
const REST_MS = 20;

/** The indexes from `from` up to `to` whose entries pass, found in the venue's spare moments. */
export async function searchTranscript(
  transcript: Transcript,
  from: number,
  to: number,
  isWanted: EntryTest,
  abandoned: AbortSignal,
): Promise<number[]> {
  const found: number[] = [];
  let next = from;
  let seenIndex = transcript.nextIndex;
  while (next < Math.min(to, transcript.nextIndex) && !abandoned.aborted) {
    const untilMs = performance.now() + SLICE_MS;
    next = Math.max(next, transcript.firstIndex);
    for (const entry of transcript.since(next)) {
      if (entry.index >= to) break;
      if (isWanted(entry)) found.push(entry.index);
      next = entry.index + 1;
      if (performance.now() >= untilMs) break;
    }
    const isTrading = transcript.nextIndex !== seenIndex;
    seenIndex = transcript.nextIndex;
    await (isTrading ? setTimeout(REST_MS, null, { ref: false }) : setImmediate());
  }
  return found;
}

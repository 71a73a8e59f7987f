import { describeDifference, type Difference } from './difference';
import type { Recording } from './recording';

const MOST_SHOWN = 50;

/** Counts every difference and keeps the earliest, which are usually the cause of the rest. */
export class DifferenceList {
  count = 0;
  private readonly earliest: Difference[] = [];

  add(difference: Difference): void {
    const { earliest } = this;
    this.count++;
    earliest.splice(earliest.findLastIndex(({ line }) => line <= difference.line) + 1, 0, difference);
    earliest.length = Math.min(earliest.length, MOST_SHOWN);
  }

  describe(recording: Recording, other: 'replay' | 'client'): string[] {
    const lines = this.earliest.flatMap((each) =>
      describeDifference(each, recording.placeOf(each.line), other),
    );
    return this.count > MOST_SHOWN ? [...lines, `... and ${this.count - MOST_SHOWN} more`] : lines;
  }
}

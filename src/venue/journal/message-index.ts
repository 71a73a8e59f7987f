import type { Column } from '../../storage/storage';

/** Messages with consecutive numbers. Their positions, less `base`, start at `index` in the column. */
export interface Run {
  readonly seqNum: number;
  readonly index: number;
  readonly base: number;
  count: number;
}

const MAX_UINT32 = 0xffff_ffff;

/** Where each of a session's messages lies, in four bytes a message, however far numbers and positions jump. */
export class MessageIndex {
  constructor(
    private readonly offsets: Column,
    readonly runs: Run[] = [],
  ) {}

  /** Numbers and positions must both rise. */
  add(seqNum: number, position: number): void {
    let run = this.runs.length > 0 ? this.runs[this.runs.length - 1] : null;
    if (
      run === null ||
      run.seqNum + run.count !== seqNum ||
      run.index + run.count !== this.offsets.length ||
      position - run.base > MAX_UINT32
    ) {
      run = { seqNum, index: this.offsets.length, base: position, count: 0 };
      this.runs.push(run);
    }
    this.offsets.push(position - run.base);
    run.count++;
  }

  find(seqNum: number): number | undefined {
    let low = 0;
    for (let high = this.runs.length - 1; low <= high;) {
      const middle = (low + high) >>> 1;
      const run = this.runs[middle];
      if (seqNum < run.seqNum) high = middle - 1;
      else if (seqNum < run.seqNum + run.count)
        return run.base + this.offsets.get(run.index + seqNum - run.seqNum);
      else low = middle + 1;
    }
    return undefined;
  }

  forgetFrom(seqNum: number): void {
    for (let run = this.runs.at(-1); run !== undefined; run = this.runs.at(-1)) {
      if (run.seqNum < seqNum) {
        run.count = Math.min(run.count, seqNum - run.seqNum);
        return;
      }
      this.runs.pop();
    }
  }
}

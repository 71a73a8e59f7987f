import type { TranscriptEntry } from '../../venue/transcript';
import type { CheckText, Result } from '../check';

const MOST_FINDINGS_SHOWN = 5;

export interface Finding {
  readonly text: string;
  /** The last is the message at fault. */
  readonly evidence: readonly TranscriptEntry[];
}

export type WatchText = Omit<CheckText, 'suite'> & {
  /** What it looks at, in the plural. */
  readonly subjects: string;
};

/** A check that has no steps: it judges whatever the client does, all through the run. */
export class Watch {
  judged = 0;
  latest: Finding | undefined;
  private readonly findings: Finding[] = [];
  private faults = 0;
  private sample: readonly TranscriptEntry[] = [];

  constructor(private readonly text: WatchText) {}

  /** One occasion, with what was wrong with it, if anything. */
  judge(fault: string | undefined | false, ...evidence: TranscriptEntry[]): void {
    this.judged++;
    if (!fault) return void (this.sample = evidence);
    this.latest = { text: fault, evidence };
    if (++this.faults <= MOST_FINDINGS_SHOWN) this.findings.push(this.latest);
  }

  result(isOver: boolean): Result {
    const { subjects, ...text } = this.text;
    const base = { ...text, suite: 'conduct', attempts: 1, durationMs: 0 };
    if (this.faults > 0) {
      const more = this.faults - this.findings.length;
      const lines = [...this.findings.map((finding) => finding.text), ...(more ? [`And ${more} more.`] : [])];
      const evidence = [...new Set(this.findings.flatMap((finding) => finding.evidence))];
      return { ...base, status: 'failed', detail: lines.join('\n'), evidence };
    }
    if (!isOver) return { ...base, status: 'pending', detail: '' };
    if (this.judged === 0)
      return {
        ...base,
        status: 'not-exercised',
        isExcused: true,
        detail: `There were no ${subjects} to judge.`,
      };
    const detail = `No fault in ${subjects}: ${this.judged} judged. The last is shown.`;
    return { ...base, status: 'passed', detail, evidence: this.sample };
  }
}

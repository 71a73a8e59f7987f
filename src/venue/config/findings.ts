import type { Problem } from './check-shape';
import { problemAt, type KeyPath, type Locate } from './wording';

/** What is wrong with a configuration, gathered so that the user hears of it all at once. */
export class Findings {
  readonly problems: Problem[] = [];
  private readonly warningsBySubject = new Map<string, string>();

  constructor(private readonly locate?: Locate) {}

  get warnings(): string[] {
    return [...this.warningsBySubject.values()];
  }

  refuse(path: KeyPath, text: string): void {
    this.problems.push({ path, text });
  }

  /** The same text is given once, however many sessions share its cause. */
  warn(path: KeyPath, text: string): void {
    if (!this.warningsBySubject.has(text))
      this.warningsBySubject.set(text, problemAt(path, text, this.locate));
  }
}

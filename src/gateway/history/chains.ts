/** The newest record overall and under each name, from which a list runs back through a RecordLog. */
export class Chains {
  newest = 0;
  private newestByName = new Map<string, number>();

  newestOf(name: string): number {
    return this.newestByName.get(name) ?? 0;
  }

  advance(name: string, position: number): void {
    this.newest = position;
    this.newestByName.set(name, position);
  }

  snapshot(): ChainsSnapshot {
    return { newest: this.newest, byName: [...this.newestByName] };
  }

  restore(snapshot: ChainsSnapshot): void {
    this.newest = snapshot.newest;
    this.newestByName = new Map(snapshot.byName);
  }
}

export interface ChainsSnapshot {
  readonly newest: number;
  readonly byName: readonly (readonly [string, number])[];
}

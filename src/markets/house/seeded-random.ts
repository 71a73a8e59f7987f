/** A counter passed through a mixing function, so that its whole state is one number. */
export class SeededRandom {
  state: number;

  constructor(seed: number) {
    this.state = (seed ^ Math.floor(seed / 2 ** 32)) | 0;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Exponential, with mean 1. */
  wait(): number {
    return -Math.log(1 - this.fraction());
  }

  /** Normal, with mean 0 and deviation 1. */
  gaussian(): number {
    return Math.sqrt(2 * this.wait()) * Math.cos(2 * Math.PI * this.fraction());
  }
}

/** Bytes that go into many messages, packed so that they can be written four at a time. */
export class PreparedText {
  readonly length: number;
  private readonly words: number[] = [];

  /** One character a byte. */
  constructor(text: string) {
    this.length = text.length;
    for (let at = 0; at < text.length; at++)
      this.words[at >> 2] = (this.words[at >> 2] ?? 0) | ((text.charCodeAt(at) & 0xff) << (8 * (at & 3)));
  }

  /** Returns where it ends. Up to three bytes past that are overwritten. */
  writeTo(view: DataView, start: number): number {
    const { words } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(start + 4 * index, words[index], true);
    return start + this.length;
  }
}

import type { Column, Storage } from '../../storage/storage';

const FIRST_SLOTS = 256;
const MAX_LOAD = 0.6;

/** FNV-1a, with a last mix so that ids which count up spread over the low bits. */
function hashOf(party: string, clOrdId: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < party.length; i++) hash = Math.imul(hash ^ party.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ 1, 0x01000193);
  for (let i = 0; i < clOrdId.length; i++) hash = Math.imul(hash ^ clOrdId.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) >>> 0;
}

const pack = (id: number): number => (id > 0 ? id * 2 : 1 - id * 2);
const unpack = (packed: number): number => (packed % 2 === 0 ? packed / 2 : (1 - packed) / 2);

/**
 * From a party's ClOrdID to the id of the order that last used it. Only hashes are kept, so each hit is
 * confirmed against the order itself. The table of slots is derived, and is never stored.
 */
export class ClOrdIdIndex {
  private readonly hashes: Column;
  private readonly ids: Column;
  /** Each holds an entry's number plus one. */
  private slots = new Uint32Array(0);

  constructor(
    storage: Storage,
    private readonly hasUsed: (id: number, party: string, clOrdId: string) => boolean,
  ) {
    this.hashes = storage.column('cl-ord-id-hashes', 'uint32');
    this.ids = storage.column('cl-ord-id-orders', 'uint32');
  }

  /** 0 if there is none. */
  find(party: string, clOrdId: string): number {
    const slot = this.slotOf(hashOf(party, clOrdId), party, clOrdId);
    const entry = this.slots[slot];
    return entry === 0 ? 0 : unpack(this.ids.get(entry - 1));
  }

  put(party: string, clOrdId: string, id: number): void {
    const hash = hashOf(party, clOrdId);
    const slot = this.slotOf(hash, party, clOrdId);
    if (this.slots[slot] !== 0) return this.ids.set(this.slots[slot] - 1, pack(id));
    this.hashes.push(hash);
    this.ids.push(pack(id));
    this.slots[slot] = this.hashes.length;
  }

  /** The columns have changed underneath. */
  forgetSlots(): void {
    this.slots = new Uint32Array(0);
  }

  /** The slot that holds this ClOrdID, or the empty one where it belongs. */
  private slotOf(hash: number, party: string, clOrdId: string): number {
    if (this.hashes.length >= this.slots.length * MAX_LOAD) this.rebuild();
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] - 1;
      if (entry < 0) return slot;
      if (this.hashes.get(entry) === hash && this.hasUsed(unpack(this.ids.get(entry)), party, clOrdId))
        return slot;
    }
  }

  private rebuild(): void {
    const count = this.hashes.length;
    let size = FIRST_SLOTS;
    while (count >= size * MAX_LOAD) size *= 2;
    const slots = new Uint32Array(size);
    for (let entry = 0; entry < count; entry++) {
      let slot = this.hashes.get(entry) & (size - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = entry + 1;
    }
    this.slots = slots;
  }
}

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
  /** The bits that number a slot hold an entry's number plus one, and the rest repeat those of its hash. */
  private slots = new Int32Array(0);

  constructor(
    storage: Storage,
    private readonly hasUsed: (id: number, party: string, clOrdId: string) => boolean,
  ) {
    this.hashes = storage.column('cl-ord-id-hashes', 'uint32');
    this.ids = storage.column('cl-ord-id-orders', 'uint32');
  }

  /** 0 if there is none. */
  find(party: string, clOrdId: string): number {
    const entry = this.entryIn(this.slotOf(hashOf(party, clOrdId), party, clOrdId));
    return entry < 0 ? 0 : unpack(this.ids.get(entry));
  }

  put(party: string, clOrdId: string, id: number): void {
    const hash = hashOf(party, clOrdId);
    const slot = this.slotOf(hash, party, clOrdId);
    const entry = this.entryIn(slot);
    if (entry >= 0) return this.ids.set(entry, pack(id));
    this.hashes.push(hash);
    this.ids.push(pack(id));
    this.slots[slot] = (hash & -this.slots.length) | this.hashes.length;
  }

  /** The columns have changed underneath. */
  forgetSlots(): void {
    this.slots = new Int32Array(0);
  }

  /** -1 if the slot is empty. */
  private entryIn(slot: number): number {
    return (this.slots[slot] & (this.slots.length - 1)) - 1;
  }

  /** The slot that holds this ClOrdID, or the empty one where it belongs. */
  private slotOf(hash: number, party: string, clOrdId: string): number {
    if (this.hashes.length >= this.slots.length * MAX_LOAD) this.rebuild();
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] === 0) return slot;
      if (((slots[slot] ^ hash) & ~mask) !== 0) continue;
      const entry = this.entryIn(slot);
      if (this.hashes.get(entry) === hash && this.hasUsed(unpack(this.ids.get(entry)), party, clOrdId))
        return slot;
    }
  }

  private rebuild(): void {
    const count = this.hashes.length;
    let size = FIRST_SLOTS;
    while (count >= size * MAX_LOAD) size *= 2;
    const slots = new Int32Array(size);
    for (let entry = 0; entry < count; entry++) {
      const hash = this.hashes.get(entry);
      let slot = hash & (size - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = (hash & -size) | (entry + 1);
    }
    this.slots = slots;
  }
}

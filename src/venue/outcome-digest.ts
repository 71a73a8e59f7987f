import type { EngineEvent } from '../engine/events';

const FNV_PRIME = 0x01000193;

/**
 * One number for what inputs did to orders, by which a restart knows that repeating them did the same. It leaves
 * out all wording, which is free to change. The arithmetic is part of the data folder's format.
 */
export class OutcomeDigest {
  private hash = 0;

  add(event: EngineEvent): void {
    switch (event.type) {
      case 'filled':
        this.mix(event.fill.price);
        break;
      case 'accepted':
      case 'pending-new':
      case 'replaced':
      case 'cancelled':
      case 'rejected':
        break;
      default:
        return;
    }
    const { id, filledQty, leavesQty } = event.order;
    this.mix(id);
    this.mix(filledQty);
    this.mix(leavesQty);
  }

  /** Of the events since the last call. */
  take(lastExecId: number): number {
    this.mix(lastExecId);
    const { hash } = this;
    this.hash = 0;
    return hash;
  }

  private mix(value: number): void {
    this.hash = Math.imul(this.hash ^ value, FNV_PRIME);
  }
}

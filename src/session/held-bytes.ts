import { SESSION_LIMITS } from './limits';
import type { Link } from './link';

/** What all connections hold in memory. Each is within its own limits, but there may be thousands. */
export class HeldBytes {
  /** It is too high while a link that has since drained has not been counted again. */
  private total = 0;

  constructor(private readonly links: ReadonlySet<Link>) {}

  /** Past the limit, the connection that holds most is dropped. */
  update(link: Link): void {
    this.count(link);
    if (this.total <= SESSION_LIMITS.heldBytes) return;
    let largest = link;
    for (const each of this.links) {
      this.count(each);
      if (each.countedBytes > largest.countedBytes) largest = each;
    }
    if (this.total <= SESSION_LIMITS.heldBytes) return;
    largest.shed(
      `The venue is holding over ${SESSION_LIMITS.heldBytes / 2 ** 20} MiB of unread output and unfinished input for its clients, and most for this one. It can log on again and ask for a resend.`,
    );
    this.count(largest);
  }

  private count(link: Link): void {
    const bytes = link.heldBytes;
    this.total += bytes - link.countedBytes;
    link.countedBytes = bytes;
  }
}

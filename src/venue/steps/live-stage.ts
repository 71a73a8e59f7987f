import type { Origin } from '../../engine/commands';
import { encodeMessage } from '../../fix/message-writer';
import { beginStringOf } from '../../fix/versions';
import { SimulatedClock } from '../simulated-clock';
import { STEP_VERSION } from '../trading';
import type { Venue } from '../venue';
import type { Compose, Stage } from './step-kind';

/** Steps act for parties behind their backs: messages go straight to the gateway, and take no sequence number. */
export class LiveStage implements Stage {
  readonly countsUndelivered: boolean = true;
  private readonly waits = new Set<() => void>();

  constructor(private readonly venue: Venue) {}

  send(party: string, compose: Compose, origin?: Origin): string | undefined {
    const { venue } = this;
    const bytes = encodeMessage(beginStringOf(STEP_VERSION), compose(STEP_VERSION));
    // A CompID that the configuration does not describe is whatever the step needs it to be.
    const claimed = venue.parties.isListed(party) ? undefined : origin;
    return venue.batch(() => {
      const { session } = venue.parties.named(party);
      venue.transcript.addMessage(venue.wall.now(), 'in', session, bytes, 0, bytes.length, 'step');
      return venue.apply({ kind: 'message', party, origin: claimed, fix: bytes.toString('latin1') });
    });
  }

  async until(isDone: () => boolean, withinMs: number): Promise<boolean> {
    const { wall, transcript } = this.venue;
    if (wall instanceof SimulatedClock) return wall.advanceUntil(isDone, withinMs);
    if (isDone()) return true;
    return new Promise((resolve) => {
      const finish = (outcome = false): void => {
        alarm.set(Infinity);
        unsubscribe();
        this.waits.delete(finish);
        resolve(outcome);
      };
      const alarm = wall.alarm(() => finish(isDone()));
      const unsubscribe = transcript.subscribe(() => isDone() && finish(true));
      alarm.set(wall.now() + withinMs);
      this.waits.add(finish);
    });
  }

  /** Ends every wait, unmet. */
  abandonWaits(): void {
    for (const finish of [...this.waits]) finish();
  }
}

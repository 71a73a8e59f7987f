import { printable } from '../../fix/printable';
import type { Venue } from '../../venue/venue';
import { ClientPlayer, type Session } from './client-player';
import type { Comparison } from './compare-fields';
import type { Difference } from './difference';
import type { Recording } from './recording';

/** Gives each client that logs on the session that its CompID had in the recording, or the only one there is. */
export class ClientPlayers {
  /** Settles when every play that has begun is over. */
  readonly done: Promise<void>;
  private readonly bySession = new Map<Session, ClientPlayer>();
  private readonly unplayed: Set<string>;
  private playing = 0;
  private end!: { resolve(): void; reject(error: unknown): void };

  constructor(
    private readonly recording: Recording,
    private readonly venue: Venue,
    private readonly comparison: Comparison,
    private readonly onDifference: (difference: Difference) => void,
  ) {
    this.unplayed = new Set(recording.parties.keys());
    this.done = new Promise((resolve, reject) => (this.end = { resolve, reject }));
    venue.answerer = (session, message) => void this.playerOf(session)?.inbox.push(message.copy());
    venue.transcript.onEvent(({ kind, party }) => {
      if (kind === 'logon') queueMicrotask(() => this.welcome(venue.sessions.session(party!)!));
    });
  }

  get players(): ClientPlayer[] {
    return [...this.bySession.values()];
  }

  stop(): void {
    for (const player of this.players) player.stop();
    if (this.playing === 0) this.end.resolve();
  }

  private welcome(session: Session): void {
    if (this.playerOf(session)) return;
    const left = [...this.unplayed].map((party) => printable(this.recording.parties.get(party)!.compId));
    const cure = left.length > 0 ? `Log on as ${left.slice(0, 12).join(' or ')}.` : 'All are being played.';
    this.venue.batch(() => session.logout(`The log has no session for this CompID. ${cure}`));
  }

  private playerOf(session: Session): ClientPlayer | undefined {
    const known = this.bySession.get(session);
    if (known) return known;
    const { parties } = this.recording;
    const fits = (name: string): boolean =>
      parties.size === 1 || parties.get(name)!.compId === session.identity.compId;
    const party = [...this.unplayed].find(fits);
    if (party === undefined) return undefined;
    this.unplayed.delete(party);
    const player = new ClientPlayer(this.venue, session, party, this.comparison, this.onDifference);
    this.bySession.set(session, player);
    this.playing++;
    player.play(this.recording).then(() => --this.playing === 0 && this.end.resolve(), this.end.reject);
    return player;
  }
}

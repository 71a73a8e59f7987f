import { Tag } from '../fix/tags';
import { type FixVersion, isAtLeast } from '../fix/versions';
import { UserError } from '../user-error';
import { LiveStage } from '../venue/steps/live-stage';
import { present } from '../venue/steps/order-fields';
import type { Compose, Stage } from '../venue/steps/step-kind';
import type { Venue } from '../venue/venue';
import { type ClientIdentity, SimulatedClient } from './simulated-client';

const DEFAULT_VERSION = 'FIX.4.4';

/** Parties speak FIX through the session layer, as simulated clients. For one that is away or real, steps act directly. */
export class ScenarioStage implements Stage {
  readonly countsUndelivered = false;
  private readonly clients = new Map<string, SimulatedClient>();
  private readonly direct: LiveStage;

  constructor(
    private readonly venue: Venue,
    /** The CompIDs of the user's own clients. */
    readonly realParties: readonly string[],
  ) {
    this.direct = new LiveStage(venue);
  }

  /** The simulated client of that CompID. Another version is another client. */
  client(party: string, version?: FixVersion): SimulatedClient {
    const compId = party.split('@')[0];
    if (this.realParties.includes(compId))
      throw new UserError(`${compId} is your own client, so the scenario cannot do this for it.`);
    let client = this.clients.get(compId);
    if (!client || (version && !client.isConnected && version !== client.identity.version)) {
      client = new SimulatedClient(this.venue, this.identityOf(compId, version));
      this.clients.set(compId, client);
    }
    return client;
  }

  hasClient(compId: string): boolean {
    return this.clients.has(compId);
  }

  /** A refusal is no failure here: it reaches the party as a message, which the scenario may expect. */
  send(party: string, compose: Compose, origin?: Parameters<Stage['send']>[2]): undefined {
    const client = this.clients.get(party.split('@')[0]);
    if (client?.isLoggedOn) client.send(compose(client.identity.version));
    else this.direct.send(party, compose, origin);
    this.settle();
    return undefined;
  }

  until(isDone: () => boolean, withinMs: number): Promise<boolean> {
    this.settle();
    return this.direct.until(isDone, withinMs);
  }

  /** Lets every simulated client read and answer, until none has more to read. */
  settle(): void {
    while ([...this.clients.values()].some((client) => client.pump()));
  }

  /** After a reset, sessions that are away start again at 1. */
  onReset(): void {
    for (const client of this.clients.values()) if (!client.isLoggedOn) client.forgetNumbers();
  }

  close(): void {
    this.direct.abandonWaits();
    for (const client of this.clients.values()) client.disconnect();
  }

  private identityOf(compId: string, wanted?: FixVersion): ClientIdentity {
    const { sessions, compId: ownCompId } = this.venue.settings;
    const fitting = sessions.filter((session) => !wanted || (session.version ?? wanted) === wanted);
    const settings =
      fitting.find((session) => session.compId === compId) ??
      fitting.find((session) => session.compId === '*');
    const version = wanted ?? settings?.version ?? DEFAULT_VERSION;
    const named = (id: string | null | undefined): string | undefined =>
      id === '*' || id === null ? undefined : id;
    const password = settings?.password;
    const hasPasswordField = isAtLeast(version, 'FIX.4.2');
    return {
      compId,
      venueCompId: named(settings?.venueCompId) ?? ownCompId,
      version,
      header: present([
        [Tag.SenderSubID, named(settings?.subId)],
        [Tag.SenderLocationID, named(settings?.locationId)],
        [Tag.TargetSubID, named(settings?.venueSubId)],
        [Tag.TargetLocationID, named(settings?.venueLocationId)],
      ]),
      credentials: present([
        [Tag.Username, hasPasswordField && settings?.username],
        [Tag.RawDataLength, !hasPasswordField && password?.length],
        [hasPasswordField ? Tag.Password : Tag.RawData, password],
      ]),
    };
  }
}

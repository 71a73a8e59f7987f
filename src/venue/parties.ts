import type { Party, PartyDirectory, PartySettings } from '../gateway/party';
import { DEFAULT_PARTY_SETTINGS } from '../gateway/party';
import { nearest } from '../nearest';
import type { Session } from '../session/session';
import { UserError } from '../user-error';
import type { ConfiguredSession } from './config/venue-settings';

interface Entry extends Party {
  session: Session;
}

const NOBODY: readonly Party[] = [];

/** Everyone who has a session here, or for whom a step has acted. */
export class Parties implements PartyDirectory {
  private readonly byName = new Map<string, Entry>();
  private readonly dropCopies: Party[] = [];
  private readonly copiersByName = new Map<string, readonly Party[]>();

  /** `standIn` makes a session that is always away, so that reports have a form before the client first logs on. */
  constructor(
    private readonly configured: readonly ConfiguredSession[],
    private readonly standIn: (name: string) => Session,
  ) {}

  get(name: string): Party | undefined {
    return this.byName.get(name);
  }

  all(): Iterable<Party> {
    return this.byName.values();
  }

  copiers(name: string): readonly Party[] {
    if (this.dropCopies.length === 0) return NOBODY;
    let copiers = this.copiersByName.get(name);
    if (!copiers) {
      const follows = (followed: string): boolean => followed === '*' || followed === name.split('@')[0];
      copiers = this.dropCopies.filter(({ settings }) => settings.dropCopy!.some(follows));
      this.copiersByName.set(name, copiers);
    }
    return copiers;
  }

  attach(session: Session): void {
    const known = this.byName.get(session.name);
    if (known) known.session = session;
    else this.add(session, (session.settings as ConfiguredSession).party);
  }

  /** The party of that name, which need not have logged on yet. */
  named(name: string): Party {
    const known = this.byName.get(name);
    if (known) return known;
    const settings = this.configuredFor(name)?.party;
    return this.add(this.standIn(name), settings ?? DEFAULT_PARTY_SETTINGS);
  }

  /** The name of the party that a step means by a CompID. Where several sessions share one, the one logged on. */
  resolve(compId: string): string {
    const known = this.byName.get(compId);
    if (known?.session.isLoggedOn) return compId;
    for (const [name, { session }] of this.byName)
      if (session.isLoggedOn && session.identity.compId === compId) return name;
    if (this.isKnown(compId)) return compId;

    const names = [...new Set(this.configured.map((settings) => settings.compId))];
    const guess = nearest(compId, names);
    const cure = guess
      ? `Did you mean ${guess}?`
      : `Use one of ${names.slice(0, 12).join(', ')}, or add it to sessions.`;
    throw new UserError(`No session has the CompID ${compId}. ${cure}`);
  }

  /** Whether the configuration names this CompID, and so says what it is. */
  isListed(name: string): boolean {
    const compId = this.byName.get(name)?.session.identity.compId ?? name;
    return this.configured.some((settings) => settings.compId === compId);
  }

  isKnown(name: string): boolean {
    return this.byName.has(name) || this.configuredFor(name) !== undefined;
  }

  private configuredFor(compId: string): ConfiguredSession | undefined {
    const { configured } = this;
    return (
      configured.find((entry) => entry.compId === compId) ?? configured.find((entry) => entry.compId === '*')
    );
  }

  private add(session: Session, settings: PartySettings): Party {
    const member = {
      id: session.name,
      firm: settings.firm ?? session.identity.compId,
      origin: settings.origin,
    };
    const party = { member, settings, session };
    this.byName.set(session.name, party);
    if (settings.dropCopy) {
      this.dropCopies.push(party);
      this.copiersByName.clear();
    }
    return party;
  }
}

import type { FixMessage } from '../fix/message';
import type { Application } from './application';
import { EchoApplication } from './echo-application';
import type { LayerContext } from './layer-context';
import { SESSION_LIMITS } from './limits';
import type { Claim } from './logon/claim';
import {
  connectionCriteria,
  explainUnknownCompId,
  identityCriteria,
  matchSettings,
} from './logon/match-settings';
import { Session } from './session';
import type { SessionSettings } from './session-settings';
import type { SessionIdentity, SessionStore } from './session-store';

/** Knows which settings a client falls under, and makes, names and finds sessions. */
export class SessionDirectory {
  readonly sessions: Session[] = [];
  private readonly byName = new Map<string, Session>();
  private readonly byKey = new Map<string, Session>();
  private readonly settingsByCompId = new Map<string, SessionSettings[]>();
  private readonly echo = new EchoApplication();
  private configuredCount = 0;

  constructor(
    private readonly settings: readonly SessionSettings[],
    private readonly application: Application,
    private readonly openStore: (identity: SessionIdentity) => SessionStore,
    private readonly context: LayerContext,
  ) {
    for (const one of settings) {
      const sameCompId = this.settingsByCompId.get(one.compId);
      if (sameCompId === undefined) this.settingsByCompId.set(one.compId, [one]);
      else sameCompId.push(one);
    }
  }

  createConfigured(): void {
    for (const settings of this.settings) {
      const { compId, venueCompId, version, validation } = settings;
      this.context.dictionaries.readAhead(validation);
      if (version === null) continue;
      const claim = { compId, venueCompId, version };
      if (compId !== '*' && venueCompId !== '*' && !this.find(claim, settings)) this.create(claim, settings);
    }
    this.configuredCount = this.sessions.length;
  }

  named(name: string): Session | undefined {
    return this.byName.get(name);
  }

  /** A string is a refusal. */
  settingsFor(claim: Claim, logon: FixMessage, port: number | null): SessionSettings | string {
    const candidates = this.candidatesFor(claim.compId);
    if (candidates.length === 0) return explainUnknownCompId(claim, this.settings);
    return matchSettings(candidates, [...identityCriteria(claim), ...connectionCriteria(logon, port)]);
  }

  find(claim: Claim, settings: SessionSettings): Session | undefined {
    return this.byKey.get(keyOf(claim, this.subIdOf(settings)));
  }

  checkRoom(): string | undefined {
    return this.sessions.length - this.configuredCount < SESSION_LIMITS.wildcardSessions
      ? undefined
      : `The venue has made ${SESSION_LIMITS.wildcardSessions} sessions for CompIDs that it was not given, which is its limit. Use one of those CompIDs again, or start a fresh venue.`;
  }

  private nameFor({ compId, venueCompId, version }: Claim, settings: SessionSettings): string {
    const subId = this.subIdOf(settings);
    const namesake = this.byName.get(compId)?.identity;
    if (namesake === undefined) return compId;
    const differences = [
      namesake.venueCompId === venueCompId ? null : venueCompId,
      namesake.version === version ? null : version,
      namesake.subId === subId ? null : subId?.split('/').filter(Boolean).join('/'),
    ];
    const stem = [compId, ...differences.filter(Boolean)].join('@');
    let name = stem;
    for (let count = 2; this.byName.has(name); count++) name = `${stem}@${count}`;
    return name;
  }

  create(claim: Claim, settings: SessionSettings, name = this.nameFor(claim, settings)): Session {
    const { compId, venueCompId, version } = claim;
    const identity = { name, compId, venueCompId, version, subId: this.subIdOf(settings) };
    const application = settings.application === 'echo' ? this.echo : this.application;
    const session = new Session(identity, settings, this.openStore(identity), application, this.context);
    session.faults = this.context.faults.get(name) ?? null;
    this.sessions.push(session);
    this.byName.set(name, session);
    this.byKey.set(keyOf(claim, identity.subId), session);
    application.onSession(session);
    return session;
  }

  restore(identity: SessionIdentity): Session | undefined {
    const existing = this.byKey.get(keyOf(identity, identity.subId));
    if (existing !== undefined) return existing.name === identity.name ? existing : undefined;
    const candidates = this.candidatesFor(identity.compId).filter(
      (one) => this.subIdOf(one) === identity.subId,
    );
    if (candidates.length === 0 || this.byName.has(identity.name)) return undefined;
    const settings = matchSettings(candidates, identityCriteria(identity));
    return typeof settings === 'string' ? undefined : this.create(identity, settings, identity.name);
  }

  /** The client's sub ID tells its sessions apart. Where two share that, all four IDs do. */
  private subIdOf(settings: SessionSettings): string | null {
    const subId = settings.subId === '*' ? null : settings.subId;
    const ids = allIdsOf(settings);
    const hasTwin = this.candidatesFor(settings.compId).some(
      (other) => other.subId === settings.subId && allIdsOf(other) !== ids,
    );
    return hasTwin ? ids : subId;
  }

  /** A CompID that is named never falls to a wildcard, which would let it past its own password. */
  private candidatesFor(compId: string): readonly SessionSettings[] {
    return this.settingsByCompId.get(compId) ?? this.settingsByCompId.get('*') ?? [];
  }
}

function allIdsOf({ subId, locationId, venueSubId, venueLocationId }: SessionSettings): string {
  return [subId, locationId, venueSubId, venueLocationId].join('/');
}

function keyOf({ compId, venueCompId, version }: Claim, subId: string | null): string {
  return [compId, venueCompId, version, subId].join('\x01');
}

import type { Member, Origin } from '../engine/commands';
import type { Session } from '../session/session';

/** What a session is to the market. Plain data. */
export interface PartySettings {
  readonly origin: Origin;
  /** Null makes the CompID the firm. */
  readonly firm: string | null;
  readonly cancelOnDisconnect: boolean;
  /** Null gives auction notices to market makers on FIX 4.4 and later. */
  readonly notices: boolean | null;
  /** The parties whose reports this session copies, `*` for all. Such a session cannot trade. */
  readonly dropCopy: readonly string[] | null;
}

export const DEFAULT_PARTY_SETTINGS: PartySettings = {
  origin: 'customer',
  firm: null,
  cancelOnDisconnect: false,
  notices: null,
  dropCopy: null,
};

export interface Party {
  /** Its id is the party's name. */
  readonly member: Member;
  readonly settings: PartySettings;
  /** Null while only steps have acted for it, so that its FIX version is unknown. */
  readonly session: Session | null;
}

export interface PartyDirectory {
  /** Undefined for the house. */
  get(name: string): Party | undefined;
  all(): Iterable<Party>;
  /** The drop-copy parties that follow this one. */
  copiers(name: string): readonly Party[];
}

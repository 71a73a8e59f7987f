import { readTextFile } from '../text-file';
import { UserError } from '../user-error';
import { combineSources } from '../venue/config/combine-sources';
import { fileSource } from '../venue/config/read-config';
import { type SettingsFlags, settingsFrom } from '../venue/config/settings-from';
import type { ConfiguredSession, VenueSettings } from '../venue/config/venue-settings';
import { listed, suggestion, visible } from '../venue/config/wording';
import { MAX_YAML_BYTES } from '../venue/config/yaml-document';
import type { Suite } from './suite-file';

/** The time that the FIX session test cases give for the answer to a Logout. */
const LOGOUT_ANSWER_MS = 10_000;

/** The suite's venue under the user's files, with the client's session made fit for the checks. */
export function suiteSettings(
  suite: Suite,
  files: readonly string[],
  flags: SettingsFlags & { readonly session?: string },
): VenueSettings {
  const own = [...new Set(files)].map((file) => fileSource(readTextFile(file, MAX_YAML_BYTES), file));
  const { config, locate, warnings } = combineSources([...suite.sources, ...own]);
  const settings = settingsFrom(config, { flags, locate, warnings });

  const wanted = flags.session;
  const compIds = [...new Set(settings.sessions.map(({ compId }) => compId))];
  const isListed = wanted === undefined || compIds.includes(wanted);
  if (!isListed && !compIds.includes('*'))
    throw new UserError(
      `--session: no session has the CompID ${visible(wanted)}.${suggestion(wanted, compIds) || ` The sessions are ${listed(compIds, 'and')}.`}`,
    );
  const mayBeGraded = ({ compId, party }: ConfiguredSession): boolean =>
    wanted === undefined ? !party.dropCopy : compId === (isListed ? wanted : '*');
  const fitted = (session: ConfiguredSession): ConfiguredSession => ({
    ...session,
    logoutTimeoutMs: Math.max(session.logoutTimeoutMs, LOGOUT_ANSWER_MS),
    party: suite.needsMarketMaker ? { ...session.party, origin: 'market-maker' } : session.party,
  });
  return {
    ...settings,
    sessions: settings.sessions.map((session) => (mayBeGraded(session) ? fitted(session) : session)),
  };
}

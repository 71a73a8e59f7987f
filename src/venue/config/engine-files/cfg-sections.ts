import { nearest } from '../../../nearest';
import { UserError } from '../../../user-error';
import { mentionsSecret, visible } from '../wording';
import type { Entry } from './engine-settings';
import { expandVariables } from './variables';

export interface CfgSection {
  readonly place: string;
  /** By key in lower case. */
  readonly entries: Map<string, Entry>;
}

export interface CfgSections {
  readonly defaults: CfgSection;
  readonly sessions: CfgSection[];
  readonly warnings: string[];
}

const isBlankOrComment = (line: string): boolean => /^($|[#;]|\/\/)/.test(line);

/** Whether the text starts as a QuickFIX settings file does, or has its headings. YAML does neither. */
export function isQuickFixSettings(text: string): boolean {
  const lines = text.split('\n').map((line) => line.trim());
  const first = lines.find((line) => !isBlankOrComment(line)) ?? '';
  return (
    /^(\[\s*\w+\s*\]|\w+\s*=)/.test(first) || lines.some((line) => /^\[\s*(default|session)\s*\]/i.test(line))
  );
}

/** Without quotes, and without a comment that a space sets apart. */
function bareValue(key: string, written: string): string {
  const quoted = /^\s*(?:"([^"]*)"|'([^']*)'|“([^”]*)”)\s*(?:[#;].*)?$/.exec(written);
  if (quoted) return quoted[1] ?? quoted[2] ?? quoted[3];
  const text = mentionsSecret(key) ? written.trim() : written;
  const commentStart = text.search(/\s(?:[#;]|\/\/\s)/);
  return (commentStart < 0 ? text : text.slice(0, commentStart)).trim();
}

/** The [DEFAULT] and [SESSION] sections. Keys above the first heading count as defaults. */
export function cfgSections(text: string, file: string): CfgSections {
  const sections: CfgSections = {
    defaults: { place: `${file}:1`, entries: new Map() },
    sessions: [],
    warnings: [],
  };
  let current: CfgSection | null = sections.defaults;

  const open = (heading: string, place: string): CfgSection | null => {
    if (heading.toUpperCase() === 'DEFAULT') return sections.defaults;
    if (heading.toUpperCase() === 'SESSION') {
      const session = { place, entries: new Map() };
      sections.sessions.push(session);
      return session;
    }
    const meant = nearest(heading, ['DEFAULT', 'SESSION']);
    if (meant)
      throw new UserError(`${place}: unknown section [${visible(heading)}]. Did you mean [${meant}]?`);
    sections.warnings.push(`${place}: the section [${visible(heading)}] is ignored.`);
    return null;
  };

  text.split('\n').forEach((written, index) => {
    const line = written.replace(/[\u200b\u2060]/g, '').trim();
    const place = `${file}:${index + 1}`;
    if (isBlankOrComment(line)) return;
    const heading = /^\[([^\]]*)\]\s*(?:[#;].*)?$/.exec(line);
    if (heading) current = open(heading[1].trim(), place);
    if (heading || !current) return;
    const [, key, rest] = /^([\w.-]+)\s*[=:](.*)$/s.exec(line) ?? [];
    // The line is not repeated, since it may hold a password.
    if (!key)
      throw new UserError(
        `${place}: expected Key=Value, [DEFAULT], [SESSION] or a comment that starts with #.`,
      );
    const value = expandVariables(bareValue(key, rest));
    const earlier = current.entries.get(key.toLowerCase());
    if (earlier && earlier.value !== value)
      sections.warnings.push(
        `${place}: ${visible(key)} is set again in this section, and this value replaces the earlier one.`,
      );
    current.entries.set(key.toLowerCase(), { key, value, place, isUsed: false });
  });
  return sections;
}

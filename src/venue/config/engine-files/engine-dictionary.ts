import { readTextFile } from '../../../text-file';
import { findFile } from '../find-file';
import { visible } from '../wording';
import type { EngineSettings } from './engine-settings';

const MAX_DICTIONARY_BYTES = 32 * 2 ** 20;
/** Tags 5000 to 39999 are left to firms. */
const PRIVATE_TAG = /\bnumber\s*=\s*["'](?:[5-9]\d{3}|[1-3]\d{4})["']/;

/** Finds the dictionaries that one file names, and warns once of each that is missing. */
export class EngineDictionaries {
  private readonly missing = new Map<string, string>();
  private readonly hasPrivateTags = new Map<string, boolean>();

  constructor(private readonly folders: readonly string[]) {}

  get warnings(): string[] {
    return [...this.missing.values()];
  }

  /**
   * A client's copy of the standard is not used: it says what the client accepts, not what it sends. One with the
   * firm's own tags is, since the client will send them.
   */
  find(settings: EngineSettings, isInitiator: boolean, ...keys: string[]): string | undefined {
    const entry = settings.peek(...keys);
    if (!entry) return undefined;
    const written = String(entry.value).trim();
    const path = findFile(written, ...this.folders);
    if (path && isInitiator && !this.isCustom(path)) return undefined;
    settings.take(...keys);
    if (!path && !this.missing.has(written))
      this.missing.set(
        written,
        `${entry.place}: ${entry.key}: there is no file ${visible(written, 300)}, so the venue uses its own dictionary.`,
      );
    return path;
  }

  private isCustom(path: string): boolean {
    const isCustom =
      this.hasPrivateTags.get(path) ?? PRIVATE_TAG.test(readTextFile(path, MAX_DICTIONARY_BYTES));
    this.hasPrivateTags.set(path, isCustom);
    return isCustom;
  }
}

import { dirname, resolve } from 'node:path';
import { readTextFile } from '../../text-file';
import { combineSources } from './combine-sources';
import type { ConfigSource, FileSource } from './config-source';
import { isQuickFixSettings } from './engine-files/cfg-sections';
import { isJspurefixSession, jspurefixSource } from './engine-files/jspurefix-source';
import { quickFixSource } from './engine-files/quickfix-source';
import { ownSource } from './own-source';
import { settingsFrom } from './settings-from';
import type { VenueConfig } from './venue-config';
import { MAX_YAML_BYTES, parseYaml } from './yaml-document';

/** Reads a file's text as the kind that its content shows. */
export function fileSource(text: string, file: string): FileSource {
  if (isQuickFixSettings(text)) return quickFixSource(text, file);
  const document = parseYaml(text, file);
  if (text.trim() === '')
    return { ...ownSource(document, '.'), warnings: [`${file}: this file is empty, so it sets nothing.`] };
  return isJspurefixSession(document.value)
    ? jspurefixSource(document, file)
    : ownSource(document, dirname(file));
}

/** The files combined, for `settingsFrom(config, { locate, warnings })`. */
export function readConfigSource(files: readonly string[]): ConfigSource {
  const distinct = new Map(files.map((file) => [resolve(file), file]));
  return combineSources(
    [...distinct.values()].map((file) => fileSource(readTextFile(file, MAX_YAML_BYTES), file)),
  );
}

/** The files as one plain configuration with absolute paths. It is checked here, while its lines are still known. */
export function readConfig(files: readonly string[]): VenueConfig {
  const { config, locate } = readConfigSource(files);
  settingsFrom(config, { locate });
  return config;
}

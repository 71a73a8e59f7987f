import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { UserError } from '../../src/user-error';
import { loadSettings } from '../../src/venue/config/load-settings';

export const folder = mkdtempSync(join(tmpdir(), 'venue-config-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function write(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const shorten = (text) => text.replaceAll(folder + sep, '');

/** Writes the files, by name, and loads them in order. */
export function load(files, flags = {}) {
  const paths = Object.entries(files).map(([name, content]) => write(name, content));
  const settings = loadSettings(paths, flags);
  return { ...settings, warnings: settings.warnings.map(shorten) };
}

/** The message of the UserError that the action must throw. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof UserError) return shorten(error.message);
    throw error;
  }
  throw new Error('It was accepted.');
}

export const pem = (label) => `-----BEGIN ${label}-----\nAAAA\n-----END ${label}-----\n`;

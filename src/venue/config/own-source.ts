import { resolve } from 'node:path';
import { checkShape } from './check-shape';
import { configSchema } from './config-schema';
import type { FileSource } from './config-source';
import { refuseOtherKind } from './file-kind';
import { findFile, isPem } from './find-file';
import type { TlsConfig, VenueConfig } from './venue-config';
import type { YamlDocument } from './yaml-document';

function anchored(written: string, folder: string): string {
  const path = String(written).trim();
  return isPem(path) ? path : (findFile(path, folder) ?? resolve(folder, path));
}

function anchorTls(tls: TlsConfig | undefined, folder: string): void {
  if (!tls) return;
  tls.cert = anchored(tls.cert, folder);
  if (tls.key) tls.key = anchored(tls.key, folder);
  if (tls.ca) tls.ca = [tls.ca].flat().map((ca) => anchored(ca, folder));
}

/** The venue's own YAML or JSON. Its paths are made absolute, since files from several folders may combine. */
export function ownSource({ value, locate }: YamlDocument, folder: string): FileSource {
  refuseOtherKind({ value, locate }, 'configuration');
  checkShape(configSchema(), value, locate);
  const config = (value ?? {}) as VenueConfig;
  if (config.data !== undefined) config.data = resolve(folder, String(config.data).trim());
  anchorTls(config.listen?.tls, folder);
  if (config.sessions) config.sessions = [config.sessions].flat();
  for (const { tls, validation } of config.sessions ?? []) {
    anchorTls(tls, folder);
    for (const key of ['dictionary', 'transportDictionary'] as const)
      if (validation?.[key]) validation[key] = anchored(validation[key], folder);
  }
  return { config, locate, warnings: [], isForeign: false };
}

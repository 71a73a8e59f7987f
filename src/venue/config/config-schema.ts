import type * as z from 'zod';
import { classSchema, houseSchema } from './market-schemas';
import { bySymbol, optionalKeys, portNumber, section, tlsSchema, wireName } from './schema-parts';
import { sessionSchema } from './session-schema';
import { instant } from './time-schemas';
import { choice, count, flag, listOf, name, scalar } from './value-schemas';

export type { VenueConfig } from './venue-config';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- a schema's type is inferred from it */

const listenSchema = () =>
  section(
    optionalKeys({
      host: [
        scalar<string>('an address or host name without a port, such as 127.0.0.1', (text) =>
          /^([\w.-]+|[\da-f]*:[\da-f]*:[\w:.%]*)$/i.test(text) ? text : undefined,
        ),
        'The address to listen on; 127.0.0.1 by default.',
      ],
      fix: [portNumber, 'The FIX port; 9878 by default, 0 for a free one.'],
      http: [portNumber, 'The port of the console and the API; 9879 by default, 0 for a free one.'],
      token: [
        name,
        'What HTTP callers must present. Beyond loopback the venue makes one up if there is none.',
      ],
      tls: [tlsSchema(), 'Serve FIX over TLS.'],
    }),
  );

const buildSchema = () =>
  section(
    optionalKeys({
      compId: [wireName, "The venue's CompID, which clients send as TargetCompID; VENUE by default."],
      listen: [listenSchema(), 'Where the venue listens.'],
      clock: [
        choice(['real', 'manual']),
        'The market clock; real by default. A manual one moves only by the advance step.',
      ],
      clockStart: [
        instant,
        'Where the market clock starts, in UTC unless an offset is given; now by default.',
      ],
      data: [name, 'The folder that the venue survives a restart in. Without it nothing is written to disk.'],
      fsync: [flag, 'Wait for the disk before answering, so that a power cut loses nothing.'],
      seed: [count, "Decides the house's random choices; 1 by default."],
      log: [choice(['text', 'json']), "The form of the venue's output; text by default."],
      sessions: [listOf(sessionSchema()), 'Who may log on. Without it, anyone may, as a customer.'],
      classes: [
        bySymbol(classSchema(), 'XYZ: {}'),
        'The option classes by symbol, with "*" for all others. Without it, any symbol trades.',
      ],
      house: [
        houseSchema(),
        "The venue's own market makers: true, false, living or keys. On by default only without classes.",
      ],
      $schema: [name, 'The JSON Schema that an editor checks this file with.'],
    }),
  );

/** A configuration whose values have been read, with no defaults filled in. */
export type ConfigKeys = z.output<ReturnType<typeof buildSchema>>;

let schema: z.ZodType<ConfigKeys> | undefined;

/** Built on first use, since a venue with no configuration starts sooner without it. */
export function configSchema(): z.ZodType<ConfigKeys> {
  return (schema ??= buildSchema());
}

import * as z from 'zod';
import {
  fixVersion,
  flagOrDuration,
  optionalKeys,
  origin,
  portNumber,
  section,
  tlsSchema,
  wireName,
} from './schema-parts';
import { timeOfDay, timeZone, weekday } from './time-schemas';
import { choice, duration, flag, listOf, name, scalar } from './value-schemas';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- a schema's type is inferred from it */

const scheduleSchema = () =>
  z.strictObject({
    start: timeOfDay.describe('When the session opens, such as 08:30:00.'),
    end: timeOfDay.describe('When it closes. Equal to start, a period lasts the whole day or week.'),
    ...optionalKeys({
      startDay: [weekday, 'With endDay, makes one period of the week.'],
      endDay: [weekday, 'The day on which a weekly period ends.'],
      weekdays: [listOf(weekday), 'The days on which a daily period starts; all by default.'],
      timeZone: [timeZone, 'Such as America/Chicago, or local; UTC by default.'],
    }),
  });

const validationSchema = () =>
  section(
    optionalKeys({
      useDictionary: [flag, 'Check messages against the dictionary; true by default.'],
      fieldsOutOfOrder: [flag, 'Reject header, body and trailer fields that are mixed; true by default.'],
      fieldsHaveValues: [flag, 'Reject a field with no value; true by default.'],
      userDefinedFields: [flag, 'Reject unknown tags from 5000 up; true by default.'],
      unorderedGroupFields: [
        flag,
        "Reject a group entry's fields when out of the dictionary's order; false by default.",
      ],
      allowUnknownFields: [
        flag,
        'Accept fields that the dictionary does not give the message; false by default.',
      ],
      dictionary: [
        name,
        "A QuickFIX XML dictionary that takes the place of the standard. The venue's extensions are added to it.",
      ],
      transportDictionary: [
        name,
        'A QuickFIX XML dictionary of the header and session messages of FIXT.1.1.',
      ],
    }),
  );

export const timestampDecimals = scalar<0 | 3 | 6 | 9>('0, 3, 6 or 9', (text) =>
  ([0, 3, 6, 9] as const).find((decimals) => String(decimals) === text),
);

export const application = choice(['market', 'echo']);

export const sessionSchema = () =>
  z.strictObject({
    compId: wireName.describe(`The client's SenderCompID, or "*" for any.`),
    ...optionalKeys({
      version: [fixVersion, 'FIX.4.0 to FIX.4.4, or FIX.5.0 to FIX.5.0SP2; any by default.'],
      origin: [origin, 'Whose orders these are; customer by default.'],
      firm: [wireName, 'Sessions of one firm share it; the CompID by default.'],
      cancelOnDisconnect: [flag, "Cancel the session's orders and quotes when its connection ends."],
      notices: [flag, 'Send auction notices; by default to market makers on FIX 4.4 and later.'],
      dropCopy: [listOf(wireName), 'CompIDs whose reports this session receives, or "*". It cannot trade.'],
      username: [wireName, 'The Username(553) that the Logon must carry.'],
      password: [wireName, 'The password that the Logon must carry.'],
      venueCompId: [
        wireName,
        `The venue's CompID for this session, or "*"; the top-level compId by default.`,
      ],
      subId: [wireName, "The client's SenderSubID."],
      locationId: [wireName, "The client's SenderLocationID."],
      venueSubId: [wireName, "The client's TargetSubID."],
      venueLocationId: [wireName, "The client's TargetLocationID."],
      checkSubIds: [flag, 'Refuse a Logon without the sub and location IDs given here; true by default.'],
      port: [portNumber, 'A port that this session must use. The venue listens on it too.'],
      tls: [tlsSchema(), "TLS for this session's port, in place of listen.tls."],
      application: [application, 'market by default; echo sends orders back, for testing a session layer.'],
      resetOnLogon: [flag, 'Start sequence numbers again at each Logon.'],
      resetOnLogout: [flag, 'Start sequence numbers again after a Logout.'],
      resetOnDisconnect: [flag, 'Start sequence numbers again when the connection ends.'],
      persistMessages: [
        flag,
        'Keep messages for resending; true by default. Otherwise a resend is a gap fill.',
      ],
      checkCompId: [flag, 'Check the CompIDs of every message; true by default.'],
      maxLatency: [
        flagOrDuration,
        "How far SendingTime may be from the venue's clock; 2m by default, false for no check.",
      ],
      timestampDecimals: [
        timestampDecimals,
        'Decimals of a second in timestamps sent; 3 by default, 0 before FIX 4.2.',
      ],
      logoutTimeout: [duration, 'How long to wait for the answer to a Logout; 2s by default.'],
      schedule: [
        scheduleSchema(),
        'When the session may log on. Sequence numbers start again with each period.',
      ],
      validation: [validationSchema(), 'How strictly incoming messages are checked.'],
    }),
  });

export type SessionKeys = z.output<ReturnType<typeof sessionSchema>>;

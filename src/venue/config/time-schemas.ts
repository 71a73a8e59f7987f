import * as z from 'zod';
import { isCalendarDate } from '../../engine/instrument';
import { scalar } from './value-schemas';

const DAYS = ['sunday', 'monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday'];

/** QuickFIX/n on Windows names zones this way. These are the ones that markets keep. */
const WINDOWS_ZONES = new Map([
  ['eastern standard time', 'America/New_York'],
  ['central standard time', 'America/Chicago'],
  ['mountain standard time', 'America/Denver'],
  ['pacific standard time', 'America/Los_Angeles'],
  ['gmt standard time', 'Europe/London'],
  ['w. europe standard time', 'Europe/Berlin'],
  ['romance standard time', 'Europe/Paris'],
  ['central europe standard time', 'Europe/Budapest'],
  ['e. south america standard time', 'America/Sao_Paulo'],
  ['central european standard time', 'Europe/Warsaw'],
  ['russian standard time', 'Europe/Moscow'],
  ['turkey standard time', 'Europe/Istanbul'],
  ['south africa standard time', 'Africa/Johannesburg'],
  ['korea standard time', 'Asia/Seoul'],
  ['india standard time', 'Asia/Kolkata'],
  ['singapore standard time', 'Asia/Singapore'],
  ['china standard time', 'Asia/Shanghai'],
  ['tokyo standard time', 'Asia/Tokyo'],
  ['aus eastern standard time', 'Australia/Sydney'],
]);

function readTimeOfDay(text: string): number | undefined {
  if (/^24:00(:00)?$/.test(text)) return 0;
  const [, hours, minutes, seconds = 0] = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  return hours === undefined ? undefined : (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
}

function readWeekday(text: string): number | undefined {
  const day = DAYS.findIndex((name) => text.length >= 2 && name.startsWith(text.toLowerCase()));
  return day < 0 ? undefined : day;
}

/** Java's `GMT-05:00` is IANA's `Etc/GMT+5`, whose sign is the other way round. */
function zoneOfOffset(text: string): string | undefined {
  const [, sign, hours] = /^(?:GMT|UTC)([-+])(\d\d?)(?::?00)?$/i.exec(text) ?? [];
  return sign && `Etc/GMT${sign === '+' ? '-' : '+'}${Number(hours)}`;
}

function readTimeZone(text: string): string | undefined {
  // Loading the time zone data takes longer than the rest of start-up, so UTC goes without it.
  if (/^(utc|gmt|z)$/i.test(text)) return 'UTC';
  const timeZone = /^local$/i.test(text)
    ? undefined
    : (WINDOWS_ZONES.get(text.toLowerCase()) ?? zoneOfOffset(text) ?? text);
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

function readInstant(text: string): number | undefined {
  const match =
    /^(\d{4})-?(\d\d)-?(\d\d)(?:[T -](\d\d?):(\d\d)(:\d\d(?:\.\d{1,9})?)?)? ?(?:Z|UTC|GMT|([-+]\d\d):?(\d\d)?)?$/i.exec(
      text,
    );
  if (!match) return undefined;
  const [
    ,
    year,
    month,
    day,
    hours = '0',
    minutes = '00',
    seconds = ':00',
    zoneHours = '+00',
    zoneMinutes = '00',
  ] = match;
  const date = `${year}-${month}-${day}`;
  const ms = Date.parse(`${date}T${hours.padStart(2, '0')}:${minutes}${seconds}${zoneHours}:${zoneMinutes}`);
  return isCalendarDate(date) && ms >= 0 ? ms : undefined;
}

/** Seconds after midnight. */
export const timeOfDay = scalar<number>(
  'a time of day on the 24-hour clock, such as 08:30:00',
  readTimeOfDay,
);

/** 0 is Sunday. */
export const weekday = scalar<number>('a day of the week, such as Monday or mon', readWeekday);

export const timeZone = scalar<string>('a time zone such as America/Chicago, UTC or local', readTimeZone);

/** Milliseconds since 1970. With no offset the time is UTC, so that a file means the same on every machine. */
export const instant = z.preprocess(
  (input) => (Object.prototype.toString.call(input) === '[object Date]' ? (input as Date).toJSON() : input),
  scalar<number>(
    'a date and time from 1970 on, such as 2009-11-09 14:30 or 2009-11-09T08:30:00-06:00',
    readInstant,
  ),
);

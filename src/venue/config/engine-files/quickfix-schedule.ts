import type * as z from 'zod';
import { UserError } from '../../../user-error';
import { timeOfDay, timeZone, weekday } from '../time-schemas';
import { flag } from '../value-schemas';
import type { ScheduleConfig } from '../venue-config';
import { valueOf, withoutGaps, type EngineSettings, type Entry } from './engine-settings';

/** No time or day holds `#` or `;`, so a comment may follow with no space. */
const bareText = ({ value }: Entry): string => String(value).split(/[#;]/)[0].trim();

function checked(entry: Entry, schema: z.ZodType, text = bareText(entry)): string {
  valueOf(entry, schema, text);
  return text;
}

function bothOrNeither(settings: EngineSettings, first: string, second: string): [Entry, Entry] | undefined {
  const [one, other] = [settings.take(first), settings.take(second)];
  if (one && other) return [one, other];
  const given = one ?? other;
  if (given)
    throw new UserError(
      `${given.place}: ${given.key} needs ${one ? second : first} too. Add it, or remove both.`,
    );
  return undefined;
}

/** QuickFIX/J lets a zone follow the time: `08:30:00 America/Chicago`. */
function timeAndZone(entry: Entry): { time: string; zone: string | undefined } {
  const [time, ...zoneWords] = bareText(entry).split(/\s+/);
  const zone = zoneWords.length > 0 ? valueOf(entry, timeZone, zoneWords.join(' ')) : undefined;
  return { time: checked(entry, timeOfDay, time), zone };
}

export function quickFixSchedule(settings: EngineSettings): ScheduleConfig | undefined {
  if (settings.read(flag, 'NonStopSession')) return undefined;
  const times = bothOrNeither(settings, 'StartTime', 'EndTime');
  if (!times) return undefined;
  const [start, end] = times.map(timeAndZone);
  const isLocal = settings.read(flag, 'UseLocalTime');
  const zone = settings.read(timeZone, 'TimeZone') ?? (isLocal ? 'local' : undefined);
  if (start.zone && end.zone && start.zone !== end.zone)
    throw new UserError(
      `${times[1].place}: the start and the end are in different time zones. Give both in one.`,
    );
  const [startDay, endDay] =
    bothOrNeither(settings, 'StartDay', 'EndDay')?.map((day) => checked(day, weekday)) ?? [];
  const weekdays = settings.take('Weekdays');
  return withoutGaps({
    start: start.time,
    end: end.time,
    startDay,
    endDay,
    weekdays:
      weekdays &&
      String(weekdays.value)
        .split('#')[0]
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map((day) => checked(weekdays, weekday, day)),
    timeZone: start.zone ?? end.zone ?? zone,
  });
}

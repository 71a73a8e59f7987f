import type { Schedule } from './session-settings';

const DAY_MS = 86_400_000;
const DAY_NAMES = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
/** 1970 began on a Thursday. */
const EPOCH_WEEKDAY = 4;

export interface Period {
  readonly startMs: number;
  readonly endMs: number;
}

/** The period that holds this moment; null if the session is closed. */
export function periodAt(schedule: Schedule, nowMs: number): Period | null {
  const { startDay, endDay, weekdays, timeZone } = schedule;
  const isWeekly = startDay !== null && endDay !== null;
  const cycleMs = isWeekly ? 7 * DAY_MS : DAY_MS;
  const spanMs =
    (isWeekly ? endDay - startDay : 0) * DAY_MS + (schedule.endSecond - schedule.startSecond) * 1000;
  const lengthMs = (spanMs + cycleMs) % cycleMs || cycleMs;
  const today = Math.floor((nowMs + offsetMs(timeZone, nowMs)) / DAY_MS);
  for (let day = today; day >= today - cycleMs / DAY_MS; day--) {
    const weekday = (day + EPOCH_WEEKDAY) % 7;
    if (isWeekly ? weekday !== startDay : weekdays !== null && !weekdays.includes(weekday)) continue;
    const localStartMs = day * DAY_MS + schedule.startSecond * 1000;
    const startMs = toUtc(timeZone, localStartMs);
    const endMs = toUtc(timeZone, localStartMs + lengthMs);
    if (startMs <= nowMs && nowMs < endMs) return { startMs, endMs };
  }
  return null;
}

export function isAlwaysOpen({ startSecond, endSecond, startDay, endDay, weekdays }: Schedule): boolean {
  return startSecond === endSecond && startDay === endDay && weekdays === null;
}

const timeOfDay = (ms: number): string => new Date(ms).toISOString().slice(11, 19);

export function describeHours(schedule: Schedule): string {
  const { startDay, endDay, weekdays, timeZone } = schedule;
  const moment = (day: number | null, second: number): string =>
    (day === null ? '' : `${DAY_NAMES[day]} `) + timeOfDay(second * 1000);
  const days = weekdays === null ? '' : ` on ${weekdays.map((day) => DAY_NAMES[day]).join(', ')}`;
  return `from ${moment(startDay, schedule.startSecond)} to ${moment(endDay, schedule.endSecond)}${days} in ${timeZone}`;
}

export function describeSchedule(schedule: Schedule, nowMs: number): string {
  const localMs = nowMs + offsetMs(schedule.timeZone, nowMs);
  return `${describeHours(schedule)}, where it is now ${DAY_NAMES[new Date(localMs).getUTCDay()]} ${timeOfDay(localMs)}`;
}

/** The second pass corrects a guess that fell on the other side of a change of the clocks. */
function toUtc(timeZone: string, localMs: number): number {
  return localMs - offsetMs(timeZone, localMs - offsetMs(timeZone, localMs));
}

const formats = new Map<string, Intl.DateTimeFormat>();

function offsetMs(timeZone: string, utcMs: number): number {
  // Intl takes tens of milliseconds to load.
  if (timeZone === 'UTC') return 0;
  let format = formats.get(timeZone);
  if (format === undefined)
    formats.set(
      timeZone,
      (format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })),
    );
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(utcMs)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

export const count = (value: number): string => value.toLocaleString('en-US');

export const counted = (value: number, noun: string): string =>
  `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** `14:30:00.000`, of an ISO 8601 time. */
export const timeOfDay = (time: string): string => time.slice(11, 23);

/** `partially-filled` as `Partially filled`. */
export const words = (name: string): string => name[0].toUpperCase() + name.slice(1).replaceAll('-', ' ');

export const percent = (part: number, whole: number): string => `${whole > 0 ? (100 * part) / whole : 0}%`;

export const classes = (...names: (string | false | null | undefined)[]): string =>
  names.filter(Boolean).join(' ');

import { printable, showMessage } from '../../fix/describe';
import { Tag } from '../../fix/tags';
import { readEntry } from '../../venue/read-entry';
import type { TranscriptEntry } from '../../venue/transcript';
import { readableText } from '../../venue/transcript-line';
import { type Markup, markup } from './markup';

/** A line of text across the diagram, before the entry of that index. */
export interface Caption {
  readonly transcriptIndex: number;
  readonly text: string;
  readonly isFailure?: boolean;
}

const ROW = 30;
const TOP = 44;
const PARTY_X = 92;
const VENUE_X = 200;
const WIDEST_LANE = 400;
const NARROWEST_LANE = 80;
const RIGHT_MARGIN = 50;
const LONGEST_PARTY = 11;
const WIDTH = 1070;
const CHARACTER_WIDTH = 6.5;
const MOST_ROWS = 2_000;
const UNREAD_NOTES = ['away', 'drop', 'corrupt', 'step'];
const SILENT_EVENTS = ['connected', 'logon', 'logout'];

type Row = Caption | TranscriptEntry;

const indexOf = (row: Row): number => ('transcriptIndex' in row ? row.transcriptIndex : row.index);

/** The venue on the left, each party to its right, and time running down. Hovering an arrow shows its message. */
export function sequenceDiagram(
  entries: readonly TranscriptEntry[],
  captions: readonly Caption[] = [],
): Markup {
  const shown = entries.filter((entry) => entry.type === 'message' || !SILENT_EVENTS.includes(entry.kind));
  const all: Row[] = [...captions, ...shown].sort((a, b) => indexOf(a) - indexOf(b));
  const rows = all.slice(-MOST_ROWS);
  const parties = [
    ...new Set(shown.flatMap((entry) => (entry.type === 'message' ? [entry.party ?? '?'] : []))),
  ];
  const evenLane = Math.floor((WIDTH - VENUE_X - RIGHT_MARGIN) / Math.max(1, parties.length));
  const lane = Math.max(NARROWEST_LANE, Math.min(WIDEST_LANE, evenLane));
  const laneX = (party: string | null): number => VENUE_X + lane * (parties.indexOf(party ?? '?') + 1);
  const width = Math.max(WIDTH, VENUE_X + lane * parties.length + RIGHT_MARGIN);
  const height = TOP + ROW * rows.length + 10;
  const fitted = (text: string, fromX: number): string => {
    const room = Math.floor((width - fromX - 20) / CHARACTER_WIDTH);
    return text.length > room ? `${text.slice(0, room - 3)}...` : text;
  };

  const lifeline = (name: string, x: number): Markup =>
    markup`<line x1="${x}" y1="26" x2="${x}" y2="${height}" stroke="#c3cad4"/><text class="name" x="${x}" y="18" text-anchor="middle">${name}</text>`;

  const drawRow = (row: Row, at: number): Markup => {
    const y = TOP + ROW * at;
    if ('transcriptIndex' in row)
      return markup`<rect x="0" y="${y - 5}" width="${width}" height="22" fill="${row.isFailure ? '#fdeceb' : '#eef1f5'}"/><text class="${row.isFailure ? 'failed' : 'soft'}" style="stroke:none" x="6" y="${y + 10}">${fitted(row.text, 0)}</text>`;
    const time = markup`<text class="soft" x="6" y="${y + 14}">${new Date(row.timeMs).toISOString().slice(11, 23)}</text>`;
    const label = fitted(readableText(row), VENUE_X);
    if (row.type === 'event')
      return markup`${time}<text class="soft" x="${VENUE_X + 12}" y="${y + 14}" font-style="italic">${label}</text>`;
    const [from, to] = row.direction === 'in' ? [laneX(row.party), VENUE_X] : [VENUE_X, laneX(row.party)];
    const back = to + (from < to ? -8 : 8);
    const colour = row.direction === 'in' ? '#1f5fbf' : '#1b2330';
    const dashes = UNREAD_NOTES.includes(row.note ?? '') ? '4 4' : 'none';
    // The heads of the lanes scroll out of sight, so each row says whose it is.
    const seqNum = readEntry(row)?.message.int(Tag.MsgSeqNum);
    const whose = markup`<text x="${PARTY_X}" y="${y + 14}">${printable(row.party ?? '?').slice(0, LONGEST_PARTY)} <tspan class="soft">${seqNum && `#${seqNum}`}</tspan></text>`;
    return markup`${time}${whose}<g><title>${readableText(row)}\n${showMessage(row.bytes)}</title><line x1="${from}" y1="${y + 13}" x2="${to}" y2="${y + 13}" stroke="${colour}" stroke-dasharray="${dashes}"/><path d="M${to} ${y + 13}L${back} ${y + 9}V${y + 17}z" fill="${colour}"/><text x="${VENUE_X + 12}" y="${y + 7}">${label}</text></g>`;
  };

  return markup`<div class="diagram">${all.length > rows.length && markup`<p class="soft">The last ${MOST_ROWS} of ${all.length} rows.</p>`}<svg role="img" aria-label="Sequence diagram" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">
${lifeline('venue', VENUE_X)}${parties.map((party) => lifeline(printable(party), laneX(party)))}
${rows.map(drawRow)}
</svg></div>`;
}

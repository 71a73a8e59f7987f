import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { EntryRow } from '../../server/entry-row';
import { classes, timeOfDay, words } from '../parts/format';
import { positionAfterKey } from '../parts/list-keys';
import { useSize } from '../parts/use-size';
import type { Matches } from './use-matches';
import { useRows } from './use-rows';

/** As in messages.css. */
const ROW_PX = 26;
const SPARE_ROWS = 20;

export const DIRECTIONS = {
  in: { mark: '→', title: 'To the venue' },
  out: { mark: '←', title: 'From the venue' },
  event: { mark: '•', title: 'The venue says' },
};

const NOTES: Readonly<Record<string, string>> = { away: 'not sent', step: 'by a step' };

export const typeOf = ({ direction, type }: EntryRow): string => (direction === 'event' ? words(type) : type);

function Cells({ row }: { row: EntryRow }): JSX.Element {
  const { mark, title } = DIRECTIONS[row.direction];
  return (
    <>
      <time>{timeOfDay(row.time)}</time>
      <span class="party">{row.party}</span>
      <span class={`direction ${row.direction}`} title={title}>
        {mark}
      </span>
      <span class="seq">{row.seqNum}</span>
      <span class="type">{typeOf(row)}</span>
      <span class="text" title={row.text}>
        {row.note && <span class="badge plain">{NOTES[row.note] ?? row.note}</span>}
        {row.text}
      </span>
    </>
  );
}

interface MessageListProps {
  readonly matches: Matches;
  readonly selected?: number;
  onSelect(index: number): void;
  /** Shown while there are no rows. */
  readonly children?: ComponentChildren;
}

/** Draws, and fetches, only the rows in sight. It follows the newest until it is scrolled up or a row is selected. */
export function MessageList({ matches, selected, onSelect, children }: MessageListProps): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  // The place is kept as an entry's index, since positions shift when older matches arrive or are forgotten.
  const [anchor, setAnchor] = useState<{ index: number; offsetPx: number }>();
  // The browser may round or clamp a position, and that must not be taken for the user's scrolling.
  const placed = useRef({ wantedPx: 0, actualPx: 0 });

  const lastTopPx = Math.max(0, matches.length * ROW_PX - height);
  const topPx = anchor
    ? Math.min(lastTopPx, matches.positionOf(anchor.index) * ROW_PX + anchor.offsetPx)
    : lastTopPx;
  const first = Math.max(0, Math.floor(topPx / ROW_PX) - SPARE_ROWS);
  const end = Math.min(matches.length, Math.ceil((topPx + height) / ROW_PX) + SPARE_ROWS);
  const indexes = Array.from({ length: end - first }, (_, at) => matches.indexAt(first + at));
  const rows = useRows(indexes);
  const selectedAt = selected === undefined ? -1 : matches.positionOf(selected);
  const isListed = selectedAt >= 0 && selectedAt < matches.length && matches.indexAt(selectedAt) === selected;

  const holdAt = (px: number): void =>
    setAnchor({ index: matches.indexAt(Math.floor(px / ROW_PX)), offsetPx: px % ROW_PX });

  useLayoutEffect(() => {
    const element = scroller.current!;
    if (placed.current.wantedPx === topPx) return;
    element.scrollTop = topPx;
    placed.current = { wantedPx: topPx, actualPx: element.scrollTop };
  });
  useLayoutEffect(() => {
    if (!isListed || height === 0) return;
    const rowPx = selectedAt * ROW_PX;
    const isFar = rowPx < topPx - height || rowPx > topPx + 2 * height;
    holdAt(
      Math.max(0, isFar ? rowPx - height / 2 : Math.min(rowPx, Math.max(topPx, rowPx + ROW_PX - height))),
    );
  }, [selected, isListed, height > 0]);

  function onScroll(): void {
    const { scrollTop } = scroller.current!;
    if (scrollTop === placed.current.actualPx) return;
    placed.current = { wantedPx: scrollTop, actualPx: scrollTop };
    if (scrollTop >= lastTopPx - 2) setAnchor(undefined);
    else holdAt(Math.max(0, scrollTop));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const position = positionAfterKey(event, isListed ? selectedAt : -1, matches.length);
    if (position !== undefined) onSelect(matches.indexAt(position));
  }

  return (
    <div class="message-list">
      <div class="row head" aria-hidden>
        <span>Time (UTC)</span>
        <span>Party</span>
        <span />
        <span class="seq">Seq</span>
        <span>Type</span>
        <span>Summary</span>
      </div>
      <div
        class="scroll"
        ref={scroller}
        role="listbox"
        aria-label="Messages and events"
        aria-activedescendant={isListed ? `entry-${selected}` : undefined}
        tabIndex={0}
        data-keys
        onScroll={onScroll}
        onKeyDown={onKeyDown}
      >
        <div
          class="rows"
          style={{ height: `${matches.length * ROW_PX}px`, paddingTop: `${first * ROW_PX}px` }}
        >
          {indexes.map((index) => {
            const row = rows.get(index);
            return (
              <div
                key={index}
                id={`entry-${index}`}
                role="option"
                aria-selected={index === selected}
                class={classes('row', row && `tone-${row.tone}`)}
                onClick={() => onSelect(index)}
              >
                {row && <Cells row={row} />}
              </div>
            );
          })}
        </div>
        {matches.length === 0 && children}
      </div>
      {topPx < lastTopPx - ROW_PX && (
        <button class="primary follow" onClick={() => setAnchor(undefined)}>
          ↓ Follow the newest
        </button>
      )}
    </div>
  );
}

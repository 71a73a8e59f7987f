const PAGE_ROWS = 20;

/** Where a key moves the selection of a list; undefined if it is not such a key. `position` is -1 for none. */
export function positionAfterKey(event: KeyboardEvent, position: number, length: number): number | undefined {
  const from = position < 0 && /Up|k/.test(event.key) ? length : position;
  const wanted = {
    ArrowDown: from + 1,
    j: from + 1,
    ArrowUp: from - 1,
    k: from - 1,
    PageDown: from + PAGE_ROWS,
    PageUp: from - PAGE_ROWS,
    Home: 0,
    End: length - 1,
  }[event.key];
  if (wanted === undefined || length === 0 || event.ctrlKey || event.metaKey || event.altKey)
    return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(length - 1, wanted));
}

/** A ref that brings a newly selected row into sight. */
export const reveal = (element: Element | null): void =>
  void (element && queueMicrotask(() => element.scrollIntoView({ block: 'nearest' })));

import type { JSX, Ref } from 'preact';
import { acting, toggleActing } from './act/acting';
import { toast } from './state/perform';
import { go } from './state/route';
import { toggleTheme } from './state/theme';
import type { View } from './views';

const KEYS = [
  ['1 to 6', 'Go to a view'],
  ['/', 'Filter the messages, or find an order'],
  ['↑ ↓ or K J', 'Move through the messages or orders; also Home, End, Page Up and Page Down'],
  ['A', 'Act as the other side'],
  ['Enter', 'Send the form'],
  ['Esc', 'Leave a field, or close the panel'],
  ['T', 'Light or dark'],
  ['?', 'These keys'],
];

const find = (selector: string): HTMLElement | null => document.querySelector(selector);

function escape(target: HTMLElement): void {
  toast.set(undefined);
  if (target.closest('main :is(input, select, textarea)')) target.blur();
  else if (!find('dialog[open]')) acting.set(undefined);
}

/** Returns how to stop. */
export function listenToShortcuts(views: readonly View[], showHelp: () => void): () => void {
  const actions = new Map<string, () => void>([
    ...views.map(({ name }, at) => [String(at + 1), () => go(name)] as const),
    ['/', () => find('main input[type=search]')?.focus()],
    ['a', toggleActing],
    ['t', toggleTheme],
    ['?', showHelp],
  ]);
  const onKey = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    if (event.key === 'Escape') return escape(target);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (target.closest('input:not([type=checkbox]), select, textarea, dialog')) return;
    const list = find('main [data-keys]');
    // A view's main list takes the arrows without being given the focus first.
    if (list && target.closest('nav, body:not(:focus-within)') && /^(Arrow(Up|Down)|j|k)$/.test(event.key)) {
      event.preventDefault();
      list.focus();
      list.dispatchEvent(new KeyboardEvent('keydown', { key: event.key }));
    }
    const action = actions.get(event.key.toLowerCase());
    if (action) event.preventDefault();
    action?.();
  };
  addEventListener('keydown', onKey);
  return () => removeEventListener('keydown', onKey);
}

export function Help({ dialog }: { dialog: Ref<HTMLDialogElement> }): JSX.Element {
  return (
    <dialog ref={dialog} aria-label="Keys">
      <h2>Keys</h2>
      <dl class="facts">
        {KEYS.map(([keys, effect]) => (
          <div key={keys}>
            <dt>
              <kbd>{keys}</kbd>
            </dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
      <div class="buttons">
        <button onClick={(event) => event.currentTarget.closest('dialog')!.close()}>Close</button>
        <a href="/api/openapi.json">The HTTP API, in OpenAPI</a>
      </div>
    </dialog>
  );
}

import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ActPanel } from './act/act-panel';
import { acting } from './act/acting';
import { Header } from './header';
import { Help, listenToShortcuts } from './shortcuts';

import { toast } from './state/perform';
import { linkTo, route } from './state/route';
import { useStore } from './state/store';
import { outage, overview } from './state/venue';
import { VIEWS } from './views';

const TOAST_MS = { done: 4_000, refused: 12_000 };

function Toast(): JSX.Element {
  const outcome = useStore(toast);
  useEffect(() => {
    const timer =
      outcome && setTimeout(() => toast.set(undefined), TOAST_MS[outcome.isDone ? 'done' : 'refused']);
    return () => clearTimeout(timer);
  }, [outcome]);
  return (
    <div class="toast" role="status">
      {outcome && <p class={outcome.isDone ? 'good' : 'bad'}>{outcome.text}</p>}
    </div>
  );
}

/** The console of one run of the venue. */
function Console(): JSX.Element {
  const { isCertifying } = overview.value!;
  const { view: wanted } = useStore(route);
  const isActing = useStore(acting) !== undefined;
  const help = useRef<HTMLDialogElement>(null);
  const showHelp = (): void => help.current!.showModal();
  const views = VIEWS.filter(({ name }) => isCertifying || name !== 'certification');
  const view = views.find(({ name }) => name === wanted);

  useLayoutEffect(() => listenToShortcuts(views, showHelp), []);
  useEffect(() => {
    if (view) document.title = `${view.title} · fix-venue`;
    else location.replace(linkTo(isCertifying ? 'certification' : 'sessions'));
  }, [view, wanted]);

  return (
    <>
      <Header views={views} current={view} onHelp={showHelp} />
      <div class="workspace">
        <main class={view?.name}>{view && <view.Component />}</main>
        {isActing && <ActPanel />}
      </div>
      <Help dialog={help} />
      <Toast />
    </>
  );
}

export function App(): JSX.Element {
  const [runId, setRunId] = useState(overview.value?.runId);
  useLayoutEffect(() => overview.subscribe((latest) => setRunId(latest?.runId)), []);
  const cause = useStore(outage);
  return (
    <>
      {cause && (
        <p class="outage" role="alert">
          {cause} This page carries on when it is back.
        </p>
      )}
      {runId && <Console key={runId} />}
    </>
  );
}

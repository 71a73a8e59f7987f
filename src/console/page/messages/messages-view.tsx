import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Choices, Empty, Picker } from '../parts/basics';
import { count } from '../parts/format';
import { withQuery } from '../state/api';
import { amend, linkTo, route } from '../state/route';
import { useStore } from '../state/store';
import { useVenue } from '../state/venue';
import { MessageDetail } from './message-detail';
import { MessageList } from './message-list';
import { type Matches, useMatches } from './use-matches';

const SHOWN = { '': 'All', application: 'Application', session: 'Session', problems: 'Problems' };
const TYPING_PAUSE_MS = 200;

function FilterBox({ text }: { text: string }): JSX.Element {
  const [typed, setTyped] = useState(text);
  useEffect(() => setTyped(text), [text]);
  useEffect(() => {
    const timer = typed === text ? undefined : setTimeout(() => amend({ text: typed }), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <input
      type="search"
      aria-label="Filter"
      placeholder="Filter: words, ClOrdID=a1, 39=Filled, -Heartbeat"
      spellcheck={false}
      value={typed}
      onInput={(event) => setTyped(event.currentTarget.value)}
    />
  );
}

function NoRows({ matches, total }: { matches: Matches; total: number }): JSX.Element {
  if (total === 0)
    return (
      <Empty title="No messages yet">
        <p>
          Every message of every session appears here as it passes, with the venue's reason for each refusal.
        </p>
        <a href={linkTo('sessions')}>How to connect</a>
      </Empty>
    );
  if (matches.isSearching) return <Empty>Searching…</Empty>;
  return (
    <Empty title="Nothing matches">
      <p>
        {matches.refusal ??
          'Every term must hold. A field is written by name or tag, as in OrdStatus=Filled.'}
      </p>
      <a href={linkTo('messages', {})}>Show everything</a>
    </Empty>
  );
}

export function MessagesView(): JSX.Element {
  const { parties, firstIndex, nextIndex } = useVenue();
  const { party, show, text, index } = useStore(route).query;
  const filter = { party, show, text };
  const matches = useMatches(filter);
  const selected = index && /^\d+$/.test(index) ? Number(index) : undefined;
  const total = nextIndex - firstIndex;
  return (
    <>
      <section class="panel stream" aria-label="Messages">
        <header>
          <FilterBox text={text ?? ''} />
          <Picker
            label="Party"
            none="Every party"
            options={parties}
            value={party}
            onChoose={(party) => amend({ party })}
          />
          <Choices label="Show" options={SHOWN} value={show} onChoose={(show) => amend({ show })} />
          <span class="muted tally">
            {count(matches.length)}
            {matches.isSearching ? ' so far…' : ` of ${count(total)}`}
          </span>
        </header>
        <MessageList
          key={withQuery('', filter)}
          matches={matches}
          selected={selected}
          onSelect={(index) => amend({ index })}
        >
          <NoRows matches={matches} total={total} />
        </MessageList>
      </section>
      {selected !== undefined && <MessageDetail index={selected} />}
    </>
  );
}

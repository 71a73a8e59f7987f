import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { MessageList } from '../messages/message-list';
import { useMatches } from '../messages/use-matches';
import { Empty, Panel } from '../parts/basics';
import { count } from '../parts/format';
import { go } from '../state/route';
import { useVenue } from '../state/venue';
import { HowToConnect } from './how-to-connect';
import { SessionCard } from './session-card';

const MOST_CARDS = 100;

export function SessionsView(): JSX.Element {
  const { sessions } = useVenue();
  const [showsHelp, setShowsHelp] = useState(false);
  const events = useMatches({ show: 'events' });
  const isWaiting = sessions.every(({ loggedOn, nextIn }) => !loggedOn && nextIn === 1);
  const shown =
    sessions.length > MOST_CARDS
      ? sessions.toSorted((a, b) => Number(b.loggedOn) - Number(a.loggedOn)).slice(0, MOST_CARDS)
      : sessions;
  return (
    <>
      <div class="cards">
        {(isWaiting || showsHelp) && <HowToConnect isWaiting={isWaiting} />}
        {shown.map((session) => (
          <SessionCard key={session.party} session={session} />
        ))}
        {shown.length < sessions.length && (
          <p class="muted">And {count(sessions.length - shown.length)} more, which /api/sessions lists.</p>
        )}
      </div>
      <Panel
        title="Logons, refusals and faults"
        class="events"
        tools={
          !isWaiting && (
            <button aria-expanded={showsHelp} onClick={() => setShowsHelp(!showsHelp)}>
              How to connect
            </button>
          )
        }
      >
        <MessageList matches={events} onSelect={(index) => go('messages', { index })}>
          <Empty>If a logon is refused, the reason appears here.</Empty>
        </MessageList>
      </Panel>
    </>
  );
}

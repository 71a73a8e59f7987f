import type { JSX } from 'preact';
import { acting, toggleActing } from './act/acting';
import { StepButton } from './parts/basics';
import { count } from './parts/format';
import { linkTo, type ViewName } from './state/route';
import { useStore } from './state/store';
import { toggleTheme } from './state/theme';
import { useMarketNow, useVenue } from './state/venue';
import type { View } from './views';

const CLOCK_STEPS = ['100ms', '1s', '1m'];

function Clock(): JSX.Element {
  const { clock } = useVenue();
  const now = new Date(useMarketNow(250)).toISOString();
  return (
    <div class="clock" role="group" aria-label="Market clock">
      <span class="muted">
        {clock === 'manual' ? 'Manual clock' : 'Market'} {now.slice(0, 10)}
      </span>
      <time>{now.slice(11, clock === 'manual' ? 23 : 19)}</time>
      <span class="muted">UTC</span>
      <div class="choices">
        {CLOCK_STEPS.map((advance) => (
          <StepButton key={advance} step={{ advance }}>
            +{advance}
          </StepButton>
        ))}
      </div>
    </div>
  );
}

interface HeaderProps {
  readonly views: readonly View[];
  readonly current: View | undefined;
  onHelp(): void;
}

export function Header({ views, current, onHelp }: HeaderProps): JSX.Element {
  const { version, sessions, firstIndex, nextIndex } = useVenue();
  const counts: Partial<Record<ViewName, number>> = {
    sessions: sessions.filter(({ loggedOn }) => loggedOn).length,
    messages: nextIndex - firstIndex,
  };
  return (
    <header class="top">
      <h1 title={`Version ${version}`}>
        <img src="/console/icon.svg" alt="" width="22" height="22" />
        fix-venue
      </h1>
      <nav aria-label="Views">
        {views.map(({ name, title }) => (
          <a key={name} href={linkTo(name)} aria-current={name === current?.name ? 'page' : undefined}>
            {title}
            {counts[name] ? <small>{count(counts[name])}</small> : null}
          </a>
        ))}
      </nav>
      <Clock />
      <button
        class="primary"
        aria-expanded={useStore(acting) !== undefined}
        title="Act as the other side (A)"
        onClick={toggleActing}
      >
        Act
      </button>
      <button aria-label="Light or dark" title="Light or dark (T)" onClick={toggleTheme}>
        ◐
      </button>
      <button aria-label="Keys" title="Keys (?)" onClick={onHelp}>
        ?
      </button>
    </header>
  );
}

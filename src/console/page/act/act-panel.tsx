import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Overview } from '../../server/overview';
import { Choices, StepButton } from '../parts/basics';
import { StepForm, type Values } from '../parts/step-form';
import { useLive } from '../state/poll';
import { route } from '../state/route';
import { useStore } from '../state/store';
import { useVenue } from '../state/venue';
import { act, acting, type FormName } from './acting';
import { FORMS } from './forms';
import { OrderTicket } from './order-ticket';
import { kindOf, symbolOf } from './subject';

const TABS: Record<FormName, string> = {
  order: 'Order',
  quote: 'Quote',
  respond: 'Respond',
  away: 'Away',
  cbsx: 'CBSX',
  rule: 'Rule',
  fault: 'Fault',
  day: 'Day',
};

const MOST_SUGGESTIONS = 500;
const DAY_MS = 86_400_000;

/** Someone whose reports will not surprise the client under test, if there is such a party. */
function likelyParty({ doors, sessions }: Overview, form: FormName): string | undefined {
  const present = sessions.filter(({ loggedOn }) => loggedOn).map(({ party }) => party);
  if (form === 'fault') return present[0] ?? sessions[0]?.party;
  const isMaker = form !== 'order';
  const fitting = doors.filter(({ role }) => role !== 'drop copy' && (role === 'market-maker') === isMaker);
  const door = fitting.find(({ compId }) => !present.includes(compId!)) ?? fitting[0];
  return door?.compId ?? (isMaker ? 'MM1' : 'TESTER');
}

function likelySeries({ symbols, marketTime }: Overview, listed: readonly string[]): string {
  const expiry = new Date(Date.parse(marketTime) + 30 * DAY_MS).toISOString().slice(0, 10);
  return listed.find((key) => kindOf(key) === 'series') ?? `${symbols[0] ?? 'XYZ'} ${expiry} 50 C`;
}

function Form({ form, initial }: { form: FormName; initial: Values }): JSX.Element {
  if (form === 'order') return <OrderTicket initial={initial} />;
  if (form !== 'day')
    return (
      <StepForm spec={FORMS[form]} initial={initial}>
        {form === 'rule' && <StepButton step={{ rule: 'clear' }}>Clear all rules</StepButton>}
      </StepForm>
    );
  return (
    <>
      <StepForm spec={FORMS.advance} initial={{ advance: '3s' }} />
      <StepForm spec={FORMS.halt} />
      <div class="buttons">
        <StepButton step={{ close: {} }} question="End the trading day? Day orders and quotes will end.">
          Close the day
        </StepButton>
        <StepButton step={{ reset: {} }} question="Empty the market, the messages and the steps?">
          Reset the venue
        </StepButton>
      </div>
    </>
  );
}

function Suggestions({ id, values }: { id: string; values: readonly string[] }): JSX.Element {
  return (
    <datalist id={id}>
      {values.slice(0, MOST_SUGGESTIONS).map((value) => (
        <option key={value} value={value} />
      ))}
    </datalist>
  );
}

export function ActPanel(): JSX.Element | null {
  const venue = useVenue();
  const current = useStore(acting);
  const { value: listings } = useLive<{ symbol: string; series: string[] }[]>('/api/classes', { once: true });
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => body.current?.querySelector('input')?.focus(),
    [current?.serial, listings !== undefined],
  );
  if (!current) return null;

  const { form, given, serial } = current;
  const listed = listings?.flatMap(({ symbol, series }) => [symbol, ...series]) ?? [];
  const shown = route.value.query.key;
  const fits =
    shown &&
    (form === 'order' || kindOf(shown) === 'series' || (form === 'quote' && kindOf(shown) === 'package'));
  const key = fits ? shown : likelySeries(venue, listed);
  const initial = { party: likelyParty(venue, form), key, symbol: symbolOf(shown ?? key), ...given };
  return (
    <aside class="panel act" aria-label="Act as the other side">
      <header>
        <h2>Act as the other side</h2>
        <button aria-label="Close the panel" onClick={() => acting.set(undefined)}>
          ✕
        </button>
      </header>
      <Choices label="Step" options={TABS} value={form} onChoose={(name) => act(name as FormName)} />
      <div class="scroll" ref={body}>
        {listings && <Form key={serial} form={form} initial={initial} />}
      </div>
      <Suggestions id="instruments" values={listed} />
      <Suggestions id="parties" values={venue.parties} />
    </aside>
  );
}

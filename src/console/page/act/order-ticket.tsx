import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type FormSpec, StepForm, type Values } from '../parts/step-form';
import { INSTRUMENT, ORIGIN, PARTY } from './forms';
import { kindOf, legsOf, subjectOf, symbolOf } from './subject';

interface Leg {
  readonly side: string;
  readonly ratio: string;
  readonly instrument: string;
}

function readLegs(key: string): Leg[] {
  if (kindOf(key) !== 'package') return [];
  return legsOf(key).map((leg) => {
    const [side, ratio, ...instrument] = leg.split(' ');
    return { side, ratio, instrument: instrument.join(' ') };
  });
}

const buyWrite = (key: string): Leg[] => [
  { side: 'buy', ratio: '100', instrument: symbolOf(key) },
  { side: 'sell', ratio: '1', instrument: kindOf(key) === 'series' ? key : '' },
];

function Legs({ legs, onChange }: { legs: readonly Leg[]; onChange(legs: Leg[]): void }): JSX.Element {
  return (
    <fieldset class="legs span-6">
      <legend>Legs, as the buyer trades them</legend>
      {legs.map((leg, at) => {
        const bind = (key: keyof Leg): object => ({
          'aria-label': `Leg ${at + 1} ${key}`,
          value: leg[key],
          required: true,
          onInput: (event: JSX.TargetedEvent<HTMLInputElement>) =>
            onChange(legs.with(at, { ...leg, [key]: event.currentTarget.value })),
        });
        return (
          <div key={at}>
            <select {...bind('side')}>
              <option>buy</option>
              <option>sell</option>
            </select>
            <input {...bind('ratio')} inputMode="numeric" autocomplete="off" />
            <input {...bind('instrument')} list="instruments" autocomplete="off" spellcheck={false} />
            <button
              type="button"
              aria-label={`Remove leg ${at + 1}`}
              onClick={() => onChange(legs.toSpliced(at, 1))}
            >
              ✕
            </button>
          </div>
        );
      })}
      <button type="button" onClick={() => onChange([...legs, { side: 'buy', ratio: '1', instrument: '' }])}>
        Add a leg
      </button>
    </fieldset>
  );
}

export function OrderTicket({ initial }: { initial: Values }): JSX.Element {
  const [legs, setLegs] = useState(() => readLegs(String(initial.key)));
  const isPackage = legs.length > 0;
  const spec: FormSpec = {
    verb: 'Send the order',
    fields: ({ key }) => [
      PARTY,
      { key: 'id', label: 'ClOrdID', hint: 'made up' },
      !isPackage && { ...INSTRUMENT, label: 'Series or stock', span: 4 },
      isPackage ? (
        <Legs key="legs" legs={legs} onChange={setLegs} />
      ) : (
        <button
          key="package"
          type="button"
          class="span-2"
          onClick={() => setLegs(buyWrite(String(key ?? '')))}
        >
          Add legs
        </button>
      ),
      { key: 'side', label: 'Side', options: ['buy', 'sell', 'sell-short'], span: 2 },
      { key: 'qty', label: 'Quantity', isRequired: true, span: 2 },
      { key: 'price', label: isPackage ? 'Net price' : 'Price', hint: 'market', span: 2 },
      { key: 'tif', label: 'Time in force', options: ['', 'gtc', 'ioc', 'fok'], hint: 'day', span: 2 },
      { key: 'stop', label: 'Stop', hint: 'none', span: 2 },
      { key: 'preferred', label: 'Preferred', hint: 'nobody', list: 'parties', span: 2 },
      ORIGIN,
      { key: 'allOrNone', label: 'All or none', isFlag: true },
      isPackage && { key: 'auction', label: 'Ask for the auction', isFlag: true, span: 6 },
    ],
    step: ({ key, ...terms }) => {
      const written = legs.map(({ side, ratio, instrument }) => `${side} ${ratio} ${instrument}`.trim());
      return { order: { ...terms, ...(isPackage ? { legs: written } : subjectOf(key)) } };
    },
  };
  return <StepForm spec={spec} initial={{ qty: '10', ...initial }} />;
}

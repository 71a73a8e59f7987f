import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Overview } from '../../server/overview';
import { act } from '../act/acting';
import { Choices, CopyButton, Panel, Picker } from '../parts/basics';
import { useVenue } from '../state/venue';
import { CLIENT_SETTINGS } from './client-settings';

const ENGINES = Object.fromEntries(Object.keys(CLIENT_SETTINGS).map((name) => [name, name]));

function marketOf({ symbols, listsAnySymbol, houseQuotes }: Overview): string {
  const listed = listsAnySymbol ? 'Any symbol, listed on first use.' : `${symbols.slice(0, 12).join(', ')}.`;
  return `${listed} ${houseQuotes ? 'The house quotes, so a first order can fill.' : 'Nothing trades until you quote.'}`;
}

export function HowToConnect({ isWaiting }: { isWaiting: boolean }): JSX.Element {
  const venue = useVenue();
  const [engine, setEngine] = useState('QuickFIX');
  const [doorName, setDoorName] = useState<string>();
  const names = venue.doors.map(({ compId, version }) => `${compId ?? 'Any CompID'} ${version ?? ''}`.trim());
  const at = Math.max(0, names.indexOf(doorName ?? ''));
  const door = venue.doors[at];
  const host = ['0.0.0.0', '::'].includes(venue.host) ? location.hostname : venue.host;
  // Certification tests recovery, which needs sequence numbers that go on across logons.
  const settings = CLIENT_SETTINGS[engine](door, host, !venue.isCertifying);
  const facts = [
    ['Address', `${host}:${door.port}${door.tls ? ' (TLS)' : ''}`],
    ['SenderCompID', door.compId ?? 'any, such as BROKER'],
    ['TargetCompID', door.venueCompId],
    ['Version', door.version ?? 'any from FIX 4.0 to 5.0SP2'],
    ['Role', `${door.role}${door.needsPassword ? ', with its password' : ''}`],
  ];
  const picker = names.length > 1 && (
    <Picker label="Session" options={names} value={names[at]} onChoose={setDoorName} />
  );
  return (
    <Panel title="How to connect" tools={picker} class="connect">
      <div class="columns">
        <div>
          {isWaiting && <h3 class="waiting">Waiting for your FIX client</h3>}
          <dl class="facts">
            {facts.map(([name, value]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>
                  <code>{value}</code>
                </dd>
              </div>
            ))}
            {!venue.isCertifying && (
              <div>
                <dt>Market</dt>
                <dd>{marketOf(venue)}</dd>
              </div>
            )}
          </dl>
          {!venue.isCertifying && (
            <div class="buttons">
              <span class="muted">No client at hand?</span>
              <button onClick={() => act('order')}>Send an order from here</button>
            </div>
          )}
        </div>
        <div>
          <div class="buttons">
            <Choices label="Engine" options={ENGINES} value={engine} onChoose={setEngine} />
            <CopyButton text={settings} />
          </div>
          <pre>{settings}</pre>
        </div>
      </div>
    </Panel>
  );
}

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, launch, scratchFolder } from '../support/cli';
import { type ClientOptions, FixClient } from '../support/fix-client';

export const MIB = 2 ** 20;
const HEAP_MIB = 128;
const CONFIG = {
  house: false,
  sessions: [
    { compId: 'MM1', version: 'FIX.4.4', origin: 'market-maker' },
    { compId: '*', version: 'FIX.4.4' },
  ],
};

export const order = (id: string, terms = '54=1|38=1|44=1', symbol = 'XYZ990116C00050000') =>
  `35=D|11=${id}|55=${symbol}|40=2|${terms}|60=now`;

/** The command in a process whose heap is capped. */
export function launchCapped(args: string[], heapMib = HEAP_MIB) {
  return launch(process.execPath, [`--max-old-space-size=${heapMib}`, CLI, ...args]);
}

/** A venue with a bystander, whose order rests in the book while others go past the limits. */
export async function cappedVenue(heapMib = HEAP_MIB) {
  const folder = scratchFolder();
  const file = join(folder, 'venue.yaml');
  writeFileSync(file, JSON.stringify(CONFIG));
  const flags = ['--port', '0', '--http-port', '0', '--data', join(folder, 'data'), '--quiet'];
  const { child, printed } = launchCapped(['serve', file, ...flags], heapMib);
  const [, port, httpPort] = (await printed(/ready fix=\S+:(\d+) http=\S+:(\d+)/)).map(Number);
  const connect = (compId: string, options?: ClientOptions) =>
    FixClient.connect(port, { compId, ...options });
  const bystander = await connect('BYSTANDER');
  await bystander.ask(order('resting', '54=2|38=1|44=9'));

  return {
    port,
    url: `http://127.0.0.1:${httpPort}`,
    connect,
    printed,
    /** The cap on the heap does not cover buffers, so the peak of the whole process is checked too. */
    async expectUnharmed(mostMib = 300) {
      await bystander.ask(order('taker', '54=1|38=1|44=9'));
      expect(bystander.received.filter((message) => message[39] === '2')).toHaveLength(2);
      expect(bystander.received.map((message) => message[35]).join('')).toBe('A808880');
      if (process.platform !== 'linux') return;
      const peakKib = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))![1]);
      expect(peakKib / 1024).toBeLessThan(mostMib);
    },
  };
}

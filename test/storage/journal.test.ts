import fs from 'node:fs';
import { join } from 'node:path';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { crc32, portableCrc32 } from '../../src/storage/checksum';
import { ChunkedColumn } from '../../src/storage/chunked-column';
import { UserError } from '../../src/user-error';
import { type Journal, memoryJournal, openJournal, StorageError } from '../../src/venue/journal/journal';
import { MessageIndex } from '../../src/venue/journal/message-index';
import { readDataFolder } from '../../src/venue/journal/read-data-folder';
import { contentOf, flipByte, newFolder } from './folders';

const identity = (name: string) =>
  ({ name, compId: name, venueCompId: 'VENUE', version: 'FIX.4.4', subId: null }) as any;
const open = (folder: string, fsync = false) => openJournal({ folder, fsync });

/** Uses a journal as a venue does: each input leaves a log record, column values and a reply. */
class Ledger {
  count = 0;
  constructor(readonly journal: Journal) {
    journal.recover({
      restore: (state) => (this.count = state as number),
      message: (party, ms, bytes, start, end) =>
        this.apply(`${party} ${ms} ${bytes.toString('utf8', start, end)}`),
      input: () => this.clear(),
      takeOutcome: () => this.count,
    });
    journal.activate();
  }
  private apply(text: string) {
    const { storage } = this.journal;
    storage.column('positions', 'float64').push(storage.log('texts').append(text));
    storage.column('scattered', 'uint32').set((text.length * 7919) % 40_000, ++this.count);
  }
  private clear() {
    this.count = 0;
    this.journal.reset();
  }
  store(name: string) {
    return this.journal.openStore(identity(name));
  }
  order(party: string, text: string) {
    const store = this.store(party);
    const bytes = Buffer.from(`<${text}>`);
    this.journal.message(party, 1.5e12 + this.count, bytes, 1, bytes.length - 1);
    this.apply(`${party} ${1.5e12 + this.count} ${text}`);
    store.setNextIn(store.nextIn + 1);
    store.save(bytes, 0, bytes.length - 1);
  }
  reset() {
    this.journal.input(0, { reset: true });
    this.clear();
  }
  state() {
    const { storage } = this.journal;
    const positions = storage.column('positions', 'float64');
    const scattered = storage.column('scattered', 'uint32');
    const values = [];
    for (let i = 0; i < scattered.length; i++) if (scattered.get(i) !== 0) values.push([i, scattered.get(i)]);
    return {
      count: this.count,
      texts: Array.from({ length: positions.length }, (_, i) => storage.log('texts').read(positions.get(i))),
      values,
      sessions: this.journal.identities().map(({ name }) => {
        const store = this.store(name);
        const { nextIn, nextOut, firstUndelivered, resetMs } = store;
        const messages = Array.from({ length: nextOut + 2 }, (_, seqNum) => store.load(seqNum)?.toString());
        return { name, nextIn, nextOut, firstUndelivered, resetMs, messages };
      }),
    };
  }
}

/** A folder with records before and after a checkpoint. `ends` are the journal's sizes after each later commit. */
async function usedFolder() {
  const folder = newFolder();
  const ledger = new Ledger(await open(folder));
  ledger.order('A', 'one');
  ledger.journal.checkpoint(ledger.count);
  const states = [ledger.state()];
  const ends = [fs.statSync(join(folder, 'journal')).size];
  for (const text of ['two', 'three']) {
    ledger.order('B', text);
    ledger.journal.commit();
    states.push(ledger.state());
    ends.push(fs.statSync(join(folder, 'journal')).size);
  }
  ledger.journal.close();
  return { folder, path: join(folder, 'journal'), states, ends };
}

async function reopened(folder: string) {
  const ledger = new Ledger(await open(folder));
  try {
    return { state: ledger.state(), notices: ledger.journal.notices };
  } finally {
    ledger.journal.close();
  }
}

async function refusal(folder: string) {
  const before = contentOf(folder);
  const error = await open(folder).then(
    (journal) => journal.close(),
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(UserError);
  expect(contentOf(folder)).toEqual(before);
  return error.message as string;
}

afterEach(() => jest.restoreAllMocks());

describe.each([
  ['in memory', async () => memoryJournal()],
  ['on disk', () => open(newFolder())],
])('%s', (_, make) => {
  test('a session store gives back what it saved, across jumps and resets', async () => {
    const ledger = new Ledger(await make());
    const store = ledger.store('A');
    for (const text of ['a', 'b', 'c']) ledger.order('A', text);
    ledger.journal.commit();
    store.setNextOut(3);
    store.setNextOut(2_000_000_000);
    ledger.order('A', 'far');
    const loaded = [0, 1, 2, 3, 2e9, 2e9 + 1].map((seqNum) => store.load(seqNum)?.toString());
    expect(loaded).toEqual([undefined, '<a', '<b', undefined, '<far', undefined]);
    store.reset(77);
    expect([store.nextIn, store.nextOut, store.resetMs, store.load(1)]).toEqual([1, 1, 77, undefined]);
    ledger.journal.close();
  });

  test('logs and columns keep any text and any number, and start afresh on reset', async () => {
    const { journal } = new Ledger(await make());
    const texts = [
      '',
      'é€😀\x01\xff',
      'x'.repeat(3 << 20),
      ...Array.from({ length: 3000 }, (_, i) => `n${i}`),
    ];
    const positions = texts.map((text) => journal.storage.log('a').append(text));
    const binary = journal.storage.log('a').appendBytes(Buffer.of(1, 0xff, 0, 4), 1, 3);
    journal.checkpoint(0);
    expect([...journal.storage.log('a').readBytes(binary)]).toEqual([0xff, 0]);
    expect(positions).not.toContain(0);
    expect(positions.every((position, i) => journal.storage.log('a').read(position) === texts[i])).toBe(true);
    const column = journal.storage.column('c', 'float64');
    column.set(100_000, 2 ** 53 - 1);
    expect([column.length, ...[-1, 50_000, 100_000, 100_001].map((i) => column.get(i))]).toEqual([
      100_001,
      0,
      0,
      2 ** 53 - 1,
      0,
    ]);
    journal.reset();
    expect(journal.storage.column('c', 'float64').length).toBe(0);
    journal.close();
  });
});

test('the message index finds positions past 4 GB', () => {
  const index = new MessageIndex(new ChunkedColumn('uint32'));
  const positions = [10, 2 ** 32 + 9, 2 ** 32 + 10, 2 ** 40];
  positions.forEach((position, i) => index.add(i + 1, position));
  expect([1, 2, 3, 4].map((seqNum) => index.find(seqNum))).toEqual(positions);
});

test('the portable checksum is CRC-32', () => {
  expect(portableCrc32(Buffer.from('123456789'), 0)).toBe(0xcbf43926);
  expect(portableCrc32(Buffer.from('456789'), portableCrc32(Buffer.from('123'), 0))).toBe(0xcbf43926);
  const bytes = Buffer.from(Array.from({ length: 1001 }, (_, i) => i * i));
  const gzipped = zlib.gzipSync(bytes);
  expect(portableCrc32(bytes, 0)).toBe(gzipped.readUInt32LE(gzipped.length - 8));
});

test('after any history of commits, checkpoints and restarts, a folder holds what memory would', async () => {
  const party = fc.constantFrom('A', '__proto__', 'Zü');
  const action = fc.oneof(
    {
      weight: 8,
      arbitrary: fc.tuple(fc.constant('order'), party, fc.string({ unit: 'grapheme', maxLength: 30 })),
    },
    {
      weight: 3,
      arbitrary: fc.tuple(
        fc.constantFrom('setNextOut', 'setNextIn', 'setFirstUndelivered', 'reset'),
        party,
        fc.integer({ min: 1, max: 9 }),
      ),
    },
    {
      weight: 5,
      arbitrary: fc.tuple(
        fc.constantFrom('commit', 'checkpoint', 'checkpoint', 'restart', 'restart', 'clear'),
      ),
    },
  );
  const property = fc.asyncProperty(fc.array(action, { minLength: 20, maxLength: 60 }), async (actions) => {
    const folder = newFolder();
    const model = new Ledger(memoryJournal());
    let real = new Ledger(await open(folder));
    for (const [what, name, value] of [...actions, ['restart']] as any[]) {
      if (what === 'restart') {
        real.journal.commit();
        real.order('never committed', 'lost');
        real.journal.close();
        real = new Ledger(await open(folder));
        expect(real.state()).toEqual(model.state());
        continue;
      }
      for (const ledger of [model, real]) {
        if (what === 'order') ledger.order(name, value);
        else if (what === 'clear') ledger.reset();
        else if (name === undefined) (ledger.journal as any)[what](ledger.count);
        else (ledger.store(name) as any)[what](value);
      }
    }
    real.journal.close();
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a commit is one write, and none when nothing is new; only fsync syncs it', async () => {
  for (const fsync of [false, true]) {
    const ledger = new Ledger(await open(newFolder(), fsync));
    const writes = jest.spyOn(fs, 'writeSync');
    const syncs = jest.spyOn(fs, 'fdatasyncSync');
    for (const party of ['A', 'B', 'A']) ledger.order(party, 'x');
    ledger.journal.commit();
    ledger.journal.commit();
    expect([writes.mock.calls.length, syncs.mock.calls.length]).toEqual([1, fsync ? 1 : 0]);
    jest.restoreAllMocks();
    ledger.journal.close();
  }
});

test('checkpoints fall due with work, save only what is new, and come less often when large', async () => {
  const folder = newFolder();
  const ledger = new Ledger(await open(folder));
  const ordersUntilDue = () => {
    let orders = 0;
    for (; !ledger.journal.checkpointDue; orders++) ledger.order('A', 'x');
    return orders;
  };
  expect(ordersUntilDue()).toBe(25_000);
  ledger.journal.checkpoint(0);
  const before = fs.statSync(join(folder, 'journal.index')).size;
  ledger.order('A', 'x');
  ledger.journal.checkpoint('s'.repeat(4 << 20));
  expect(fs.statSync(join(folder, 'journal.index')).size - before).toBeLessThan(200);
  expect(ordersUntilDue()).toBeGreaterThanOrEqual(50_000);
  ledger.journal.close();
});

describe('a torn last record', () => {
  test('is dropped with a notice wherever it was cut, and the journal goes on', async () => {
    const { folder, path, states, ends } = await usedFolder();
    const whole = fs.readFileSync(path);
    for (let size = ends[1] + 1; size < ends[2]; size++) {
      fs.writeFileSync(path, whole.subarray(0, size));
      expect(await reopened(folder)).toEqual({
        state: states[1],
        notices: [expect.stringContaining(`at offset ${ends[1]}`)],
      });
    }
    const ledger = new Ledger(await open(folder));
    ledger.order('B', 'three');
    ledger.journal.commit();
    ledger.journal.close();
    expect(await reopened(folder)).toEqual({ state: states[2], notices: [] });
  });

  test.each([
    ['zeros', Buffer.alloc(4096)],
    ['rubbish', Buffer.from('8=FIX.4.4\x019=120\x0135=D\x0149=half a message')],
  ])('may be %s, as after a power cut', async (_, tail) => {
    const { folder, path, states } = await usedFolder();
    fs.appendFileSync(path, tail);
    expect(await reopened(folder)).toEqual({ state: states[2], notices: [expect.stringContaining('torn')] });
  });

  test('stays, like everything else, until the journal is activated', async () => {
    const { folder, path, ends } = await usedFolder();
    fs.truncateSync(path, ends[2] - 1);
    const before = contentOf(folder);
    const journal = await open(folder);
    journal.openStore(identity('NEW')).setNextIn(5);
    journal.storage.log('texts').append('x'.repeat(1 << 20));
    journal.commit();
    journal.checkpoint(0);
    journal.close();
    expect(contentOf(folder)).toEqual(before);
  });
});

describe('damage is refused, and nothing changes', () => {
  const FILES = ['journal', 'journal.history', 'journal.index', 'journal.snapshot'];

  test.each(FILES)('a flipped bit anywhere in %s', async (name) => {
    const { folder } = await usedFolder();
    const path = join(folder, name);
    const { size } = fs.statSync(path);
    // The index holds a long run of zeros.
    for (let offset = 0; offset < size; offset += offset < 800 ? 1 : 997) {
      flipByte(path, offset, 1 << (offset % 8));
      const error = await open(folder).catch((thrown) => thrown);
      const [, file, reported] =
        /^(.*) is damaged at byte offset (\d+): .* Restore/.exec(error.message) ?? [];
      expect([offset, file, Number(reported) <= offset]).toEqual([offset, path, true]);
      flipByte(path, offset, 1 << (offset % 8));
    }
    flipByte(path, size >> 1);
    await refusal(folder);
  });

  test.each(FILES)('%s missing, cut short, or from another folder', async (name) => {
    const { folder } = await usedFolder();
    const path = join(folder, name);
    for (const size of [30, 20, 10, 0]) {
      fs.truncateSync(path, size);
      expect(await refusal(folder)).toMatch(new RegExp(`${name} is damaged .* cut short`));
    }
    fs.copyFileSync(join((await usedFolder()).folder, name), path);
    expect(await refusal(folder)).toContain('belongs to another data folder');
    fs.rmSync(path);
    expect(await refusal(folder)).toContain(`${path} is missing`);
  });

  test.each([
    ['a wiped head in the middle', (bytes, ends) => bytes.fill(0, ends[0], ends[0] + 30)],
    ['a wiped head on the last record', (bytes, ends) => bytes.fill(0xaa, ends[1], ends[1] + 8)],
    [
      'a bad length before a torn record',
      (bytes, ends) => bytes.fill(0x7f, ends[0] + 3, ends[0] + 4).subarray(0, -1),
    ],
    [
      'a record taken out',
      (bytes, ends) => Buffer.concat([bytes.subarray(0, ends[0]), bytes.subarray(ends[1])]),
    ],
    [
      'bytes put in',
      (bytes, ends) =>
        Buffer.concat([bytes.subarray(0, ends[0]), Buffer.from('oops'), bytes.subarray(ends[0])]),
    ],
  ] as [string, (bytes: Buffer, ends: number[]) => Buffer][])(
    '%s is not taken for a torn record',
    async (_, spoil) => {
      const { folder, path, ends } = await usedFolder();
      fs.writeFileSync(path, spoil(fs.readFileSync(path), ends));
      expect(await refusal(folder)).toContain('is damaged at byte offset');
    },
  );

  test('a newer format', async () => {
    const { folder, path } = await usedFolder();
    const bytes = fs.readFileSync(path);
    bytes.writeUInt32LE(2, 8);
    bytes.writeUInt32LE(crc32(bytes.subarray(0, 16), 0), 16);
    fs.writeFileSync(path, bytes);
    expect(await refusal(folder)).toMatch(/format version 2.*reads version 1.*newer fix-venue/);
  });
});

test.each([
  ['the disk fills', false],
  ['the process dies', true],
])('if %s at any write, the folder opens with whole batches only', async (_, dies) => {
  const { writeSync, renameSync } = fs;
  const script = async (folder: string, progress: (ledger: Ledger) => void) => {
    const journal = await open(folder);
    try {
      const ledger = new Ledger(journal);
      for (let batch = 0; batch < 4; batch++) {
        ledger.order('A', `first of ${batch}`);
        ledger.order('B', `second of ${batch}`);
        journal.commit();
        progress(ledger);
        if (batch % 2 === 0) journal.checkpoint(ledger.count);
      }
    } catch (error) {
      expect(error).toBeInstanceOf(StorageError);
      expect((error as Error).message).toMatch(
        /^Cannot write .*journal.*: the disk is full\. Free some space/,
      );
    } finally {
      journal.close();
    }
  };
  const empty = new Ledger(memoryJournal()).state();
  for (let failAt = 0, calls = Infinity; failAt < calls; failAt++) {
    const folder = newFolder();
    let [made, told] = [0, empty];
    const full = () => {
      throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
    };
    jest
      .spyOn(fs, 'writeSync')
      .mockImplementation((fd, bytes: any, at?: any, length?: any, position?: any) =>
        made > failAt ? full() : writeSync(fd, bytes, at, made++ === failAt ? length >> 1 : length, position),
      );
    jest
      .spyOn(fs, 'renameSync')
      .mockImplementation((from, to) => (made++ >= failAt ? full() : renameSync(from, to)));
    // A dead process does not tidy up.
    if (dies)
      for (const name of ['ftruncateSync', 'rmSync'] as const) jest.spyOn(fs, name).mockImplementation(full);
    await script(folder, (ledger) => (told = ledger.state()));
    jest.restoreAllMocks();
    if (made <= failAt) calls = made;
    const { state, notices } = await reopened(folder);
    expect(state).toEqual(told);
    if (!dies) expect(notices).toEqual([]);
    expect(calls).toBeGreaterThan(15);
  }
});

describe('the folder', () => {
  test('takes one venue at a time, by any path', async () => {
    const folder = newFolder();
    const link = join(newFolder(), 'link');
    fs.symlinkSync(folder, link);
    const first = await open(folder);
    expect(await refusal(link)).toContain('another venue is running');
    first.close();
    (await open(link)).close();
  });

  test('is made if need be, and may hold other files', async () => {
    const folder = join(newFolder(), 'a', 'b');
    await reopened(folder);
    fs.writeFileSync(join(folder, 'notes.txt'), 'mine');
    await reopened(folder);
    expect(fs.readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('mine');
  });

  test("is refused if its journal is someone else's file", async () => {
    const folder = newFolder();
    fs.writeFileSync(join(folder, 'journal'), 'Dear diary');
    expect(await refusal(folder)).toContain('not a file that fix-venue wrote');
  });

  test('must be a folder', async () => {
    const file = join(newFolder(), 'file');
    fs.writeFileSync(file, '');
    await expect(open(file)).rejects.toThrow('is a file, not a folder');
    await expect(open(join(file, 'below'))).rejects.toThrow('a part of that path is a file');
  });

  test('must be writable', async () => {
    const folder = newFolder();
    // File modes do not bind root, as whom CI may run.
    jest.spyOn(fs, 'accessSync').mockImplementation(() => {
      throw Object.assign(new Error('denied'), { code: 'EACCES', syscall: 'access' });
    });
    expect(await refusal(folder)).toContain('permission is denied');
  });

  test.each([
    ['changed', (path: string) => fs.appendFileSync(path, 'from another machine')],
    ['deleted', (path: string) => fs.rmSync(path)],
  ])('stops the venue if its journal is %s under it', async (what, disturb) => {
    const folder = newFolder();
    const ledger = new Ledger(await open(folder));
    disturb(join(folder, 'journal'));
    ledger.order('A', 'x');
    expect(() => ledger.journal.commit()).toThrow(`was ${what} while this venue was using it`);
    expect(() => ledger.journal.commit()).toThrow(StorageError);
    ledger.journal.close();
  });

  test('can be read from start to end while a venue holds it', async () => {
    const { folder, path } = await usedFolder();
    const ledger = new Ledger(await open(folder));
    ledger.reset();
    ledger.store('A').reset(9);
    ledger.journal.commit();
    fs.appendFileSync(path, 'x');
    const lines = [...readDataFolder(folder)].map((item: any) =>
      [item.kind, item.party ?? (item.session ?? item.identity)?.name, item.bytes, JSON.stringify(item.value)]
        .filter(Boolean)
        .join(' '),
    );
    expect(lines).toEqual([
      ...['session A', 'message A one', 'sent A <one', 'session B', 'message B two', 'sent B <two'],
      ...['message B three', 'sent B <three', 'input {"reset":true}', 'reset A', 'torn'],
    ]);
    ledger.journal.close();
    expect(() => [...readDataFolder(newFolder())]).toThrow('is not a data folder');
  });
});

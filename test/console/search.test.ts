import { testVenue } from '../support/venues';

test.each([
  [{ text: 'ClOrdID=a1' }, ['NewOrderSingle a1', 'ExecutionReport a1']],
  [{ text: '11=a1 -MsgType=ExecutionReport' }, ['NewOrderSingle a1']],
  [{ text: '35=D 11=a1 or 11=a10' }, ['NewOrderSingle a1', 'NewOrderSingle a10']],
  [{ text: '35=D Price=2.1' }, ['NewOrderSingle a1']],
  [{ text: '35=D Account=' }, ['NewOrderSingle a10']],
  [{ text: 'Account="Zoë K"', show: 'application' }, ['NewOrderSingle a10', 'ExecutionReport a10']],
  [{ text: '"OFF THE TICK"' }, ['ExecutionReport a10', 'refused Price']],
  [{ show: 'problems' }, ['NewOrderSingle a10', 'ExecutionReport a10', 'refused Price']],
  [{ party: 'OTHER' }, []],
  [{ text: 'hunter2' }, []],
  [{ text: '554=hunter2' }, []],
])('the filter %j finds %j', async (filter, expected) => {
  const venue = await testVenue({ classes: { XYZ: {} } });
  const broker = await venue.connect({ logon: '554=hunter2' });
  const terms = '55=XYZ   300118C00050000|54=1|60=now|38=1|40=2';
  await broker.ask(`35=D|11=a1|${terms}|44=2.10`);
  await broker.ask(`35=D|11=a10|1=${Buffer.from('Zoë K').toString('latin1')}|${terms}|44=2.123`);
  const get = async (path: string): Promise<any> => (await fetch(`${venue.url}console/${path}`)).json();
  const found = await get(`search?from=0&to=100&${new URLSearchParams(filter as Record<string, string>)}`);
  const rows = found.length === 0 ? [] : await get(`rows?indexes=${found}`);
  expect(rows.map(({ type, text }: any) => `${type} ${text.split(' ')[0]}`)).toEqual(expected);
});

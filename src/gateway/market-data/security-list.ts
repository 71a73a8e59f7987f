import type { MarketView } from '../../engine/exchange';
import { stockOf } from '../../engine/instrument';
import type { FixMessage } from '../../fix/message';
import { MsgType, Tag } from '../../fix/tags';
import type { Session } from '../../session/session';
import { Reply } from './reply';
import { isPackage, type Security } from './security';
import { writeSecurity } from './write-security';

const SECURITIES_IN_MESSAGE = 100;

/** Values of SecurityListRequestType(559). */
const ListType = { Symbol: 0, SecurityType: 1, All: 4 } as const;
/** Values of SecurityRequestResult(560). */
const Result = { Valid: 0, Unsupported: 1, NoneFound: 2 } as const;

export const NONE_FOUND =
  'No listed security matches. A class that names no series in the configuration lists each on its first use.';

/** The SecurityType(167), and the start of the CFICode(461). */
function kindOf(security: Security): [type: string, cfi: string] {
  if (isPackage(security)) return ['MLEG', 'M'];
  return security.kind === 'stock' ? ['CS', 'E'] : ['OPT', `O${security.right}`];
}

/** What is listed, narrowed by the request's symbol, security type and CFI code, where it gives them. */
export function selectSecurities(request: FixMessage, view: MarketView, narrows: boolean): Security[] {
  const [symbol, type, cfi] = [Tag.Symbol, Tag.SecurityType, Tag.CFICode].map((tag) =>
    narrows && !request.equals(tag, '[N/A]') ? request.string(tag) : undefined,
  );
  const cfiStart = cfi?.slice(0, cfi.startsWith('O') ? 2 : 1).replace(/X$/, '') ?? '';
  return (symbol === undefined ? view.symbols() : [symbol])
    .filter((name) => !view.checkInstrument(stockOf(name)))
    .flatMap((name): Security[] => [stockOf(name), ...view.series(name), ...view.packages(name)])
    .filter((security) => {
      const [ownType, ownCfi] = kindOf(security);
      return (type === undefined || type === ownType) && ownCfi.startsWith(cfiStart);
    });
}

export function inParts<Item>(items: readonly Item[]): Item[][] {
  const count = Math.ceil(items.length / SECURITIES_IN_MESSAGE);
  return Array.from({ length: count }, (_, n) =>
    items.slice(n * SECURITIES_IN_MESSAGE, (n + 1) * SECURITIES_IN_MESSAGE),
  );
}

/** Answers a SecurityListRequest. */
export function sendSecurityList(
  session: Session,
  request: FixMessage,
  view: MarketView,
): string | undefined {
  const reply = new Reply(session, request, Tag.SecurityReqID);
  const refuse = (result: number, text: string): string => {
    reply
      .begin(MsgType.SecurityList)
      .string(Tag.SecurityResponseID, `${reply.id}-1`)
      .int(Tag.SecurityRequestResult, result);
    reply.send();
    return text;
  };
  const type = request.int(Tag.SecurityListRequestType);
  if (type !== ListType.Symbol && type !== ListType.SecurityType && type !== ListType.All)
    return refuse(
      Result.Unsupported,
      'Set SecurityListRequestType(559) to 0 (by symbol), 1 (by type) or 4 (all).',
    );
  const securities = selectSecurities(request, view, type !== ListType.All);
  if (securities.length === 0) return refuse(Result.NoneFound, NONE_FOUND);
  // FIX 4.2 borrows this message from 4.4, whose entries have their fields in another order.
  const form = reply.since('FIX.4.3') ? session.version : 'FIX.4.4';
  inParts(securities).forEach((part, index, parts) => {
    const writer = reply
      .begin(MsgType.SecurityList)
      .string(Tag.SecurityResponseID, `${reply.id}-${index + 1}`);
    writer.int(Tag.SecurityRequestResult, Result.Valid).int(Tag.TotNoRelatedSym, securities.length);
    if (reply.since('FIX.4.4')) writer.string(Tag.LastFragment, index === parts.length - 1 ? 'Y' : 'N');
    writer.int(Tag.NoRelatedSym, part.length);
    for (const security of part) writeSecurity(writer, security, form, true);
    reply.send();
  });
  return undefined;
}

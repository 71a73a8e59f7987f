import type { MarketView } from '../../engine/exchange';
import { describeLegs, type Instrument, type Leg } from '../../engine/instrument';
import type { FixMessage } from '../../fix/message';
import type { MessageWriter } from '../../fix/message-writer';
import { MsgType, Tag } from '../../fix/tags';
import type { Session } from '../../session/session';
import { readStatedSecurity } from './read-security';
import { Reply } from './reply';
import { instrumentsOf, isPackage, type Security } from './security';
import { inParts, NONE_FOUND, selectSecurities } from './security-list';
import { writeRelatedSecurity, writeSecurity } from './write-security';

/** Values of SecurityRequestType(321). */
const DefinitionType = { ListTypes: 2, ListSecurities: 3 } as const;
/** Values of SecurityResponseType(323). */
const Response = { AsIs: 1, Revised: 2, List: 4, Rejected: 5, NoMatch: 6 } as const;

function begin(reply: Reply, response: number, total: number, part = 1): MessageWriter {
  const writer = reply
    .begin(MsgType.SecurityDefinition)
    .string(Tag.SecurityResponseID, `${reply.id}-${part}`);
  writer.int(Tag.SecurityResponseType, response);
  return reply.since('FIX.4.3') ? writer : writer.int(Tag.TotNoRelatedSym, total);
}

function refuse(reply: Reply, response: number, text: string): string {
  begin(reply, response, 0).string(Tag.Text, text);
  reply.send();
  return text;
}

/** FIX 4.2 has no SecurityList, and lists securities in this message. */
function sendList(reply: Reply, request: FixMessage, view: MarketView): string | undefined {
  const securities = selectSecurities(request, view, true);
  if (securities.length === 0) return refuse(reply, Response.NoMatch, NONE_FOUND);
  inParts(securities).forEach((part, index) => {
    const writer = begin(reply, Response.List, securities.length, index + 1).int(
      Tag.NoRelatedSym,
      part.length,
    );
    for (const security of part) writeRelatedSecurity(writer, security);
    reply.send();
  });
  return undefined;
}

function sendDefinition(reply: Reply, security: Security, statedLegs: readonly Leg[] | null): void {
  const revised = statedLegs !== null && describeLegs(statedLegs) !== security.key;
  const writer = begin(reply, revised ? Response.Revised : Response.AsIs, 1);
  writeSecurity(writer, security, reply.session.version, reply.since('FIX.4.3'));
  if (revised)
    writer.string(Tag.Text, "The legs are restated in the package's normal form, which its book uses.");
  if (isPackage(security) && !reply.since('FIX.4.3')) {
    writer.int(Tag.NoRelatedSym, security.legs.length);
    for (const { instrument, ratio, side } of security.legs) {
      writeRelatedSecurity(writer, instrument);
      writer.int(Tag.RatioQty, ratio).string(Tag.Side, side === 'buy' ? '1' : '2');
    }
  }
  reply.send();
}

/** Answers a SecurityDefinitionRequest. Defining a series, or a package's legs, lists them. */
export function sendSecurityDefinition(
  session: Session,
  request: FixMessage,
  view: MarketView,
  prepare: (instruments: Instrument[]) => void,
): string | undefined {
  const reply = new Reply(session, request, Tag.SecurityReqID);
  const type = request.int(Tag.SecurityRequestType) ?? 0;
  if (type === DefinitionType.ListSecurities && !reply.since('FIX.4.3'))
    return sendList(reply, request, view);
  if (type >= DefinitionType.ListTypes) {
    const forList = reply.since('FIX.4.3') ? 'send a SecurityListRequest (x)' : 'set it to 3';
    const text = `Set SecurityRequestType(321) to 0 or 1 to define one security; for a list, ${forList}.`;
    return refuse(reply, Response.Rejected, text);
  }
  const read = readStatedSecurity(request, view);
  if (typeof read === 'string') return refuse(reply, Response.Rejected, read);
  prepare(instrumentsOf(read.security));
  sendDefinition(reply, read.security, read.statedLegs);
  return undefined;
}

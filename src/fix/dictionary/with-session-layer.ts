import { isAdminType } from '../msg-types';
import { type DictionarySource, type Member, componentName, tagsWithin } from './dictionary-source';

/** The application's messages, with the header, trailer and session messages of `transport`. */
export function withSessionLayer(
  application: DictionarySource,
  transport: DictionarySource,
): DictionarySource {
  // Components are opened out, because the two files may use one name for different things.
  const openOut = (members: Member[]): Member[] =>
    members.flatMap((member): Member[] => {
      if (typeof member === 'string') return openOut(transport.components[componentName(member)]);
      return [typeof member === 'number' ? member : [member[0], ...openOut(member.slice(1))]];
    });
  const header = openOut(transport.header);
  const trailer = openOut(transport.trailer);
  const admin = transport.messages
    .filter(({ msgType }) => isAdminType(msgType))
    .map((message) => ({ ...message, members: openOut(message.members) }));
  const fields = { ...application.fields };
  for (const tag of tagsWithin(transport, [
    ...header,
    ...trailer,
    ...admin.flatMap(({ members }) => members),
  ]))
    fields[tag] = transport.fields[tag];
  const others = application.messages.filter(({ msgType }) => !isAdminType(msgType));
  return { ...application, header, trailer, fields, messages: [...admin, ...others] };
}

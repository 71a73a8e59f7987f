import * as z from 'zod';
import { dialectOf } from '../../fix/dictionaries';
import type { Field } from '../../fix/message';
import { Tag } from '../../fix/tags';
import { refuseIf, stepKind } from './step-kind';
import { party } from './step-values';
import { complainTo, flattenFields, onTheWire, parseRawFields } from './written-fields';

const isMsgType = ([tag]: Field): boolean => tag === Tag.MsgType;

function typeFirst(fields: readonly Field[]): Field[] {
  const type = fields.find(isMsgType)!;
  return [type, ...fields.filter((field) => field !== type)];
}

export const send = stepKind({
  schema: z
    .looseObject({ party, raw: z.string().optional().describe('The fields as text: 35=D|11=a1|55=XYZ') })
    .transform(({ party, raw, ...written }, context) => {
      const complain = complainTo(context);
      const rawFields = raw === undefined ? [] : parseRawFields(raw);
      if (!rawFields) complain(['raw'], 'expected fields such as 35=D|11=a1|55=XYZ.');
      const named = flattenFields(written, complain);
      if (rawFields && ![...rawFields, ...named].some(isMsgType))
        complain([], 'give the MsgType, such as MsgType: NewOrderSingle.');
      return { party, verbatim: rawFields ?? [], named };
    })
    .describe('A party sends exactly these FIX fields, by name or tag. The header is filled in.'),
  async run({ party, verbatim, named }, { stage, venue }) {
    refuseIf(
      await stage.send(venue.parties.resolve(party), (version) =>
        typeFirst([...verbatim, ...onTheWire(named, dialectOf(version))]),
      ),
    );
  },
});

import * as z from 'zod';
import { dialectOf } from '../../fix/dictionaries';
import { Tag } from '../../fix/tags';
import { refuseIf, stepKind } from './step-kind';
import { party } from './step-values';
import { complainTo, flattenFields, onTheWire, parseRawFields } from './written-fields';

export const send = stepKind({
  schema: z
    .looseObject({ party, raw: z.string().optional().describe('The fields as text: 35=D|11=a1|55=XYZ') })
    .transform(({ party, raw, ...written }, context) => {
      const complain = complainTo(context);
      const rawFields = raw === undefined ? [] : parseRawFields(raw);
      if (!rawFields) complain(['raw'], 'expected fields such as 35=D|11=a1|55=XYZ.');
      const all = [...(rawFields ?? []), ...flattenFields(written, complain)];
      const type = all.find(([tag]) => tag === Tag.MsgType);
      if (rawFields && !type) complain([], 'give the MsgType, such as MsgType: NewOrderSingle.');
      return { party, fields: [type!, ...all.filter((field) => field !== type)] };
    })
    .describe('A party sends exactly these FIX fields, by name or tag. The header is filled in.'),
  async run({ party, fields }, { stage, venue }) {
    refuseIf(
      await stage.send(venue.parties.resolve(party), (version) => onTheWire(fields, dialectOf(version))),
    );
  },
});

import * as z from 'zod';
import { dialectOf } from '../fix/dictionaries';
import { configSchema } from '../venue/config/config-schema';
import { scenarioSchema } from './scenario-file';

const SCHEMAS = { config: configSchema, scenario: scenarioSchema };

export type SchemaName = keyof typeof SCHEMAS;

/** The fields that steps name most. Any other is allowed too, but offering thousands would hide these. */
const OFFERED_FIELDS =
  `MsgType MsgSeqNum PossDupFlag ClOrdID OrigClOrdID OrderID ExecID ExecRefID ExecType OrdStatus
  Symbol StrikePrice PutOrCall Side OrderQty OrdType Price TimeInForce LastQty LastPx LastMkt CumQty LeavesQty AvgPx
  MultiLegReportingType OrdRejReason CxlRejReason QuoteReqID QuoteStatus TransactTime Text`.split(/\s+/);

function offeredFields(): Record<string, z.core.JSONSchema.BaseSchema> {
  const dictionary = dialectOf('FIX.4.4');
  return Object.fromEntries(
    OFFERED_FIELDS.map((name) => {
      const { tag, values } = dictionary.fieldByName(name)!;
      return [
        name,
        { description: `Tag ${tag}.`, ...(values.size > 0 && { examples: [...values.values()] }) },
      ];
    }),
  );
}

/** A step that has a party and takes any other key takes FIX fields. */
function offerFields({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (jsonSchema.properties?.party && jsonSchema.additionalProperties)
    jsonSchema.properties = { ...jsonSchema.properties, ...offeredFields() };
}

/** The JSON Schema of a file that users write, for an editor's completion. */
export function jsonSchemaText(name: SchemaName): string {
  const schema = z.toJSONSchema(SCHEMAS[name](), {
    io: 'input',
    unrepresentable: 'any',
    target: 'draft-7',
    override: offerFields,
  });
  return `${JSON.stringify({ title: `fix-venue ${name}`, ...schema }, null, 2)}\n`;
}

import * as z from 'zod';
import { configSchema } from '../venue/config/config-schema';
import { scenarioSchema } from './scenario-file';

const SCHEMAS = { config: configSchema, scenario: scenarioSchema };

export type SchemaName = keyof typeof SCHEMAS;

/** The JSON Schema of a file that users write, for an editor's completion. */
export function jsonSchemaText(name: SchemaName): string {
  const schema = z.toJSONSchema(SCHEMAS[name](), { io: 'input', unrepresentable: 'any', target: 'draft-7' });
  return `${JSON.stringify({ title: `fix-venue ${name}`, ...schema }, null, 2)}\n`;
}

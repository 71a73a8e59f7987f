import * as z from 'zod';

/** As OpenAPI takes it. Objects stay open unless they are strict, so an answer may gain a key. */
export function jsonSchema(schema: z.ZodType): object {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  return rest;
}

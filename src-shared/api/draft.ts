import { z } from 'zod';
import { scenarioSchema } from '../model/scenario.ts';
import type { Draft } from './records.ts';

type Schema = z.core.$ZodType;

/** The same structure without its rules on values: any text, any number or null, lists of any length. */
function relax(schema: Schema): Schema {
  if (schema instanceof z.ZodNumber) return z.number().nullable();
  if (schema instanceof z.ZodString) return z.string();
  if (schema instanceof z.ZodOptional) return z.optional(relax(schema.unwrap()));
  if (schema instanceof z.ZodNullable) return z.nullable(relax(schema.unwrap()));
  if (schema instanceof z.ZodArray) return z.array(relax(schema.element));
  if (schema instanceof z.ZodTuple) return z.tuple(schema.def.items.map(relax) as [Schema]);
  if (schema instanceof z.ZodDiscriminatedUnion) {
    return z.discriminatedUnion(schema.def.discriminator, schema.options.map(relax) as [z.ZodObject]);
  }
  if (schema instanceof z.ZodUnion) return z.union(schema.options.map(relax));
  if (schema instanceof z.ZodObject) {
    return z.strictObject(Object.fromEntries(Object.entries(schema.shape).map(([key, field]) => [key, relax(field)])));
  }
  return schema;
}

/** What a scenario under edit must keep for the editor to open it again. */
export const draftSchema = relax(scenarioSchema) as z.ZodType<Draft>;

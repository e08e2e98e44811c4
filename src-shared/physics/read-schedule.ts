import { z } from 'zod';
import { InputError } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { RESULT_FORMAT, RESULT_VERSION } from '../model/result.ts';
import { placeOf, shapeProblems } from '../model/shape-problems.ts';
import { type Problem, type Schedule, emptySchedule } from './problem.ts';

const values = z.array(z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude));

/** The least that a result needs to be audited; any other fields are ignored. */
export const decisionsSchema = z.object({
  format: z.literal(RESULT_FORMAT).optional(),
  version: z.number().max(RESULT_VERSION).optional(),
  reservoirs: z.array(z.object({ id: z.string(), discharge: values, spill: values.optional() })).optional(),
  thermalUnits: z.array(z.object({ id: z.string(), power: values })).optional(),
});

export type Decisions = z.infer<typeof decisionsSchema>;

function matchIds<Entry extends { id: string }>(
  kind: string,
  wanted: { id: string }[],
  entries: Entry[] = [],
): Entry[] {
  const known = new Set(wanted.map(({ id }) => id));
  const byId = new Map<string, Entry>();
  for (const entry of entries) {
    if (!known.has(entry.id))
      throw new InputError(`The schedule has a ${kind} "${entry.id}" that the scenario does not.`);
    if (byId.has(entry.id)) throw new InputError(`The schedule lists the ${kind} "${entry.id}" twice.`);
    byId.set(entry.id, entry);
  }
  return wanted.map(({ id }) => {
    const entry = byId.get(id);
    if (!entry) throw new InputError(`The schedule lacks the ${kind} "${id}".`);
    return entry;
  });
}

/** The decisions in a result, or in any document of that shape. Throws an `InputError` if they do not fit the problem. */
export function readSchedule(problem: Problem, document: unknown): Schedule {
  const parsed = decisionsSchema.safeParse(document);
  if (!parsed.success) {
    const [{ path, message }] = shapeProblems(parsed.error.issues, document);
    throw new InputError(`${placeOf(document, path)}: ${message}`);
  }
  const { steps } = problem;
  const schedule = emptySchedule(problem);
  const put = (target: Float64Array, index: number, place: string, source: number[]) => {
    if (source.length !== steps)
      throw new InputError(`${place}: has ${source.length} values, but the scenario has ${steps} steps`);
    target.set(source, index * steps);
  };
  matchIds('reservoir', problem.plants, parsed.data.reservoirs).forEach(({ id, discharge, spill }, index) => {
    put(schedule.discharge, index, `${id}, discharge`, discharge);
    if (spill) put(schedule.spill, index, `${id}, spill`, spill);
  });
  matchIds('thermal unit', problem.units, parsed.data.thermalUnits).forEach(({ id, power }, index) => {
    put(schedule.thermal, index, `${id}, power`, power);
  });
  return schedule;
}

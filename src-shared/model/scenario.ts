import { z } from 'zod';
import { LIMITS } from './limits.ts';
import { isInstant, isTimeZone } from './time.ts';
import { FLOW_UNITS, LEVEL_UNITS, VOLUME_UNITS } from './units.ts';

export const SCENARIO_FORMAT = 'headrace-scenario';
export const SCENARIO_VERSION = 1;

const number = z.number().min(-LIMITS.magnitude).max(LIMITS.magnitude);
const amount = z.number().min(0).max(LIMITS.magnitude);
const seriesOf = (value: z.ZodNumber) => z.union([value, z.array(value).max(LIMITS.steps)]);
const series = seriesOf(number);
const amountSeries = seriesOf(amount);
const id = z.string().min(1).max(200);
const name = z.string().max(500);
const instant = z
  .string()
  .refine(isInstant, 'must be a date and time with an offset, such as 2026-01-15T00:00:00+01:00');
const position = z.strictObject({ x: number, y: number });

const curve = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('table'),
    points: z
      .array(z.tuple([number, number]))
      .min(2)
      .max(LIMITS.curvePoints),
  }),
  /** Coefficients ascend in power. */
  z.strictObject({ kind: z.literal('polynomial'), coefficients: z.array(number).min(1).max(10) }),
]);

const outages = z.array(z.strictObject({ from: instant, to: instant })).max(LIMITS.periods);
const mustRun = z
  .array(z.strictObject({ from: instant, to: instant, minPower: amount.optional() }))
  .max(LIMITS.periods);

/** Largest change per hour. `previous` is the value in the step before the start; without it the first step is free. */
const ramp = { rampUp: amount.optional(), rampDown: amount.optional(), previous: amount.optional() };

const production = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('quadratic'), c: z.array(number).length(6) }),
  z.strictObject({ kind: z.literal('linear'), mwPerFlow: amount }),
  /** Needs the reservoir's `forebay` curve. */
  z.strictObject({
    kind: z.literal('head'),
    /** Level against discharge plus spill. */
    tailrace: z.union([number, curve]),
    /** constant + quadratic × discharge², as a level. */
    headLoss: z.strictObject({ constant: amount.optional(), quadratic: amount.optional() }).optional(),
    /** A fraction, constant or against discharge. */
    efficiency: z.union([z.number().gt(0).max(1), curve]),
  }),
  /** Storage with no turbine: discharge is the flow through its gates. */
  z.strictObject({ kind: z.literal('none') }),
]);

const reservoir = z.strictObject({
  id,
  name: name.optional(),
  position: position.optional(),
  downstream: id.optional(),
  delayMinutes: z.number().min(0).max(LIMITS.delayMinutes).optional(),
  pastRelease: z.union([amount, z.array(amount).max(LIMITS.delayMinutes)]).optional(),
  volume: z.strictObject({
    min: series,
    max: series,
    initial: number,
    final: number.optional(),
    finalMin: number.optional(),
    finalMax: number.optional(),
    /** Money per unit of volume held here, or on its way here, at the horizon's end. */
    waterValue: number.optional(),
  }),
  /** Level against volume. */
  forebay: curve.optional(),
  discharge: z.strictObject({
    min: amountSeries,
    max: amountSeries,
    prohibited: z
      .array(z.tuple([number, number]))
      .max(LIMITS.prohibitedZones)
      .optional(),
    /** The plant is either off, with no discharge and no power, or at this discharge or more. */
    minRunning: amount.optional(),
    /** One entry per step: a discharge that the operator has fixed, or null. */
    pinned: z.array(amount.nullable()).max(LIMITS.steps).optional(),
    ...ramp,
  }),
  spill: z.strictObject({ max: amountSeries.optional() }).optional(),
  /** Least discharge plus spill. */
  release: z.strictObject({ min: amountSeries }).optional(),
  power: z.strictObject({ min: series, max: series }),
  production,
  inflow: series,
  outages: outages.optional(),
  mustRun: mustRun.optional(),
});

const thermalUnit = z.strictObject({
  id,
  name: name.optional(),
  position: position.optional(),
  power: z.strictObject({ min: amount, max: amountSeries, ...ramp }),
  cost: z.strictObject({
    constant: number,
    linear: number,
    quadratic: number,
    valveAmplitude: number.optional(),
    valveFrequency: number.optional(),
  }),
  outages: outages.optional(),
  mustRun: mustRun.optional(),
});

const record = z.array(number).max(LIMITS.steps);

/** What already happened in the first `steps` steps of a day that is planned again. */
const past = z.strictObject({
  steps: z.int().min(1),
  reservoirs: z.array(
    z.strictObject({
      id,
      discharge: record,
      spill: record,
      measuredVolume: number,
      /** The volumes measured when the day was planned again before, each after so many steps. */
      earlierMeasurements: z
        .array(z.strictObject({ steps: z.int().min(1), volume: number }))
        .max(LIMITS.steps)
        .optional(),
    }),
  ),
  thermalUnits: z.array(z.strictObject({ id, power: record })),
});

/** The shape of a scenario file. Rules that span fields are in `consistency.ts`. */
export const scenarioSchema = z.strictObject({
  format: z.literal(SCENARIO_FORMAT),
  version: z.literal(SCENARIO_VERSION),
  name: name.optional(),
  notes: z.string().max(100_000).optional(),
  horizon: z.strictObject({
    start: instant,
    timeZone: z.string().max(100).refine(isTimeZone, 'must be an IANA time zone, such as Europe/Oslo'),
    stepMinutes: z.int().min(1).max(1440),
    steps: z.int().min(1).max(LIMITS.steps),
  }),
  units: z.strictObject({
    volume: z.enum(VOLUME_UNITS),
    flow: z.enum(FLOW_UNITS),
    level: z.enum(LEVEL_UNITS).optional(),
    currency: z.string().max(20),
  }),
  conventions: z
    .strictObject({
      headVolume: z.enum(['end', 'start', 'mean']).optional(),
      negativePower: z.enum(['forbid', 'zero']).optional(),
    })
    .optional(),
  demand: series,
  /** Wind, solar and other generation that is taken as it comes. */
  fixedGeneration: z
    .array(z.strictObject({ id, name: name.optional(), power: series }))
    .max(LIMITS.fixedGeneration)
    .optional(),
  market: z.strictObject({ price: series, maxBuy: amountSeries, maxSell: amountSeries }).optional(),
  losses: z
    .strictObject({
      order: z.array(id),
      b: z.array(z.array(number)),
      b0: z.array(number).optional(),
      b00: number.optional(),
    })
    .optional(),
  reservoirs: z.array(reservoir).max(LIMITS.reservoirs),
  thermalUnits: z.array(thermalUnit).max(LIMITS.thermalUnits),
  past: past.optional(),
});

export type Scenario = z.infer<typeof scenarioSchema>;
export type Reservoir = z.infer<typeof reservoir>;
export type ThermalUnit = z.infer<typeof thermalUnit>;
export type ProductionSpec = z.infer<typeof production>;
export type CurveSpec = z.infer<typeof curve>;

/** One number for all steps, or one per step. */
export type Series = number | number[];

export function seriesAt(values: Series, step: number): number {
  return typeof values === 'number' ? values : values[step];
}

/** What people call a reservoir, unit or fixed generator. */
export function labelOf(item: { id: string; name?: string }): string {
  return item.name || item.id;
}

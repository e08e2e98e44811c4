import { type Reservoir, type Scenario, type Series, type ThermalUnit, labelOf } from '../model/scenario.ts';
import { type Horizon, stepsWithin } from '../model/time.ts';
import { volumePerFlow } from '../model/units.ts';
import { compileCurve } from './curve.ts';
import { compileFuelCurve } from './fuel.ts';
import { type Losses, type Plant, type Problem, type Ramp, type Unit, emptySchedule } from './problem.ts';
import { compileProduction } from './production.ts';

const END_VOLUME_WEIGHT = { end: 1, start: 0, mean: 0.5 };

function expand(values: Series, steps: number): Float64Array {
  return typeof values === 'number' ? new Float64Array(steps).fill(values) : Float64Array.from(values);
}

function raise(values: Float64Array, floor: number, [first, end]: [number, number]): void {
  for (let step = first; step < end; step++) values[step] = Math.max(values[step], floor);
}

function compileAvailability(item: Reservoir | ThermalUnit, horizon: Horizon) {
  const out = new Uint8Array(horizon.steps);
  const powerMin = expand(item.power.min, horizon.steps);
  const powerMax = expand(item.power.max, horizon.steps);
  for (const period of item.mustRun ?? []) raise(powerMin, period.minPower ?? -Infinity, stepsWithin(horizon, period));
  for (const period of item.outages ?? []) {
    const [first, end] = stepsWithin(horizon, period);
    out.fill(1, first, end);
    powerMin.fill(0, first, end);
    powerMax.fill(0, first, end);
  }
  return { out, powerMin, powerMax };
}

/** Ramp limits do not hold into or out of an outage, including one that ends at the start. */
function compileRamp(
  limits: Reservoir['discharge'] | ThermalUnit['power'],
  item: Reservoir | ThermalUnit,
  horizon: Horizon,
): Ramp {
  const hours = horizon.stepMinutes / 60;
  const up = expand((limits.rampUp ?? Infinity) * hours, horizon.steps);
  const down = expand((limits.rampDown ?? Infinity) * hours, horizon.steps);
  const waive = (first: number, end: number) => [up, down].forEach((limit) => limit.fill(Infinity, first, end));
  if (limits.previous === undefined) waive(0, 1);
  for (const period of item.outages ?? []) {
    const [first, end] = stepsWithin(horizon, period, -1);
    if (first < end) waive(Math.max(0, first), end + 1);
  }
  return { up, down, previous: limits.previous ?? 0 };
}

function compileZones({ prohibited = [], minRunning }: Reservoir['discharge']): Plant['zones'] {
  const all: Plant['zones'] = minRunning ? [[0, minRunning], ...prohibited] : [...prohibited];
  const zones: Plant['zones'] = [];
  for (const [low, high] of all.sort((a, b) => a[0] - b[0])) {
    const last = zones.at(-1);
    if (last && low < last[1]) last[1] = Math.max(last[1], high);
    else zones.push([low, high]);
  }
  return zones;
}

function compileDelay({ delayMinutes = 0, pastRelease = 0 }: Reservoir, stepMinutes: number) {
  const delaySteps = Math.floor(delayMinutes / stepMinutes);
  const recent =
    typeof pastRelease === 'number' ? expand(pastRelease, delaySteps + 1) : pastRelease.slice(-delaySteps - 1);
  const past = new Float64Array(delaySteps + 1);
  past.set(recent, past.length - recent.length);
  return { delaySteps, delayFraction: delayMinutes / stepMinutes - delaySteps, pastRelease: past };
}

function compilePlant(reservoir: Reservoir, { horizon, units, reservoirs }: Scenario): Plant {
  const { steps } = horizon;
  const { volume, discharge } = reservoir;
  const availability = compileAvailability(reservoir, horizon);
  const dischargeMin = expand(discharge.min, steps);
  const dischargeMax = expand(discharge.max, steps);
  for (const period of reservoir.mustRun ?? [])
    raise(dischargeMin, discharge.minRunning ?? 0, stepsWithin(horizon, period));
  for (let step = 0; step < steps; step++) {
    const pin = discharge.pinned?.[step] ?? null;
    if (availability.out[step]) dischargeMin[step] = dischargeMax[step] = 0;
    else if (pin !== null) [dischargeMin[step], dischargeMax[step]] = [Math.max(pin, dischargeMin[step]), pin];
  }
  return {
    id: reservoir.id,
    label: labelOf(reservoir),
    downstream: reservoirs.findIndex(({ id }) => id === reservoir.downstream),
    upstream: reservoirs.flatMap(({ downstream }, index) => (downstream === reservoir.id ? [index] : [])),
    ...compileDelay(reservoir, horizon.stepMinutes),
    inflow: expand(reservoir.inflow, steps),
    initialVolume: volume.initial,
    volumeMin: expand(volume.min, steps),
    volumeMax: expand(volume.max, steps),
    finalMin: volume.final ?? volume.finalMin ?? -Infinity,
    finalMax: volume.final ?? volume.finalMax ?? Infinity,
    waterValue: volume.waterValue ?? 0,
    dischargeMin,
    dischargeMax,
    zones: compileZones(discharge),
    minRunning: discharge.minRunning ?? 0,
    ramp: compileRamp(discharge, reservoir, horizon),
    spillMax: expand(reservoir.spill?.max ?? Infinity, steps),
    releaseMin: expand(reservoir.release?.min ?? 0, steps),
    ...availability,
    production: compileProduction(reservoir, units),
    forebay: reservoir.forebay ? compileCurve(reservoir.forebay) : null,
  };
}

function compileUnit(unit: ThermalUnit, horizon: Horizon): Unit {
  return {
    id: unit.id,
    label: labelOf(unit),
    ...compileAvailability(unit, horizon),
    ramp: compileRamp(unit.power, unit, horizon),
    fuel: compileFuelCurve(unit),
  };
}

function compileLosses({ losses, reservoirs, thermalUnits }: Scenario): Losses | null {
  if (!losses) return null;
  const ids = [...reservoirs, ...thermalUnits].map(({ id }) => id);
  return {
    generators: Int32Array.from(losses.order, (id) => ids.indexOf(id)),
    b: Float64Array.from(losses.b.flatMap((row, i) => row.map((value, j) => (value + losses.b[j][i]) / 2))),
    b0: expand(losses.b0 ?? 0, losses.order.length),
    b00: losses.b00 ?? 0,
  };
}

function compilePast({ past, horizon: { steps } }: Scenario, plants: Plant[], units: Unit[]): Problem['past'] {
  if (!past) return null;
  const schedule = emptySchedule({ plants, units, steps });
  const measuredVolume = new Float64Array(plants.length);
  const earlierVolume = new Map<number, number>();
  for (const record of past.reservoirs) {
    const index = plants.findIndex(({ id }) => id === record.id);
    schedule.discharge.set(record.discharge, index * steps);
    schedule.spill.set(record.spill, index * steps);
    measuredVolume[index] = record.measuredVolume;
    for (const earlier of record.earlierMeasurements ?? [])
      earlierVolume.set(index * steps + earlier.steps - 1, earlier.volume);
  }
  for (const record of past.thermalUnits)
    schedule.thermal.set(record.power, units.findIndex(({ id }) => id === record.id) * steps);
  return { steps: past.steps, schedule, measuredVolume, earlierVolume };
}

function orderUpstreamFirst(plants: Plant[]): number[] {
  const above = (index: number): number[] => [...plants[index].upstream.flatMap(above), index];
  return plants.flatMap(({ downstream }, index) => (downstream < 0 ? above(index) : []));
}

/** Turns a valid scenario into the arrays that the physics and the methods work on. */
export function compileProblem(scenario: Scenario): Problem {
  const { horizon, market, conventions } = scenario;
  const { steps } = horizon;
  const plants = scenario.reservoirs.map((reservoir) => compilePlant(reservoir, scenario));
  const units = scenario.thermalUnits.map((unit) => compileUnit(unit, horizon));
  const fixedGeneration = new Float64Array(steps);
  for (const { power } of scenario.fixedGeneration ?? [])
    expand(power, steps).forEach((mw, step) => (fixedGeneration[step] += mw));
  return {
    scenario,
    steps,
    stepHours: horizon.stepMinutes / 60,
    volumePerFlow: volumePerFlow(scenario.units, horizon.stepMinutes),
    endVolumeWeight: END_VOLUME_WEIGHT[conventions?.headVolume ?? 'end'],
    negativePowerIsZero: conventions?.negativePower === 'zero',
    plants,
    upstreamFirst: orderUpstreamFirst(plants),
    units,
    demand: expand(scenario.demand, steps),
    fixedGeneration,
    price: expand(market?.price ?? 0, steps),
    maxBuy: expand(market?.maxBuy ?? 0, steps),
    maxSell: expand(market?.maxSell ?? 0, steps),
    losses: compileLosses(scenario),
    past: compilePast(scenario, plants, units),
  };
}

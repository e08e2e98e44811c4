import type { FieldPath, FieldProblem } from './input-error.ts';
import { LIMITS } from './limits.ts';
import {
  type CurveSpec,
  type Reservoir,
  type Scenario,
  type Series,
  type ThermalUnit,
  labelOf,
  seriesAt,
} from './scenario.ts';
import { instantMillis, stepTime, stepsWithin } from './time.ts';

/** Collects problems below one place in the scenario. */
class Checker {
  readonly scenario: Scenario;
  readonly problems: FieldProblem[];
  private readonly base: FieldPath;

  constructor(scenario: Scenario, problems: FieldProblem[], base: FieldPath) {
    this.scenario = scenario;
    this.problems = problems;
    this.base = base;
  }

  at(...path: FieldPath): Checker {
    return new Checker(this.scenario, this.problems, [...this.base, ...path]);
  }

  report(path: FieldPath, message: string): void {
    this.problems.push({ path: [...this.base, ...path], message });
  }

  series(path: FieldPath, values: number | unknown[] | undefined, steps = this.scenario.horizon.steps): void {
    if (Array.isArray(values) && values.length !== steps) {
      this.report(path, `has ${values.length} values, but ${steps} are needed, one for each step`);
    }
  }

  range(key: string, { min, max }: { min: Series; max: Series }, exempt?: Set<number>): void {
    this.series([key, 'min'], min);
    this.series([key, 'max'], max);
    const { horizon } = this.scenario;
    for (let step = 0; step < horizon.steps; step++) {
      const [low, high] = [seriesAt(min, step), seriesAt(max, step)];
      if (!(low > high) || exempt?.has(step)) continue;
      const when = Array.isArray(min) || Array.isArray(max) ? ` at ${stepTime(horizon, step)}` : '';
      this.report([key, 'min'], `the minimum ${low} is above the maximum ${high}${when}`);
      return;
    }
  }

  curve(path: FieldPath, curve: CurveSpec | number | undefined): void {
    if (typeof curve !== 'object' || curve.kind !== 'table') return;
    const row = curve.points.findIndex(([x], i) => i > 0 && x <= curve.points[i - 1][0]);
    if (row > 0) this.report([...path, 'points', row], 'the first column must rise from row to row');
  }
}

function checkIds(check: Checker): void {
  const seen = new Set<string>();
  for (const list of ['reservoirs', 'thermalUnits', 'fixedGeneration'] as const) {
    check.scenario[list]?.forEach(({ id }, index) => {
      if (seen.has(id)) check.report([list, index, 'id'], `the id "${id}" is used twice`);
      seen.add(id);
    });
  }
}

function checkRiver(check: Checker): void {
  const { reservoirs } = check.scenario;
  const below = new Map(reservoirs.map(({ id, downstream }) => [id, downstream]));
  const labels = new Map(reservoirs.map((reservoir) => [reservoir.id, labelOf(reservoir)]));
  reservoirs.forEach(({ id, downstream }, index) => {
    if (downstream === undefined) return;
    const path = ['reservoirs', index, 'downstream'];
    if (!below.has(downstream)) return check.report(path, `unknown downstream reservoir "${downstream}"`);
    const course = [id];
    let next: string | undefined = downstream;
    for (; next !== undefined && next !== id && course.length <= reservoirs.length; next = below.get(next))
      course.push(next);
    if (next === id)
      check.report(path, `the river runs in a loop: ${[...course, id].map((each) => labels.get(each)).join(' → ')}`);
  });
}

/** Checks outages and must-run periods, and returns the steps that an outage covers. */
function checkPeriods(check: Checker, item: Reservoir | ThermalUnit): Set<number> {
  const { horizon } = check.scenario;
  const out = new Set<number>();
  for (const key of ['outages', 'mustRun'] as const) {
    item[key]?.forEach(({ from, to }, index) => {
      if (instantMillis(to) <= instantMillis(from))
        check.report([key, index, 'to'], 'the period must end after it begins');
    });
  }
  for (const period of item.outages ?? []) {
    for (let [step, end] = stepsWithin(horizon, period); step < end; step++) out.add(step);
  }
  item.mustRun?.forEach((period, index) => {
    for (let [step, end] = stepsWithin(horizon, period); step < end; step++) {
      const max = seriesAt(item.power.max, step);
      if (out.has(step)) return check.report(['mustRun', index], `overlaps an outage at ${stepTime(horizon, step)}`);
      if ((period.minPower ?? -Infinity) > max) {
        return check.report(
          ['mustRun', index, 'minPower'],
          `is above the maximum ${max} MW at ${stepTime(horizon, step)}`,
        );
      }
    }
  });
  return out;
}

function checkEndVolume(check: Checker, { final, finalMin, finalMax }: Reservoir['volume']): void {
  if (final !== undefined && (finalMin !== undefined || finalMax !== undefined)) {
    check.report(['volume', 'final'], 'give either an exact end volume or a range, not both');
  }
  if ((finalMin ?? -Infinity) > (finalMax ?? Infinity)) {
    check.report(['volume', 'finalMin'], `the minimum ${finalMin} is above the maximum ${finalMax}`);
  }
}

function checkDischarge(check: Checker, discharge: Reservoir['discharge'], out: Set<number>): void {
  check.range('discharge', discharge, out);
  discharge.prohibited?.forEach(([low, high], index) => {
    if (low >= high)
      check.report(['discharge', 'prohibited', index], `the zone's low end ${low} must be below its high end ${high}`);
  });
  check.series(['discharge', 'pinned'], discharge.pinned);
  discharge.pinned?.forEach((pin, step) => {
    const [low, high] = out.has(step) ? [0, 0] : [seriesAt(discharge.min, step), seriesAt(discharge.max, step)];
    if (pin !== null && (pin < low || pin > high)) {
      const when = stepTime(check.scenario.horizon, step);
      check.report(
        ['discharge', 'pinned', step],
        `the pinned ${pin} at ${when} is outside the limits ${low} to ${high}`,
      );
    }
  });
}

function checkProduction(check: Checker, { production, forebay }: Reservoir): void {
  check.curve(['forebay'], forebay);
  if (production.kind !== 'head') return;
  if (!forebay) check.report(['forebay'], 'production from head needs the forebay level against volume');
  const { tailrace, efficiency } = production;
  check.curve(['production', 'tailrace'], tailrace);
  check.curve(['production', 'efficiency'], efficiency);
  if (typeof efficiency === 'object' && efficiency.kind === 'table') {
    const row = efficiency.points.findIndex(([, value]) => value < 0 || value > 1);
    if (row >= 0)
      check.report(['production', 'efficiency', 'points', row], 'must be a fraction between 0 and 1, such as 0.92');
  }
}

function checkReservoir(check: Checker, reservoir: Reservoir): void {
  const out = checkPeriods(check, reservoir);
  check.range('volume', reservoir.volume);
  checkEndVolume(check, reservoir.volume);
  checkDischarge(check, reservoir.discharge, out);
  check.range('power', reservoir.power, out);
  check.series(['spill', 'max'], reservoir.spill?.max);
  check.series(['release', 'min'], reservoir.release?.min);
  check.series(['inflow'], reservoir.inflow);
  checkProduction(check, reservoir);
  const { pastRelease, delayMinutes = 0 } = reservoir;
  const needed = Math.ceil(delayMinutes / check.scenario.horizon.stepMinutes);
  if (Array.isArray(pastRelease) && pastRelease.length < needed) {
    check.report(
      ['pastRelease'],
      `has ${pastRelease.length} values, but the delay of ${delayMinutes} minutes needs ${needed}`,
    );
  }
}

function checkThermalUnit(check: Checker, unit: ThermalUnit): void {
  check.range('power', unit.power, checkPeriods(check, unit));
  const { valveAmplitude, valveFrequency = 0 } = unit.cost;
  const span = Math.max(...[unit.power.max].flat()) - unit.power.min;
  if (valveAmplitude && (span * Math.abs(valveFrequency)) / Math.PI > LIMITS.valvePoints) {
    check.report(
      ['cost', 'valveFrequency'],
      `gives more valve points than the limit of ${LIMITS.valvePoints}; it is in radians per MW`,
    );
  }
}

function checkLosses(check: Checker): void {
  const { losses, reservoirs, thermalUnits } = check.scenario;
  if (!losses) return;
  const known = new Set([...reservoirs, ...thermalUnits].map(({ id }) => id));
  const size = losses.order.length;
  losses.order.forEach((id, index) => {
    if (!known.has(id)) check.report(['losses', 'order', index], `unknown reservoir or thermal unit "${id}"`);
    else if (losses.order.indexOf(id) < index) check.report(['losses', 'order', index], `"${id}" is listed twice`);
  });
  if (losses.b.length !== size || losses.b.some((row) => row.length !== size)) {
    check.report(['losses', 'b'], `must have ${size} rows of ${size} numbers, one for each id in the order`);
  }
  if (losses.b0 && losses.b0.length !== size)
    check.report(['losses', 'b0'], `must have ${size} numbers, one for each id in the order`);
}

function checkPast(check: Checker): void {
  const { past, horizon } = check.scenario;
  if (!past) return;
  if (past.steps >= horizon.steps) check.report(['past', 'steps'], 'must leave at least one step to plan');
  for (const list of ['reservoirs', 'thermalUnits'] as const) {
    const ids = check.scenario[list].map(({ id }) => id);
    const recorded = past[list].map(({ id }) => id);
    for (const id of ids) if (!recorded.includes(id)) check.report(['past', list], `has no record for "${id}"`);
    recorded.forEach((id, index) => {
      if (!ids.includes(id) || recorded.indexOf(id) < index)
        check.report(['past', list, index, 'id'], `"${id}" is unknown or listed twice`);
    });
  }
  past.reservoirs.forEach((record, index) => {
    for (const key of ['discharge', 'spill'] as const)
      check.series(['past', 'reservoirs', index, key], record[key], past.steps);
    record.earlierMeasurements?.forEach(({ steps }, row) => {
      if (steps >= past.steps)
        check.report(['past', 'reservoirs', index, 'earlierMeasurements', row, 'steps'], `must be below ${past.steps}`);
    });
  });
  past.thermalUnits.forEach(({ power }, index) =>
    check.series(['past', 'thermalUnits', index, 'power'], power, past.steps),
  );
}

/** The rules that span several fields of a scenario whose shape is right. */
export function checkConsistency(scenario: Scenario): FieldProblem[] {
  const check = new Checker(scenario, [], []);
  const { reservoirs, thermalUnits, horizon, market } = scenario;
  const cells = (reservoirs.length + thermalUnits.length) * horizon.steps;
  if (cells > LIMITS.cells) {
    check.report(
      ['horizon', 'steps'],
      `reservoirs and units times steps is ${cells}, above the limit of ${LIMITS.cells}`,
    );
    return check.problems;
  }
  checkIds(check);
  checkRiver(check);
  check.series(['demand'], scenario.demand);
  for (const key of ['price', 'maxBuy', 'maxSell'] as const) check.series(['market', key], market?.[key]);
  scenario.fixedGeneration?.forEach(({ power }, index) => check.series(['fixedGeneration', index, 'power'], power));
  reservoirs.forEach((reservoir, index) => checkReservoir(check.at('reservoirs', index), reservoir));
  thermalUnits.forEach((unit, index) => checkThermalUnit(check.at('thermalUnits', index), unit));
  checkLosses(check);
  checkPast(check);
  return check.problems;
}

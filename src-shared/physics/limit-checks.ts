import type { LimitKind } from '../model/limit-kinds.ts';
import { seriesAt } from '../model/scenario.ts';
import type { Plant, Problem, Ramp, Schedule, Unit } from './problem.ts';
import type { Outcome } from './simulate.ts';

/** Where the value must lie: 1 at or below its bound, −1 at or above it, 0 on it. */
type Side = 1 | -1 | 0;
type LimitVisitor = (
  limit: LimitKind,
  id: string | null,
  step: number,
  value: number,
  side: Side,
  bound: number,
) => void;
type Check = (limit: LimitKind, value: number, side: Side, bound: number) => void;

const AT_MOST = 1;
const AT_LEAST = -1;
const EXACTLY = 0;

function checkRamp(
  check: Check,
  what: 'discharge' | 'power',
  ramp: Ramp,
  values: Float64Array,
  at: number,
  step: number,
): void {
  if (ramp.up[step] === Infinity && ramp.down[step] === Infinity) return;
  const rise = values[at] - (step > 0 ? values[at - 1] : ramp.previous);
  check(`${what}-ramp-up`, rise, AT_MOST, ramp.up[step]);
  check(`${what}-ramp-down`, -rise, AT_MOST, ramp.down[step]);
}

function checkPower(check: Check, item: Plant | Unit, step: number, power: number, ownMin: number): void {
  if (item.out[step]) return check('power-outage', power, EXACTLY, 0);
  check(item.powerMin[step] > ownMin ? 'must-run' : 'power-min', power, AT_LEAST, item.powerMin[step]);
  check('power-max', power, AT_MOST, item.powerMax[step]);
}

function checkVolume(check: Check, plant: Plant, step: number, volume: number): void {
  check('volume-min', volume, AT_LEAST, plant.volumeMin[step]);
  check('volume-max', volume, AT_MOST, plant.volumeMax[step]);
  if (step < plant.volumeMin.length - 1) return;
  if (plant.finalMin === plant.finalMax) return check('end-volume', volume, EXACTLY, plant.finalMin);
  check('end-volume-min', volume, AT_LEAST, plant.finalMin);
  check('end-volume-max', volume, AT_MOST, plant.finalMax);
}

function checkDischarge(check: Check, plant: Plant, step: number, discharge: number, pinned: boolean): void {
  if (plant.out[step]) return check('discharge-outage', discharge, EXACTLY, 0);
  check(pinned ? 'discharge-pinned' : 'discharge-min', discharge, AT_LEAST, plant.dischargeMin[step]);
  check(pinned ? 'discharge-pinned' : 'discharge-max', discharge, AT_MOST, plant.dischargeMax[step]);
  for (const [low, high] of plant.zones) {
    const limit = low === 0 && high === plant.minRunning ? 'running-min' : 'prohibited-zone';
    if (discharge < (low + high) / 2) check(limit, discharge, AT_MOST, low);
    else check(limit, discharge, AT_LEAST, high);
  }
}

/** Shows `visit` every limit in every step. Steps that have already happened need only match their record. */
export function visitLimits(problem: Problem, schedule: Schedule, outcome: Outcome, visit: LimitVisitor): void {
  const { steps, past, scenario } = problem;
  let id: string | null = null;
  let step = 0;
  const check: Check = (limit, value, side, bound) => visit(limit, id, step, value, side, bound);

  problem.plants.forEach((plant, index) => {
    const source = scenario.reservoirs[index];
    id = plant.id;
    for (step = 0; step < steps; step++) {
      const at = index * steps + step;
      const discharge = schedule.discharge[at];
      const spill = schedule.spill[at];
      if (past && step < past.steps) {
        check('past-discharge', discharge, EXACTLY, past.schedule.discharge[at]);
        check('past-spill', spill, EXACTLY, past.schedule.spill[at]);
        continue;
      }
      checkVolume(check, plant, step, outcome.volume[at]);
      checkDischarge(check, plant, step, discharge, typeof source.discharge.pinned?.[step] === 'number');
      checkRamp(check, 'discharge', plant.ramp, schedule.discharge, at, step);
      check('spill-min', spill, AT_LEAST, 0);
      check('spill-max', spill, AT_MOST, plant.spillMax[step]);
      if (plant.releaseMin[step] > 0) check('release-min', discharge + spill, AT_LEAST, plant.releaseMin[step]);
      checkPower(check, plant, step, outcome.hydroPower[at], seriesAt(source.power.min, step));
    }
  });

  problem.units.forEach((unit, index) => {
    id = unit.id;
    for (step = 0; step < steps; step++) {
      const at = index * steps + step;
      if (past && step < past.steps) {
        check('past-power', schedule.thermal[at], EXACTLY, past.schedule.thermal[at]);
        continue;
      }
      checkPower(check, unit, step, schedule.thermal[at], scenario.thermalUnits[index].power.min);
      checkRamp(check, 'power', unit.ramp, schedule.thermal, at, step);
    }
  });

  id = null;
  for (step = past?.steps ?? 0; step < steps; step++) {
    if (scenario.market) {
      check('buy-max', -outcome.netSale[step], AT_MOST, problem.maxBuy[step]);
      check('sell-max', outcome.netSale[step], AT_MOST, problem.maxSell[step]);
    } else {
      check('power-balance', outcome.netSale[step], EXACTLY, 0);
    }
  }
}

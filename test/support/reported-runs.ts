import { loadCase, loadSchedule, reservoirWith, resultOf, scenarioWith, unitWith } from './cases.ts';

export const AWKWARD_NAMES = ['=SUM(A1)', '<b>Øvre</b>', '</style><script>x</script>', 'a;=1+1 "b" \\26 & c'];

/** A scenario with the audited result of `decisions`, ready to be reported. */
export function reported(scenario, decisions, facts = {}) {
  return { scenario, result: resultOf(scenario, decisions, facts), paper: 'A4' };
}

export const feasibleRun = (facts = {}) => reported(loadCase('system-2'), loadSchedule('feasible-system-2'), facts);
export const violatingRun = () => reported(loadCase('system-1-paper'), loadSchedule('paper-system-1'));

/** A feasible day on a large river in m³ that sells to a market. The first plant spills, and the first `past` steps are over. */
export function riverRun({ names, steps = 24, stepMinutes = 60, start = '2026-01-15T00:00:00+01:00', past = 0 }) {
  const wave = (mean, size, phase) =>
    Array.from({ length: steps }, (_, step) => mean + size * Math.sin((step * stepMinutes) / 229 + phase));
  const decisions = {
    reservoirs: names.map((_, index) => ({
      id: `R${index}`,
      discharge: wave(1100 + index, 500, index),
      spill: wave(0, index === 0 ? 200 : 0, 0).map((flow) => Math.max(0, flow)),
    })),
    thermalUnits: [{ id: 'T', power: wave(300, 100, 4) }],
  };
  const scenario = scenarioWith({
    name: names[0],
    horizon: { start, timeZone: 'Europe/Oslo', stepMinutes, steps },
    units: { volume: 'm3', flow: 'm3/s', currency: 'NOK' },
    demand: wave(2400 * names.length, 300 * names.length, 4),
    fixedGeneration: [{ id: 'Wind', power: wave(200, 150, 1) }],
    market: { price: wave(400, 150, 4), maxBuy: 1e6, maxSell: 1e6 },
    reservoirs: names.map((name, index) =>
      reservoirWith(`R${index}`, {
        name,
        volume: { min: 1e9, max: 12e9, initial: 11_234_567_890 },
        discharge: { min: 0, max: 2000 },
        power: { min: 0, max: 5000 },
        inflow: 1100,
      }),
    ),
    thermalUnits: [unitWith('T')],
    ...(past > 0 && {
      past: {
        steps: past,
        reservoirs: decisions.reservoirs.map(({ id, discharge, spill }) => ({
          id,
          discharge: discharge.slice(0, past),
          spill: spill.slice(0, past),
          measuredVolume: 11_230_000_000,
        })),
        thermalUnits: [{ id: 'T', power: decisions.thermalUnits[0].power.slice(0, past) }],
      },
    }),
  });
  return reported(scenario, decisions);
}

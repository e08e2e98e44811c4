import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validateScenario } from '../../../src-shared/model/validate.ts';
import { loadCase } from '../../support/cases.ts';

const period = { from: '2026-01-15T03:00:00Z', to: '2026-01-15T05:00:00Z' };

test.each([
  ['a misspelt key', (s) => (s.reservoirs[1].volume.finl = 3), 'H2, volume.finl: unknown key "finl"'],
  ['a loop', (s) => (s.reservoirs[3].downstream = 'H1'), 'H1, downstream: the river runs in a loop: H1 → H3 → H4 → H1'],
  [
    'an unknown downstream',
    (s) => (s.reservoirs[0].downstream = 'T1'),
    'H1, downstream: unknown downstream reservoir "T1"',
  ],
  ['a short series', (s) => s.demand.pop(), 'demand: has 23 values, but 24 are needed, one for each step'],
  ['text in a series', (s) => (s.demand[3] = '7'), 'demand[3]: must be a number, not "7"'],
  ['an infinite number', (s) => (s.demand = Infinity), 'demand: must be a finite number, not Infinity'],
  [
    'an emptied field',
    (s) => (s.reservoirs[0].volume.initial = null),
    'H1, volume.initial: is empty; it must be a number',
  ],
  ['a missing field', (s) => delete s.thermalUnits[0].cost, 'T1, cost: is missing'],
  [
    'crossed limits',
    (s) => (s.reservoirs[0].discharge.min = 16),
    'H1, discharge.min: the minimum 16 is above the maximum 15',
  ],
  ['a shared id', (s) => (s.thermalUnits[0].id = 'H4'), 'H4, id: the id "H4" is used twice'],
  ['a newer version', (s) => (s.version = 2), 'version: 2 is from a newer Headrace; this one reads up to version 1'],
  [
    'a start with no offset',
    (s) => (s.horizon.start = '2026-01-15T00:00'),
    'horizon.start: must be a date and time with an offset',
  ],
  ['an unknown zone', (s) => (s.horizon.timeZone = 'Mars/Olympus'), 'horizon.timeZone: must be an IANA time zone'],
  [
    'an unknown production',
    (s) => (s.reservoirs[0].production.kind = 'cubic'),
    'H1, production.kind: must be "quadratic" or "linear"',
  ],
  [
    'too few past releases',
    (s) => (s.reservoirs[0].pastRelease = [1]),
    'H1, pastRelease: has 1 values, but the delay of 120 minutes needs 2',
  ],
  [
    'two kinds of end target',
    (s) => (s.reservoirs[0].volume.finalMin = 90),
    'H1, volume.final: give either an exact end volume or a range',
  ],
  [
    'head with no forebay',
    (s) => (s.reservoirs[0].production = { kind: 'head', tailrace: 1, efficiency: 0.9 }),
    'H1, forebay: production from head needs',
  ],
  [
    'must-run in an outage',
    (s) => Object.assign(s.thermalUnits[0], { outages: [period], mustRun: [period] }),
    'T1, mustRun[0]: overlaps an outage at 2026-01-15 03:00',
  ],
  [
    'a ragged loss matrix',
    (s) => (s.losses = { order: ['H1'], b: [[1, 2]] }),
    'losses.b: must have 1 rows of 1 numbers',
  ],
])('%s is named with its place', (_, spoil, message) => {
  const scenario = loadCase('system-1');
  spoil(scenario);
  expect(validateScenario(scenario)[0].message).toContain(message);
});

test('a maximum of 9,999 MW fits the usual valve frequencies, and too many valve points are refused', () => {
  const scenario = loadCase('system-1');
  const [unit] = scenario.thermalUnits;
  unit.power.max = 9999;
  Object.assign(unit.cost, { valveAmplitude: 100, valveFrequency: 0.085 });
  expect(validateScenario(scenario)).toEqual([]);
  unit.cost.valveFrequency = 0.17;
  expect(validateScenario(scenario)[0].message).toContain('more valve points than the limit of 500');
});

test('any value in any field gives problems or none, never a crash', () => {
  const paths = (value, path = []) =>
    value && typeof value === 'object'
      ? Object.keys(value)
          .slice(0, 12)
          .flatMap((key) => [[...path, key], ...paths(value[key], [...path, key])])
      : [];
  const sound = loadCase('system-1-losses');
  fc.assert(
    fc.property(fc.constantFrom(...paths(sound)), fc.jsonValue({ maxDepth: 2 }), (path, value) => {
      const scenario = structuredClone(sound);
      path.slice(0, -1).reduce((part, key) => part[key], scenario)[path.at(-1)] = value;
      for (const { message } of validateScenario(scenario)) expect(message).toMatch(/^.+: \S/s);
    }),
    { seed: 1, numRuns: 500 },
  );
});

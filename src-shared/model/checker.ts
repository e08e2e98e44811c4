import type { FieldPath, FieldProblem } from './input-error.ts';
import { type CurveSpec, type Scenario, type Series, seriesAt } from './scenario.ts';
import { stepTime } from './time.ts';

/** The places at or below one field where the shape is wrong. */
class Flaws {
  here = false;
  readonly below = new Map<string | number, Flaws>();

  add(path: FieldPath, depth = 0): void {
    if (depth === path.length) {
      this.here = true;
      return;
    }
    const inner = this.below.get(path[depth]) ?? new Flaws();
    this.below.set(path[depth], inner);
    inner.add(path, depth + 1);
  }

  /** What lies at `path`: the flaws there, those of a wrong field that holds it, or nothing. */
  at(path: FieldPath, depth = 0): Flaws | undefined {
    return this.here || depth === path.length ? this : this.below.get(path[depth])?.at(path, depth + 1);
  }
}

/**
 * Collects problems below one place in a scenario. Some fields may have the wrong shape, whatever their type says, so
 * a rule asks `opens` or `sound` before it reads one.
 */
export class Checker {
  readonly scenario: Scenario;
  readonly problems: FieldProblem[];
  private readonly base: FieldPath;
  private readonly flaws: Flaws | undefined;

  private constructor(scenario: Scenario, problems: FieldProblem[], base: FieldPath, flaws: Flaws | undefined) {
    this.scenario = scenario;
    this.problems = problems;
    this.base = base;
    this.flaws = flaws;
  }

  static of(scenario: Scenario, misshapen: FieldProblem[]): Checker {
    const flaws = new Flaws();
    for (const { path } of misshapen) flaws.add(path);
    return new Checker(scenario, [], [], flaws);
  }

  at(...path: FieldPath): Checker {
    return new Checker(this.scenario, this.problems, [...this.base, ...path], this.flaws?.at(path));
  }

  /** Whether the field is of its type, though what it holds may not be. */
  opens(...path: FieldPath): boolean {
    return !this.flaws?.at(path)?.here;
  }

  /** Whether each of these fields has the right shape throughout. */
  sound(...keys: (string | number)[]): boolean {
    return keys.every((key) => !this.flaws?.at([key]));
  }

  report(path: FieldPath, message: string): void {
    this.problems.push({ path: [...this.base, ...path], message });
  }

  series(path: FieldPath, values: number | unknown[] | undefined, steps = this.scenario.horizon.steps): void {
    if (Array.isArray(values) && values.length !== steps && this.opens(...path)) {
      this.report(path, `has ${values.length} values, but ${steps} are needed, one for each step`);
    }
  }

  /** Checks the `min` and `max` here, but for the steps that are `exempt`. */
  range(limits: { min: Series; max: Series }, exempt?: Set<number>): void {
    if (!this.opens()) return;
    const { min, max } = limits;
    this.series(['min'], min);
    this.series(['max'], max);
    if (!this.sound('min', 'max')) return;
    const { horizon } = this.scenario;
    for (let step = 0; step < horizon.steps; step++) {
      const [low, high] = [seriesAt(min, step), seriesAt(max, step)];
      if (!(low > high) || exempt?.has(step)) continue;
      const when = Array.isArray(min) || Array.isArray(max) ? ` at ${stepTime(horizon, step)}` : '';
      this.report(['min'], `the minimum ${low} is above the maximum ${high}${when}`);
      return;
    }
  }

  curve(key: string, curve: CurveSpec | number | undefined): void {
    if (!this.sound(key) || typeof curve !== 'object' || curve.kind !== 'table') return;
    const row = curve.points.findIndex(([x], i) => i > 0 && x <= curve.points[i - 1][0]);
    if (row > 0) this.report([key, 'points', row], 'the first column must rise from row to row');
  }
}

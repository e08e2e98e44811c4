import type { Work } from '../../method.ts';
import type { Budget } from './budget.ts';
import { Complementarity, stepToBoundary } from './complementarity.ts';
import { type Layout, layOut } from './layout.ts';
import { Linearization } from './linearization.ts';
import { NewtonSystem } from './newton-system.ts';
import type { Program } from './program.ts';

export interface Solution {
  /** By variable. */
  values: Float64Array;
  /** By row: the rise in cost for each unit that its target rises. */
  multipliers: Float64Array;
  /** By row: left side minus target. It is not zero where the penalty was paid instead. */
  misses: Float64Array;
  /** With the penalties paid. */
  objective: number;
  /** No row's penalty was paid. */
  holds: boolean;
  converged: boolean;
}

export interface Accuracy {
  /** The mean complementarity product to reach, against the money scale. */
  product: number;
  /** The row residual to reach, against the row's scale. */
  residual: number;
}

/** A point near the solution. Variables and rows beyond its arrays begin at the program's start and at zero. */
export interface WarmStart {
  values: Float64Array;
  multipliers: Float64Array;
  /** How far the solution may be from it, as a share of each variable's range. */
  distance: number;
}

export const EXACT: Accuracy = { product: 1e-12, residual: 1e-11 };
export const ROUGH: Accuracy = { product: 1e-8, residual: 1e-7 };

const MAX_ITERATIONS = 200;
/** The largest miss, against a row's scale, that can be put down to a solve that ended early. */
const UNFINISHED = 1e-3;
/** Building and ordering a program takes about as long as this many iterations. */
const SETUP_ITERATIONS = 6;
/** Iterations without a better point before each rise in damping, and before giving up. */
const PATIENCE = 8;
const GIVE_UP = 40;
/** A floor under every column's curvature, against money scale ÷ range². */
const LEAST_DAMPING = 1e-11;

/**
 * Mehrotra's primal-dual interior-point method. It finds the optimum of a convex program and a local one of any other.
 * Between solves a program's numbers may change, but not its entries or which variables are constants.
 */
export class InteriorPoint {
  private readonly program: Program;
  private readonly budget: Budget;
  private readonly layout: Layout;
  private readonly linearization: Linearization;
  private readonly system: NewtonSystem;
  private readonly pairs: Complementarity;
  private readonly columns: number;
  private readonly rows: number;
  private readonly values: Float64Array;
  private readonly multipliers: Float64Array;
  /** Jᵀy − ∇objective, by column. */
  private readonly descent: Float64Array;
  private readonly columnStep: Float64Array;
  private readonly multiplierStep: Float64Array;
  private readonly rowSide: Float64Array;
  private readonly rowTolerance: Float64Array;

  constructor(program: Program, budget: Budget) {
    this.program = program;
    this.budget = budget;
    this.layout = layOut(program);
    this.linearization = new Linearization(program, this.layout);
    this.system = new NewtonSystem(this.layout, this.linearization);
    this.columns = this.layout.variableOf.length;
    this.rows = program.target.length;
    this.pairs = new Complementarity(this.columns, this.rows);
    this.values = new Float64Array(program.lower.length);
    this.descent = new Float64Array(this.columns);
    this.columnStep = new Float64Array(this.columns);
    this.multipliers = new Float64Array(this.rows);
    this.multiplierStep = new Float64Array(this.rows);
    this.rowSide = new Float64Array(this.rows);
    this.rowTolerance = new Float64Array(this.rows);
    budget.spend(SETUP_ITERATIONS * this.iterationWork);
  }

  /** The work in one iteration, in about the time of one multiplication. */
  private get iterationWork(): number {
    return (
      this.system.operations +
      12 * this.system.normal.values.length +
      60 * this.pairs.slack.length +
      30 * this.layout.entryRow.length
    );
  }

  *solve(accuracy: Accuracy, warm?: WarmStart): Work<Solution> {
    const { pairs, program } = this;
    this.begin(accuracy, warm);
    const { residual } = this.linearization;
    const [values, multipliers, misses] = [this.values.slice(), this.multipliers.slice(), residual.slice()];
    let leastError = Infinity;
    let damping = LEAST_DAMPING;
    for (let iterations = 0, idle = 0; ; iterations++) {
      this.evaluate();
      const product = pairs.mean(0, 0);
      const { primal, dual } = this.residuals();
      const error = Math.max(
        product / program.moneyScale / accuracy.product,
        primal / accuracy.residual,
        dual / (1e3 * accuracy.product),
      );
      idle = error < 0.9 * leastError ? 0 : idle + 1;
      if (iterations === 0 || error < leastError) {
        leastError = error;
        values.set(this.values);
        multipliers.set(this.multipliers);
        misses.set(residual);
      }
      const stuck = idle >= (leastError < 1e3 ? 2 : GIVE_UP) || iterations >= MAX_ITERATIONS;
      if (error <= 1 || stuck || Number.isNaN(error))
        return this.solutionAt(values, multipliers, misses, leastError < 1e4);
      if (idle > 0 && idle % PATIENCE === 0 && program.terms.length > 0) damping = Math.max(1e-3, 10 * damping);
      else if (idle === 0) damping = Math.max(LEAST_DAMPING, damping / 2);

      this.budget.spend(this.iterationWork);
      this.factor(damping);
      pairs.aim(0, 0);
      this.findStep(false);
      const [primalReach, dualReach] = this.stepLengths(1);
      const centring = Math.min(1, (pairs.mean(primalReach, dualReach) / product) ** 3);
      // Products must not vanish long before the rows hold, or the point sticks to the wrong bounds.
      const floor = program.moneyScale * Math.max(0.1 * accuracy.product, program.terms.length > 0 ? 1e-3 * primal : 0);
      pairs.aim(
        Math.max(centring * product, Math.min(floor, product)),
        Math.min(primalReach, dualReach) < 0.1 ? Math.min(primalReach, dualReach) : 1,
      );
      this.findStep(true);
      this.advance(...this.stepLengths(product < 1e-6 * program.moneyScale ? 0.999 : 0.99));
      yield;
    }
  }

  /** How all multipliers move for each unit that the target of `row` rises, at the point where the last solve ended. */
  sensitivity(row: number): Float64Array {
    const response = new Float64Array(this.rows);
    response[row] = 1;
    this.system.normal.solve(response);
    return response;
  }

  private begin(accuracy: Accuracy, warm?: WarmStart): void {
    const { columns, rows, program, multipliers } = this;
    const { slack, price, slackStep, priceStep } = this.pairs;
    const product = program.moneyScale * (warm ? warm.distance ** 2 : 1);
    for (const array of [multipliers, slackStep, priceStep]) array.fill(0);
    this.values.set(program.lower);
    this.linearization.anchor();
    for (let column = 0; column < columns; column++) {
      const variable = this.layout.variableOf[column];
      const range = program.upper[variable] - program.lower[variable];
      const cold = program.start[variable] - program.lower[variable];
      const margin = (warm?.distance ?? 0.2) * (cold > 0 && cold < range ? Math.min(cold, range - cold) : range / 2);
      const wanted = warm && variable < warm.values.length ? warm.values[variable] - program.lower[variable] : cold;
      slack[column] = Math.max(margin, Math.min(range - margin, wanted));
      slack[columns + column] = range - slack[column];
      this.system.shiftShape[column] = program.moneyScale / range ** 2;
    }
    for (let pair = 0; pair < 2 * columns; pair++) price[pair] = product / slack[pair];
    for (let row = 0; row < rows; row++) {
      const pair = 2 * columns + row;
      const penalty = program.penalty[row];
      if (warm && Math.abs(warm.multipliers[row]) < 0.9 * penalty) multipliers[row] = warm.multipliers[row];
      slack[pair] = product / (price[pair] = penalty - multipliers[row]);
      slack[pair + rows] = product / (price[pair + rows] = penalty + multipliers[row]);
      this.rowTolerance[row] = 0.1 * accuracy.residual * program.rowScale[row];
    }
    if (!warm) return;
    this.evaluate();
    this.descent.forEach((descent, column) => (price[descent < 0 ? column : columns + column] += Math.abs(descent)));
  }

  private evaluate(): void {
    const { columns, values, descent } = this;
    const { lower, cost, curvature, centre } = this.program;
    const { variableOf } = this.layout;
    const { slack } = this.pairs;
    for (let column = 0; column < columns; column++) {
      const variable = variableOf[column];
      values[variable] = lower[variable] + slack[column];
      descent[column] = -cost[variable] - curvature[variable] * (values[variable] - centre[variable]);
    }
    this.linearization.evaluate(slack.subarray(0, columns), values, this.multipliers);
    this.linearization.addTransposedProduct(this.multipliers, descent);
  }

  /** The worst row against its scale, and the mean cost that the dual residual could hide, against the money scale. */
  private residuals(): { primal: number; dual: number } {
    const { columns, rows, descent } = this;
    const { slack, price } = this.pairs;
    const { residual } = this.linearization;
    const { rowScale } = this.program;
    let primal = 0;
    let dual = 0;
    for (let row = 0; row < rows; row++) {
      const pair = 2 * columns + row;
      primal = Math.max(primal, Math.abs(residual[row] + slack[pair] - slack[pair + rows]) / rowScale[row]);
    }
    for (let column = 0; column < columns; column++) {
      dual +=
        Math.abs(descent[column] + price[column] - price[columns + column]) *
        Math.min(slack[column], slack[columns + column]);
    }
    return { primal, dual: dual / Math.max(1, columns) / this.program.moneyScale };
  }

  private factor(damping: number): void {
    const { columns, rows } = this;
    const { slack, price } = this.pairs;
    const { columnDiagonal, rowDiagonal, shiftShape } = this.system;
    const { curvature } = this.program;
    const { variableOf } = this.layout;
    for (let column = 0; column < columns; column++) {
      const barrier = price[column] / slack[column] + price[columns + column] / slack[columns + column];
      columnDiagonal[column] = barrier + curvature[variableOf[column]] + damping * shiftShape[column];
    }
    for (let row = 0, pair = 2 * columns; row < rows; row++, pair++) {
      rowDiagonal[row] = slack[pair] / price[pair] + slack[pair + rows] / price[pair + rows];
    }
    this.system.factor();
  }

  private findStep(refine: boolean): void {
    const { columnStep, multiplierStep, rowSide, pairs } = this;
    pairs.columnSide(this.descent, columnStep);
    pairs.rowSide(this.linearization.residual, rowSide);
    this.system.solve(columnStep, rowSide, multiplierStep, refine ? this.rowTolerance : null);
    pairs.followColumns(columnStep);
    pairs.followRows(multiplierStep);
  }

  private stepLengths(share: number): [primal: number, dual: number] {
    const { slack, price, slackStep, priceStep } = this.pairs;
    return [
      Math.min(1, share * stepToBoundary(slack, slackStep)),
      Math.min(1, share * stepToBoundary(price, priceStep)),
    ];
  }

  private advance(primal: number, dual: number): void {
    this.pairs.advance(primal, dual);
    for (let row = 0; row < this.rows; row++) this.multipliers[row] += dual * this.multiplierStep[row];
  }

  private solutionAt(
    values: Float64Array,
    multipliers: Float64Array,
    misses: Float64Array,
    converged: boolean,
  ): Solution {
    const { cost, curvature, centre, penalty, rowScale } = this.program;
    let objective = 0;
    for (let i = 0; i < values.length; i++)
      objective += cost[i] * values[i] + 0.5 * curvature[i] * (values[i] - centre[i]) ** 2;
    let holds = true;
    for (let row = 0; row < misses.length; row++) {
      const miss = Math.abs(misses[row]) / rowScale[row];
      // A miss that is only unfinished convergence is valued at the row's price, which corrects it to first order.
      const paid = miss > UNFINISHED || (miss > 1e-6 && Math.abs(multipliers[row]) > 0.5 * penalty[row]);
      objective += paid ? penalty[row] * Math.abs(misses[row]) : -multipliers[row] * misses[row];
      holds &&= !paid;
    }
    return { values, multipliers, misses, objective, holds, converged };
  }
}

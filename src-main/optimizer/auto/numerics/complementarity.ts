/**
 * Pairs of a positive slack and its positive price, whose products an interior-point method drives to zero. They are,
 * in this order: the columns' lower bounds, their upper bounds, the rows' shortfalls and their excesses.
 */
export class Complementarity {
  readonly slack: Float64Array;
  readonly price: Float64Array;
  readonly slackStep: Float64Array;
  readonly priceStep: Float64Array;
  /** The product that the present step aims at, divided by the slack. */
  readonly pull: Float64Array;

  constructor(columns: number, rows: number) {
    const size = 2 * (columns + rows);
    this.slack = new Float64Array(size);
    this.price = new Float64Array(size);
    this.slackStep = new Float64Array(size);
    this.priceStep = new Float64Array(size);
    this.pull = new Float64Array(size);
  }

  /** The mean product after steps of these lengths. */
  mean(primal: number, dual: number): number {
    const { slack, price, slackStep, priceStep } = this;
    let sum = 0;
    for (let i = 0; i < slack.length; i++) sum += (slack[i] + primal * slackStep[i]) * (price[i] + dual * priceStep[i]);
    return sum / Math.max(1, slack.length);
  }

  /** Aims the next step at `product`, allowing for `weight` of the second-order error of the last one (Mehrotra). */
  aim(product: number, weight: number): void {
    const { slack, slackStep, priceStep, pull } = this;
    for (let i = 0; i < slack.length; i++) pull[i] = (product - weight * slackStep[i] * priceStep[i]) / slack[i];
  }

  /** The right side of the Newton system for the columns, with the pairs eliminated. */
  columnSide(descent: Float64Array, side: Float64Array): void {
    const { pull } = this;
    for (let column = 0; column < side.length; column++)
      side[column] = descent[column] + pull[column] - pull[side.length + column];
  }

  /** The same for the rows. */
  rowSide(residual: Float64Array, side: Float64Array): void {
    const { slack, price, pull } = this;
    const rows = side.length;
    for (let row = 0, short = slack.length - 2 * rows, over = short + rows; row < rows; row++, short++, over++) {
      side[row] =
        (pull[over] * slack[over]) / price[over] - (pull[short] * slack[short]) / price[short] - residual[row];
    }
  }

  /** The bounds' steps that go with a step of the columns. */
  followColumns(step: Float64Array): void {
    const { slack, price, slackStep, priceStep, pull } = this;
    for (let low = 0, high = step.length; low < step.length; low++, high++) {
      slackStep[low] = step[low];
      slackStep[high] = -step[low];
      priceStep[low] = pull[low] - price[low] * (1 + step[low] / slack[low]);
      priceStep[high] = pull[high] - price[high] * (1 - step[low] / slack[high]);
    }
  }

  /** The misses' steps that go with a step of the rows' multipliers. */
  followRows(step: Float64Array): void {
    const { slack, price, slackStep, priceStep, pull } = this;
    const rows = step.length;
    for (let row = 0, short = slack.length - 2 * rows, over = short + rows; row < rows; row++, short++, over++) {
      priceStep[short] = -step[row];
      priceStep[over] = step[row];
      slackStep[short] = slack[short] * ((pull[short] + step[row]) / price[short] - 1);
      slackStep[over] = slack[over] * ((pull[over] - step[row]) / price[over] - 1);
    }
  }

  advance(primal: number, dual: number): void {
    const { slack, price, slackStep, priceStep } = this;
    for (let i = 0; i < slack.length; i++) {
      slack[i] += primal * slackStep[i];
      price[i] += dual * priceStep[i];
    }
  }
}

/** The longest step that keeps all `values` positive; infinite if none shrinks. */
export function stepToBoundary(values: Float64Array, step: Float64Array): number {
  let longest = Infinity;
  for (let i = 0; i < values.length; i++)
    if (step[i] < 0 && values[i] < -longest * step[i]) longest = -values[i] / step[i];
  return longest;
}

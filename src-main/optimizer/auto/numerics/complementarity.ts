/** Pairs of a positive slack and its positive price, whose products an interior-point method drives to zero. */
export class Complementarity {
  readonly slack: Float64Array;
  readonly price: Float64Array;
  readonly slackStep: Float64Array;
  readonly priceStep: Float64Array;
  /** The product that the present step aims at, divided by the slack. */
  readonly pull: Float64Array;

  constructor(size: number) {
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

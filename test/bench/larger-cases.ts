/**
 * `copies` of a system side by side, with that many times the demand. Each copy has slightly other inflows and fuel
 * costs, so that no solver gains from symmetry.
 */
export function widened(scenario, copies) {
  const scaled = (series, factor) => (Array.isArray(series) ? series.map((value) => value * factor) : series * factor);
  const copied = (items, vary) =>
    Array.from({ length: copies }, (_, copy) =>
      items.map((item) => ({ ...item, id: `${item.id}/${copy}`, ...vary(item, copy, 1 + (0.02 * copy) / copies) })),
    ).flat();
  return {
    ...scenario,
    demand: scaled(scenario.demand, copies),
    reservoirs: copied(scenario.reservoirs, ({ downstream, inflow }, copy, factor) => ({
      downstream: downstream && `${downstream}/${copy}`,
      inflow: scaled(inflow, factor),
    })),
    thermalUnits: copied(scenario.thermalUnits, ({ cost }, _, factor) => ({
      cost: { ...cost, linear: cost.linear * factor },
    })),
  };
}

/** The same demand and inflows `repeats` times in a row, with the end volumes at the very end. */
export function lengthened(scenario, repeats) {
  const repeated = (series) => (Array.isArray(series) ? Array(repeats).fill(series).flat() : series);
  return {
    ...scenario,
    horizon: { ...scenario.horizon, steps: scenario.horizon.steps * repeats },
    demand: repeated(scenario.demand),
    reservoirs: scenario.reservoirs.map((reservoir) => ({ ...reservoir, inflow: repeated(reservoir.inflow) })),
  };
}

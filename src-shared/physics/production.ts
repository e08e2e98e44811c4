import type { Reservoir, Scenario } from '../model/scenario.ts';
import { CUBIC_METRES_PER_HOUR, METRES } from '../model/units.ts';
import { type Curve, compileCurve, curveAt } from './curve.ts';

/** Water of 1000 kg/m³ under 9.81 m/s²: MW for each m³/s and metre of head. */
const MW_PER_FLOW_AND_HEAD = 9.81e-3;

/** P = c₁V² + c₂Q² + c₃VQ + c₄V + c₅Q + c₆. Linear plants and plants with no turbine are special cases. */
export interface QuadraticProduction {
  kind: 'quadratic';
  c: Float64Array;
}

/** P = factor · η(Q) · Q · (forebay(V) − tailrace(Q + S) − lossConstant − lossQuadratic · Q²). */
export interface HeadProduction {
  kind: 'head';
  factor: number;
  forebay: Curve;
  tailrace: Curve;
  efficiency: Curve;
  lossConstant: number;
  lossQuadratic: number;
}

export type Production = QuadraticProduction | HeadProduction;

export function compileProduction({ production, forebay }: Reservoir, units: Scenario['units']): Production {
  switch (production.kind) {
    case 'quadratic':
      return { kind: 'quadratic', c: Float64Array.from(production.c) };
    case 'linear':
      return { kind: 'quadratic', c: Float64Array.of(0, 0, 0, 0, production.mwPerFlow, 0) };
    case 'none':
      return { kind: 'quadratic', c: new Float64Array(6) };
    case 'head':
      return {
        kind: 'head',
        factor: MW_PER_FLOW_AND_HEAD * (CUBIC_METRES_PER_HOUR[units.flow] / 3600) * METRES[units.level ?? 'm'],
        forebay: compileCurve(forebay ?? NaN),
        tailrace: compileCurve(production.tailrace),
        efficiency: compileCurve(production.efficiency, true),
        lossConstant: production.headLoss?.constant ?? 0,
        lossQuadratic: production.headLoss?.quadratic ?? 0,
      };
  }
}

/** The production formula's value in MW, which may be negative. */
export function productionAt(production: Production, volume: number, discharge: number, spill: number): number {
  if (production.kind === 'quadratic') {
    const c = production.c;
    return (c[0] * volume + c[2] * discharge + c[3]) * volume + (c[1] * discharge + c[4]) * discharge + c[5];
  }
  const loss = production.lossConstant + production.lossQuadratic * discharge * discharge;
  const head = curveAt(production.forebay, volume) - curveAt(production.tailrace, discharge + spill) - loss;
  return production.factor * curveAt(production.efficiency, discharge) * discharge * head;
}

import type { ThermalUnit } from '../model/scenario.ts';

/** `valveOrigin` is the unit's own minimum, where its first valve point lies. Amplitude and frequency are not negative. */
export interface FuelCurve {
  constant: number;
  linear: number;
  quadratic: number;
  valveAmplitude: number;
  valveFrequency: number;
  valveOrigin: number;
}

export function compileFuelCurve({ cost, power }: ThermalUnit): FuelCurve {
  const valveFrequency = Math.abs(cost.valveFrequency ?? 0);
  return {
    constant: cost.constant,
    linear: cost.linear,
    quadratic: cost.quadratic,
    valveAmplitude: valveFrequency > 0 ? Math.abs(cost.valveAmplitude ?? 0) : 0,
    valveFrequency,
    valveOrigin: power.min,
  };
}

/** Cost per hour at `power` MW. */
export function fuelCost(curve: FuelCurve, power: number): number {
  const smooth = curve.constant + (curve.linear + curve.quadratic * power) * power;
  if (curve.valveAmplitude === 0) return smooth;
  return smooth + curve.valveAmplitude * Math.abs(Math.sin(curve.valveFrequency * (curve.valveOrigin - power)));
}

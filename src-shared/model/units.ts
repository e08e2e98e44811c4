export const VOLUME_UNITS = ['m3', '1e4m3', 'hm3', 'acre-ft'] as const;
export const FLOW_UNITS = ['m3/s', '1e4m3/h', 'cfs'] as const;
export const LEVEL_UNITS = ['m', 'ft'] as const;

type VolumeUnit = (typeof VOLUME_UNITS)[number];
type FlowUnit = (typeof FLOW_UNITS)[number];
type LevelUnit = (typeof LEVEL_UNITS)[number];

export const CUBIC_METRES: Record<VolumeUnit, number> = { m3: 1, '1e4m3': 1e4, hm3: 1e6, 'acre-ft': 1233.48183754752 };
export const CUBIC_METRES_PER_HOUR: Record<FlowUnit, number> = { 'm3/s': 3600, '1e4m3/h': 1e4, cfs: 101.9406477312 };
export const METRES: Record<LevelUnit, number> = { m: 1, ft: 0.3048 };

/** How each unit is written for people. */
export const UNIT_SYMBOLS: Record<VolumeUnit | FlowUnit | LevelUnit, string> = {
  m3: 'm³',
  '1e4m3': '10⁴ m³',
  hm3: 'hm³',
  'acre-ft': 'acre-ft',
  'm3/s': 'm³/s',
  '1e4m3/h': '10⁴ m³/h',
  cfs: 'cfs',
  m: 'm',
  ft: 'ft',
};

/** The volume that one unit of flow carries in `minutes`. */
export function volumePerFlow(units: { volume: VolumeUnit; flow: FlowUnit }, minutes: number): number {
  return (CUBIC_METRES_PER_HOUR[units.flow] * minutes) / (60 * CUBIC_METRES[units.volume]);
}

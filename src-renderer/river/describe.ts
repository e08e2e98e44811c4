import { Cylinder, Droplet, Flame, Waves } from '@lucide/vue';
import type { Draft } from '../../src-shared/api/records.ts';
import type { Reservoir, ThermalUnit } from '../../src-shared/model/scenario.ts';
import { formatNumber, formatQuantity } from '../../src-shared/text/numbers.ts';
import { spanOf } from './defaults.ts';

const rounded = (value: number) => (Math.abs(value) >= 100 ? Math.round(value) : value);

/** An item's kind and its size, as the diagram and the list show them. */
export function describeItem(item: Reservoir | ThermalUnit, units: Draft['units']) {
  const power = spanOf(item.power)?.map((value) => formatNumber(rounded(value)));
  if (!('volume' in item)) return { kind: 'Thermal unit', icon: Flame, size: power ? `${power.join('–')} MW` : '' };
  const volume = spanOf(item.volume);
  const storage = volume ? formatQuantity(rounded(volume[1]), units, 'volume') : '';
  const rating = power ? `${power[1]} MW` : '';
  if (item.production.kind === 'none') return { kind: 'Storage with no turbine', icon: Cylinder, size: storage };
  if (volume && volume[0] === volume[1]) return { kind: 'Run-of-river plant', icon: Waves, size: rating };
  return { kind: 'Reservoir', icon: Droplet, size: [rating, storage].filter(Boolean).join(' · ') };
}

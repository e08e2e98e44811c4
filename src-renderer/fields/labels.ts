import type { Draft } from '../../src-shared/api/records.ts';
import type { FieldPath } from '../../src-shared/model/input-error.ts';
import { labelOf } from '../../src-shared/model/scenario.ts';
import { placeOf, valueAt } from '../../src-shared/model/shape-problems.ts';
import { seriesFields } from '../../src-shared/planning/series-fields.ts';
import { OWNED_SETTINGS, SCENARIO_SETTINGS } from '../../src-shared/planning/setting-fields.ts';
import { startsWith } from '../state/paths.ts';

export function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? '' : '.'}`;
}

/** Returns a function that names a field as the screens do, such as `Upper lake, initial volume`. */
export function fieldNamer(draft: Draft): (path: FieldPath) => string {
  const series = seriesFields(draft);
  return (path) => {
    const field = series.find((each) => startsWith(path, each.path));
    if (field) return path.length > field.path.length ? `${field.label}, step ${Number(path.at(-1)) + 1}` : field.label;
    const [list, index, ...keys] = path;
    if ((list === 'reservoirs' || list === 'thermalUnits') && typeof index === 'number') {
      const setting = OWNED_SETTINGS[list].find((each) => startsWith(keys, each.keys));
      const owner = valueAt(draft, [list, index]) as { id: string; name?: string };
      if (setting) return `${labelOf(owner)}, ${setting.name}`;
    }
    return SCENARIO_SETTINGS.find((each) => startsWith(path, each.keys))?.name ?? placeOf(draft, path);
  };
}

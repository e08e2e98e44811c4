import { type Scenario, labelOf } from '../model/scenario.ts';

/** Names by id, `System` for null. A name that two plants share gets the id too, so that no gate is mistaken. */
export function distinctNames(scenario: Scenario): (id: string | null) => string {
  const items = [...scenario.reservoirs, ...scenario.thermalUnits, ...(scenario.fixedGeneration ?? [])];
  const uses = new Map<string, number>();
  for (const item of items) uses.set(labelOf(item), (uses.get(labelOf(item)) ?? 0) + 1);
  const names = new Map(
    items.map((item) => [item.id, uses.get(labelOf(item)) === 1 ? labelOf(item) : `${labelOf(item)} (${item.id})`]),
  );
  return (id) => (id === null ? 'System' : (names.get(id) ?? id));
}

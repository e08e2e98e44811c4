import type { FieldPath } from '../model/input-error.ts';
import { LIMIT_KINDS, type LimitKind, type Violation } from '../model/limit-kinds.ts';
import { type Scenario, labelOf } from '../model/scenario.ts';
import { stepSpan } from '../model/time.ts';
import { formatQuantity } from './numbers.ts';

function locate(scenario: Scenario, id: string | null): { path: FieldPath; label: string } {
  for (const list of ['reservoirs', 'thermalUnits'] as const) {
    const index = scenario[list].findIndex((item) => item.id === id);
    if (index >= 0) return { path: [list, index], label: labelOf(scenario[list][index]) };
  }
  return { path: [], label: 'System' };
}

/** The name of the reservoir or unit that a limit belongs to, or `System`. */
export function ownerLabel(scenario: Scenario, id: string | null): string {
  return locate(scenario, id).label;
}

/** The scenario field that sets a limit. */
export function limitField(scenario: Scenario, { limit, id }: { limit: LimitKind; id: string | null }): FieldPath {
  return [...locate(scenario, id).path, ...LIMIT_KINDS[limit].field];
}

/** What is wrong, without the owner and the time. */
export function violationCause({ units }: Scenario, { limit, value, bound, amount }: Violation): string {
  const { name, quantity } = LIMIT_KINDS[limit];
  const say = (number: number) => formatQuantity(number, units, quantity);
  if (limit === 'power-balance')
    return `generation is ${say(amount)} ${value < 0 ? 'short of' : 'above'} demand and losses`;
  if (limit === 'prohibited-zone') return `discharge ${say(value)} is ${say(amount)} inside a prohibited zone`;
  if (limit === 'running-min') return `discharge ${say(value)} is neither off nor up to the ${name}`;
  if (name === 'outage') return `${say(value)} during an outage`;
  return `${name} ${say(bound)} ${value < bound ? 'missed' : 'exceeded'} by ${say(amount)} (it is ${say(value)})`;
}

/** One violation by plant, local time, limit and amount. */
export function describeViolation(scenario: Scenario, violation: Violation): string {
  const when = stepSpan(scenario.horizon, violation.step);
  return `${ownerLabel(scenario, violation.id)}, ${when}: ${violationCause(scenario, violation)}`;
}

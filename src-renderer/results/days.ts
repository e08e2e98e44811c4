import type { StepRow } from '../../src-shared/summary/steps.ts';

/** The steps `[first, end)` that the screen shows. */
export interface Period {
  label: string;
  range: [number, number];
}

/** The local dates of a horizon. */
export function daysOf(rows: StepRow[]): Period[] {
  const days: Period[] = [];
  rows.forEach(({ day }, step) => {
    const last = days.at(-1);
    if (last?.label === day) last.range[1] = step + 1;
    else days.push({ label: day, range: [step, step + 1] });
  });
  return days;
}

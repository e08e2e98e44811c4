<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { distinctNames } from '../../src-shared/summary/names.ts';
import { stepRows } from '../../src-shared/summary/steps.ts';
import type { Summary } from '../../src-shared/summary/summary.ts';
import type { FinishedRun } from '../run/finished-run.ts';
import { preference } from '../state/preferences.ts';
import ChoiceBar from './ChoiceBar.vue';
import { type Period, daysOf } from './days.ts';
import LimitTable from './LimitTable.vue';
import type { Storage } from './schedule-series.ts';
import ScheduleCharts from './ScheduleCharts.vue';
import StepTable from './StepTable.vue';
import WhatIf from './what-if/WhatIf.vue';

export type View = 'charts' | 'tables' | 'limits' | 'what-if';

/** With more reservoirs than this, the charts show one at a time. */
const MOST_CHARTED = 60;
const STORAGE_CHOICES: { key: Storage; title: string }[] = [
  { key: 'volume', title: 'Volume' },
  { key: 'level', title: 'Level' },
];

const { run } = defineProps<{ run: FinishedRun; summary: Summary }>();
const view = defineModel<View>({ required: true });
const storage = preference<Storage>('storage', 'level');

// The marks of a run change often; its inputs and result never do.
const scenario = computed(() => run.scenario);
const result = computed(() => run.result);
const solved = computed(() => ({ scenario: scenario.value, result: result.value }));
const rows = computed(() => stepRows(scenario.value));
const names = computed(() => scenario.value.reservoirs.map(({ id }) => id).map(distinctNames(scenario.value)));

const views = computed((): { key: View; title: string }[] => [
  { key: 'charts', title: 'Charts' },
  { key: 'tables', title: 'Tables' },
  { key: 'limits', title: 'Limits' },
  ...(names.value.length > 0 ? [{ key: 'what-if', title: 'What if' } as const] : []),
]);

/** Charts can show everything at once. Tables show one day, and hand edits one day of one reservoir. */
const ALL = -1;
const days = computed(() => daysOf(rows.value));
const offersAllPlants = computed(() => view.value === 'charts' && names.value.length <= MOST_CHARTED);
const chosenDay = ref(ALL);
const chosenPlant = ref(ALL);
const day = computed({
  get: () => (view.value === 'charts' ? chosenDay.value : Math.max(0, chosenDay.value)),
  set: (index) => (chosenDay.value = index),
});
const plant = computed({
  get: () => (offersAllPlants.value ? chosenPlant.value : Math.max(0, chosenPlant.value)),
  set: (index) => (chosenPlant.value = index),
});
const range = computed((): Period['range'] =>
  day.value === ALL ? [0, rows.value.length] : days.value[day.value].range,
);
const plants = computed(() => (plant.value === ALL ? [...names.value.keys()] : [plant.value]));

watch(solved, () => {
  if (chosenDay.value >= days.value.length) chosenDay.value = ALL;
  if (chosenPlant.value >= names.value.length) chosenPlant.value = ALL;
  if (!views.value.some(({ key }) => key === view.value)) view.value = 'charts';
});
</script>

<template>
  <div class="toolbar">
    <ChoiceBar v-model="view" label="View" :choices="views" />
    <span class="spacer" />
    <ChoiceBar
      v-if="view === 'charts' && scenario.reservoirs.some(({ forebay }) => forebay)"
      v-model="storage"
      label="Show storage as"
      :choices="STORAGE_CHOICES"
    />
    <select v-if="(view === 'charts' || view === 'what-if') && names.length > 1" v-model="plant" aria-label="Reservoir">
      <option v-if="offersAllPlants" :value="ALL">All {{ names.length }} reservoirs</option>
      <option v-for="(name, index) in names" :key="index" :value="index">{{ name }}</option>
    </select>
    <select v-if="view !== 'limits' && days.length > 1" v-model="day" aria-label="Day shown">
      <option v-if="view === 'charts'" :value="ALL">All {{ days.length }} days</option>
      <option v-for="({ label }, index) in days" :key="index" :value="index">{{ label }}</option>
    </select>
  </div>
  <ScheduleCharts v-if="view === 'charts'" :solved :plants :storage :range />
  <StepTable v-else-if="view === 'tables'" :solved :rows :range />
  <template v-else-if="view === 'limits'">
    <LimitTable v-if="!summary.feasible" title="Limits broken" :scenario :lines="summary.violations">
      The audit recomputed this schedule, and it misses these limits.
    </LimitTable>
    <LimitTable title="Limits that bind" :scenario :lines="summary.binding">
      {{
        summary.binding.length > 0
          ? 'The schedule touches these limits. Easing one may lower the cost.'
          : 'The schedule touches no limit.'
      }}
    </LimitTable>
  </template>
  <WhatIf v-else-if="names.length > 0" :run :solved :rows :index="plant" :name="names[plant]" :range />
</template>

<style scoped>
select {
  max-width: 240px;
}
</style>

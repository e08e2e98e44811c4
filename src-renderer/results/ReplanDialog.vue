<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { InputError } from '../../src-shared/model/input-error.ts';
import { instantMillis, stepLabels } from '../../src-shared/model/time.ts';
import { parseScenario } from '../../src-shared/model/validate.ts';
import { replanFrom } from '../../src-shared/planning/replan.ts';
import { distinctNames } from '../../src-shared/summary/names.ts';
import { formatFixed, unitSymbol } from '../../src-shared/text/numbers.ts';
import type { FinishedRun } from '../run/finished-run.ts';
import type { Typed } from '../run/number-rule.ts';
import { startRun } from '../run/run-commands.ts';
import { useScenarioStore } from '../state/scenario.ts';
import FormDialog from '../widgets/FormDialog.vue';
import FormField from '../widgets/FormField.vue';
import NumberInput from '../widgets/NumberInput.vue';
import { fittingScenario } from './fitting-scenario.ts';

const { run } = defineProps<{ run: FinishedRun }>();
const { horizon, units, past } = run.scenario;
const times = stepLabels(horizon);
const nameOf = distinctNames(run.scenario);

/** The next step to begin if the day is under way, else the first that can be planned again. */
function likelyStep(): number {
  const next = Math.ceil((Date.now() - instantMillis(horizon.start)) / (horizon.stepMinutes * 60_000));
  return next >= 1 && next < horizon.steps ? next : Math.min(horizon.steps - 1, (past?.steps ?? 0) + 1);
}

const step = ref(likelyStep());
const measured = reactive<Typed[]>([]);
const planned = computed(() => run.result.reservoirs.map(({ volume }) => volume[step.value - 1]));

async function replan(): Promise<void> {
  if (measured.includes(null)) throw new InputError('A measured volume is not a number.');
  const volumes = run.result.reservoirs.flatMap(({ id }, index) => {
    const volume = measured[index];
    return typeof volume === 'number' ? [[id, volume] as const] : [];
  });
  const replanned = replanFrom(fittingScenario(run), run.result, step.value, Object.fromEntries(volumes));
  useScenarioStore().replace(parseScenario(replanned));
  await startRun();
}
</script>

<template>
  <FormDialog title="Re-plan the rest of the day" action="Re-plan" :work="replan" :width="480">
    <p class="muted">
      Up to the time you choose, the schedule of run {{ run.id }} is kept as what happened. The rest is optimized again,
      from the volumes you measured and the scenario's present forecasts.
    </p>
    <FormField v-slot="{ control }" label="Plan again from">
      <select v-bind="control" v-model="step">
        <option v-for="index in horizon.steps - 1" :key="index" :value="index">{{ times[index] }}</option>
      </select>
    </FormField>
    <template v-if="planned.length > 0">
      <h3>Measured volumes at {{ times[step] }}</h3>
      <FormField
        v-for="({ id }, index) in run.result.reservoirs"
        :key="id"
        v-slot="{ control }"
        :label="nameOf(id)"
        :unit="unitSymbol(units, 'volume')"
        :error="measured[index] === null ? 'must be a number' : undefined"
      >
        <NumberInput
          v-bind="control"
          v-model="measured[index]"
          :placeholder="`as planned, ${formatFixed(planned[index], 2)}`"
        />
      </FormField>
    </template>
  </FormDialog>
</template>

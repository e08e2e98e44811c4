<script setup lang="ts">
import { computed } from 'vue';
import { labelOf } from '../../../src-shared/model/scenario.ts';
import { useDraft } from '../../fields/field.ts';
import TroubleMark from '../../widgets/TroubleMark.vue';
import { describeItem } from '../describe.ts';
import { useRiverStore } from '../river.ts';

const river = useRiverStore();
const draft = useDraft();
const rows = computed(() =>
  river.items.map((item, node) => ({
    ...describeItem(item, draft.value.units),
    label: labelOf(item),
    hydro: 'volume' in item,
    trouble: river.troubleOf(node),
  })),
);
</script>

<template>
  <p class="muted">
    Choose an item to edit it. To connect two reservoirs, drag from the dot under the upper one to the lower one.
  </p>
  <ul class="plain-list">
    <li v-for="({ label, icon, size, hydro, trouble }, node) in rows" :key="node">
      <button type="button" @click="river.show([...river.paths[node], 'name'])">
        <component :is="icon" aria-hidden="true" :style="{ color: hydro ? 'var(--hydro)' : 'var(--thermal)' }" />
        <span class="truncate">{{ label }}</span>
        <TroubleMark v-if="trouble" :tone="trouble" />
        <span class="size muted small numeric">{{ size }}</span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
p {
  padding: var(--space-3) var(--space-4);
}
li {
  content-visibility: auto;
  contain-intrinsic-height: auto 34px;
}
button {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  width: 100%;
  padding: 7px var(--space-4);
  border: 0;
  border-top: 1px solid var(--border);
  outline-offset: -2px;
  background: none;
  cursor: pointer;
}
button:hover {
  background: var(--surface-hover);
}
.size {
  flex: 1;
  white-space: nowrap;
}
</style>

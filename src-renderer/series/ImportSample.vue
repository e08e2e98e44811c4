<script setup lang="ts">
import type { SeriesPreview } from '../../src-shared/api/series-import.ts';

/** The first rows of a file as they were split, and what was made of it. */
defineProps<{ preview: SeriesPreview }>();
</script>

<template>
  <dl v-if="preview.understood.length > 0" class="small" aria-label="How it was understood">
    <div v-for="{ label, value } in preview.understood" :key="label">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </div>
  </dl>
  <div v-if="preview.sampleRows.length > 0" class="sample" role="region" aria-label="First rows" tabindex="0">
    <table class="table small">
      <thead v-if="preview.header.length > 0">
        <tr>
          <th v-for="(name, column) in preview.header" :key="column" scope="col" class="truncate" :title="name">
            {{ name || `Column ${column + 1}` }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(cells, row) in preview.sampleRows" :key="row">
          <td v-for="(text, column) in cells" :key="column" class="truncate">{{ text }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
dl {
  display: flex;
  flex-direction: column;
  gap: 2px;
  margin: 0;
}
dl div {
  display: grid;
  grid-template-columns: var(--label-width) minmax(0, 1fr);
  gap: var(--space-2);
}
dd {
  margin: 0;
  overflow-wrap: anywhere;
}
.sample {
  flex: none;
  max-height: 128px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
th,
td {
  max-width: 260px;
  padding: 3px var(--space-2);
  font-variant-numeric: tabular-nums;
}
</style>

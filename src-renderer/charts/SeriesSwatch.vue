<script setup lang="ts">
import { computed } from 'vue';
import { colorOf } from './palette.ts';
import { type ChartSeries, dashOf, shapeOf } from './series.ts';

const { series } = defineProps<{ series: ChartSeries }>();
const shape = computed(() => shapeOf(series));
const color = computed(() => colorOf(series.tone ?? 'muted'));
</script>

<template>
  <svg width="18" height="10" aria-hidden="true" style="flex: none">
    <rect v-if="shape === 'stack'" x="4" width="12" height="10" rx="2" :fill="color" />
    <path v-else-if="shape === 'points' && series.tone === 'danger'" d="M10 1l4.5 8h-9z" :fill="color" />
    <circle v-else-if="shape === 'points'" cx="10" cy="5" r="3.5" :fill="color" />
    <path
      v-else-if="shape !== 'readout'"
      d="M0 5h18"
      :stroke="color"
      :stroke-width="series.limit ? 1 : 2"
      :stroke-dasharray="dashOf(series).join(' ')"
    />
  </svg>
</template>

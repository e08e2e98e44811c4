<script setup lang="ts">
import { type Component, computed } from 'vue';
import LiveProgress from '../run/LiveProgress.vue';
import { startRun } from '../run/run-commands.ts';
import { useRunsStore } from '../run/runs.ts';
import { go } from '../state/navigation.ts';
import AppButton from '../widgets/AppButton.vue';
import EmptyState from '../widgets/EmptyState.vue';

/** Stands in for a screen that needs a schedule. The slot says what the screen will show. */
defineProps<{ icon: Component }>();
const runs = useRunsStore();
const failed = computed(() => !runs.running && runs.all.length > 0);
</script>

<template>
  <EmptyState v-if="!runs.loading" :title="runs.running ? 'The run is under way' : 'No schedule yet'" :icon>
    <slot />
    <template #actions>
      <LiveProgress v-if="runs.running" />
      <AppButton v-else variant="primary" @click="startRun">Find a schedule</AppButton>
      <AppButton v-if="failed" @click="go('run')">See why the last run gave none</AppButton>
    </template>
  </EmptyState>
</template>

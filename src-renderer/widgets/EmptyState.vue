<script setup lang="ts">
import type { Component } from 'vue';

/** Says why there is nothing here (the default slot) and offers the next step (`actions`). */
defineProps<{ title: string; icon?: Component }>();
</script>

<template>
  <div class="empty">
    <component :is="icon" v-if="icon" class="icon" aria-hidden="true" />
    <h2>{{ title }}</h2>
    <p class="muted"><slot /></p>
    <div v-if="$slots.actions" class="toolbar"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: var(--space-2);
  max-width: 520px;
  margin: auto;
  padding: 40px var(--space-4);
  text-align: center;
}
.empty .icon {
  width: 32px;
  height: 32px;
  color: var(--accent);
  stroke-width: 1.5;
}
.toolbar {
  justify-content: center;
  margin-top: var(--space-2);
}
</style>

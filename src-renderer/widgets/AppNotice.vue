<script setup lang="ts">
import { TONE_ICONS, type Tone } from './tone.ts';

const { tone = 'info' } = defineProps<{ tone?: Tone; title?: string }>();
</script>

<template>
  <div class="notice" :data-tone="tone" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="TONE_ICONS[tone]" class="icon" aria-hidden="true" />
    <div class="text">
      <strong v-if="title">{{ title }}</strong>
      <slot />
    </div>
    <div v-if="$slots.actions" class="toolbar"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  align-items: flex-start;
  gap: var(--space-2);
  padding: var(--space-2) var(--space-3);
  border: 1px solid color-mix(in srgb, var(--tone) 35%, transparent);
  border-radius: var(--radius);
  background: var(--tone-soft);
}
.icon {
  margin-top: 6px;
  color: var(--tone);
}
.text {
  flex: 1;
  min-width: 0;
  padding: 5px 0 4px;
  overflow-wrap: anywhere;
}
strong {
  display: block;
}
</style>

<script setup lang="ts">
import type { Component } from 'vue';

const { variant = 'plain', type = 'button' } = defineProps<{
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  type?: 'button' | 'submit';
  /** An icon from `@lucide/vue`. */
  icon?: Component;
  /** The name and tooltip of a button that shows only its icon. */
  label?: string;
}>();
</script>

<template>
  <button :type class="button" :class="[variant, { square: !$slots.default }]" :aria-label="label" :title="label">
    <component :is="icon" v-if="icon" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 10px;
  border: 1px solid color-mix(in srgb, var(--border-strong) 60%, transparent);
  border-radius: var(--radius);
  background: var(--surface);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
.button:hover:enabled {
  background: var(--surface-hover);
}
.button:disabled {
  opacity: 0.45;
  cursor: default;
}
.button[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent-soft);
  color: var(--accent);
}
.square {
  width: var(--control-height);
  padding: 0;
}
.primary {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
}
.primary:hover:enabled {
  background: var(--accent-hover);
}
.quiet {
  border-color: transparent;
  background: none;
}
.danger {
  border-color: var(--danger);
  color: var(--danger);
}
</style>

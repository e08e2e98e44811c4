<script setup lang="ts">
import { TONE_ICONS } from './tone.ts';

defineProps<{ tone: 'danger' | 'warning' }>();
</script>

<template>
  <component
    :is="TONE_ICONS[tone]"
    :data-tone="tone"
    role="img"
    :aria-label="tone === 'danger' ? 'Problem' : 'Warning'"
    style="color: var(--tone)"
  />
</template>

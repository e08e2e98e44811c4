<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';
import AppButton from './AppButton.vue';

/** A modal dialog, open for as long as it is mounted: show it with `v-if`. Enter in a field emits `submit`. */
const { width = 460 } = defineProps<{ title: string; width?: number }>();
const emit = defineEmits<{ close: []; submit: [] }>();
const dialog = useTemplateRef('dialog');
const titleId = useId();

onMounted(() => dialog.value?.showModal());
// Closing it, rather than only removing it, gives the focus back to where it came from.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" :aria-labelledby="titleId" :style="{ width: `${width}px` }" @cancel.self.prevent="emit('close')">
    <form novalidate @submit.prevent="emit('submit')">
      <h2 :id="titleId">{{ title }}</h2>
      <div class="body stack"><slot /></div>
      <div v-if="$slots.actions" class="actions toolbar"><slot name="actions" /></div>
      <AppButton class="close" variant="quiet" :icon="X" label="Close dialog" @click="emit('close')" />
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: calc(100vw - 48px);
  max-height: none;
  padding: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  color: inherit;
  box-shadow: var(--shadow);
}
dialog::backdrop {
  background: rgb(10 16 22 / 45%);
}
form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 48px);
}
h2 {
  padding: var(--space-4) 48px var(--space-2) var(--space-4);
  overflow-wrap: anywhere;
}
.body {
  padding: var(--space-1) var(--space-4) var(--space-4);
  overflow: auto;
}
.actions {
  justify-content: flex-end;
  padding: var(--space-3) var(--space-4);
  border-top: 1px solid var(--border);
  background: var(--surface-muted);
}
.close {
  position: absolute;
  top: var(--space-3);
  right: var(--space-3);
}
</style>

<script setup lang="ts">
import { X } from '@lucide/vue';
import { useTemplateRef, watch } from 'vue';
import AppButton from './AppButton.vue';
import AppNotice from './AppNotice.vue';
import { dismissToast, toasts } from './toasts.ts';

const list = useTemplateRef('list');

// Opening the popover anew lifts it above a modal dialog.
watch([toasts, list], () => {
  list.value?.hidePopover();
  if (toasts.length > 0) list.value?.showPopover();
});

function act({ id, action }: (typeof toasts)[number]): unknown {
  dismissToast(id);
  return action?.run();
}
</script>

<template>
  <section ref="list" popover="manual" aria-label="Messages">
    <AppNotice v-for="shown in toasts" :key="shown.id" class="toast" :tone="shown.tone">
      {{ shown.message }}
      <template #actions>
        <AppButton v-if="shown.action" @click="act(shown)">{{ shown.action.label }}</AppButton>
        <AppButton variant="quiet" :icon="X" label="Dismiss" @click="dismissToast(shown.id)" />
      </template>
    </AppNotice>
  </section>
</template>

<style scoped>
section {
  inset: auto 0 var(--space-4);
  /* Above the list of problems, while that is open. */
  bottom: calc(anchor(--problem-panel top, 0px) + var(--space-4));
  max-width: 560px;
  padding: 0;
  overflow: visible;
  border: 0;
  background: none;
  color: inherit;
}
.toast {
  margin-top: var(--space-2);
  box-shadow: var(--shadow);
  white-space: pre-line;
}
</style>

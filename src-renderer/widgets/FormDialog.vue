<script setup lang="ts">
import AppButton from './AppButton.vue';
import AppDialog from './AppDialog.vue';
import AppNotice from './AppNotice.vue';
import { useTask } from './task.ts';

/** A dialog with Cancel and one action. It closes when `work` is done, and stays open with the error if it fails. */
const { work } = defineProps<{
  title: string;
  action: string;
  work: () => unknown;
  disabled?: boolean;
  width?: number;
}>();
const emit = defineEmits<{ close: [] }>();
const { busy, error, attempt } = useTask();

async function submit(): Promise<void> {
  await work();
  emit('close');
}
</script>

<template>
  <AppDialog :title :width @close="emit('close')" @submit="attempt(submit)">
    <slot />
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" type="submit" :disabled="disabled || busy">{{ action }}</AppButton>
    </template>
  </AppDialog>
</template>

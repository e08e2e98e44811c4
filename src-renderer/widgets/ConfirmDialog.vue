<script setup lang="ts">
import AppButton from './AppButton.vue';
import AppDialog from './AppDialog.vue';
import { openQuestion } from './confirm.ts';
</script>

<template>
  <AppDialog v-if="openQuestion" :title="openQuestion.title" @close="openQuestion.answer(false)">
    <p>{{ openQuestion.message }}</p>
    <template #actions>
      <AppButton @click="openQuestion.answer(false)">Cancel</AppButton>
      <AppButton :variant="openQuestion.danger ? 'danger' : 'primary'" @click="openQuestion.answer(true)">
        {{ openQuestion.action }}
      </AppButton>
    </template>
  </AppDialog>
</template>

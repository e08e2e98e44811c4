<script setup lang="ts" generic="Value extends string | number">
import FormField from './FormField.vue';

defineProps<{
  label: string;
  options: readonly (readonly [value: Value, label: string])[];
  hint?: string;
  error?: string;
}>();
const model = defineModel<Value>({ required: true });
</script>

<template>
  <FormField v-slot="{ control }" :label :hint :error>
    <select v-bind="control" v-model="model">
      <option v-for="[value, text] in options" :key="value" :value>{{ text }}</option>
    </select>
  </FormField>
</template>

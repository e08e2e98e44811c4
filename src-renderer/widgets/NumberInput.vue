<script setup lang="ts">
import { ref, watch } from 'vue';
import { editableNumber, parseTypedNumber } from './typed-number.ts';

/** Updates as one types: a number, undefined when empty, or null for text that is not a number. */
const model = defineModel<number | null | undefined>();
const text = ref(editableNumber(model.value));
const typed = () => (text.value.trim() === '' ? undefined : parseTypedNumber(text.value));

watch(model, (value) => {
  if ((value ?? null) !== (typed() ?? null)) text.value = editableNumber(value);
});

function onInput(event: Event): void {
  text.value = (event.target as HTMLInputElement).value;
  model.value = typed();
}

/** Text that was no number comes back from the store as an empty field, and must still be possible to delete. */
function onDelete(): void {
  if (text.value === '') model.value = undefined;
}
</script>

<template>
  <input
    :value="text"
    class="numeric"
    inputmode="decimal"
    autocomplete="off"
    spellcheck="false"
    @input="onInput"
    @keydown.delete="onDelete"
  />
</template>

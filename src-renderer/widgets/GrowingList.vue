<!-- Gives its slot the first of `items`, and more as the rest comes near the view, so that a long list opens at once. -->
<script setup lang="ts" generic="Item">
import { onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';

const { items, batch } = defineProps<{
  items: Item[];
  /** At least a screenful. */
  batch: number;
  /** Roughly, in pixels: the room that is kept for each item still to come. */
  itemHeight: number;
}>();
const count = ref(batch);
const rest = useTemplateRef('rest');

// The margin keeps the next items ready for the Tab key.
const observer = new IntersectionObserver(
  (entries) => {
    if (entries[entries.length - 1].isIntersecting) count.value += batch;
  },
  { scrollMargin: '200px' },
);

// Observing anew tells whether the rest is still near after a batch.
watch(
  [rest, count],
  () => {
    observer.disconnect();
    if (rest.value) observer.observe(rest.value);
  },
  { flush: 'post' },
);
onBeforeUnmount(() => observer.disconnect());
</script>

<template>
  <slot :shown="items.slice(0, count)" />
  <div v-if="items.length > count" ref="rest" :style="{ minHeight: `${(items.length - count) * itemHeight}px` }" />
</template>

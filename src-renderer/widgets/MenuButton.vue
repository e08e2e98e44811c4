<script setup lang="ts">
import { type Component, ref, useId, useTemplateRef } from 'vue';
import AppButton from './AppButton.vue';

export interface MenuItem {
  label: string;
  icon?: Component;
  disabled?: boolean;
  run: () => unknown;
}

/** A button that opens a menu. Attributes and the slot go to the button. */
defineOptions({ inheritAttrs: false });
defineProps<{ items: MenuItem[] }>();
const id = useId();
const menu = useTemplateRef('menu');
const open = ref(false);

function moveFocus(by: number): void {
  const buttons = [...(menu.value?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
  buttons.at((buttons.indexOf(document.activeElement as HTMLElement) + by) % buttons.length)?.focus();
}

function choose(item: MenuItem): unknown {
  menu.value?.hidePopover();
  return item.run();
}
</script>

<template>
  <AppButton v-bind="$attrs" aria-haspopup="menu" :popovertarget="id" :style="{ anchorName: `--${id}` }">
    <template v-if="$slots.default" #default><slot /></template>
  </AppButton>
  <div
    :id
    ref="menu"
    popover
    role="menu"
    :style="{ positionAnchor: `--${id}` }"
    @beforetoggle="open = $event.newState === 'open'"
    @toggle="open && moveFocus(1)"
    @keydown.down.prevent="moveFocus(1)"
    @keydown.up.prevent="moveFocus(-1)"
    @keydown.tab="menu?.hidePopover()"
  >
    <button
      v-for="item in open ? items : []"
      :key="item.label"
      type="button"
      role="menuitem"
      :disabled="item.disabled"
      @click="choose(item)"
    >
      <component :is="item.icon" v-if="item.icon" class="muted" aria-hidden="true" />
      {{ item.label }}
    </button>
  </div>
</template>

<style scoped>
[role='menu'] {
  min-width: 190px;
  padding: var(--space-1);
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  color: inherit;
  box-shadow: var(--shadow);
}
@supports (position-area: bottom) {
  [role='menu'] {
    inset: auto;
    margin: var(--space-1) 0;
    position-area: bottom span-left;
    position-try-fallbacks:
      flip-block,
      flip-inline,
      flip-block flip-inline;
  }
}
[role='menuitem'] {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  width: 100%;
  padding: 6px var(--space-2);
  border: 0;
  border-radius: var(--radius);
  background: none;
  white-space: nowrap;
}
[role='menuitem']:disabled {
  opacity: 0.45;
}
[role='menuitem']:is(:hover, :focus-visible):enabled {
  background: var(--surface-hover);
  cursor: pointer;
}
</style>

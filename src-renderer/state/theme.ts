import { computed, ref, watchEffect } from 'vue';
import { preference } from './preferences.ts';

export const themeChoice = preference<'system' | 'light' | 'dark'>('theme', 'system');

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = ref(darkQuery.matches);
darkQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

/** The theme in force. A canvas that reads the tokens redraws when it changes. */
export const theme = computed(() => {
  if (themeChoice.value !== 'system') return themeChoice.value;
  return systemIsDark.value ? 'dark' : 'light';
});

watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' });

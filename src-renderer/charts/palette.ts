import { computed, shallowRef } from 'vue';

/** A number picks from the colour-blind-safe cycle. Hydro and thermal shades differ in lightness, for stacking. */
export type Tone =
  number | 'ink' | 'muted' | 'danger' | 'fixed' | 'market' | { family: 'hydro' | 'thermal'; shade: number };

/** The cycle is Okabe and Ito's, without its yellow. */
const LIGHT = {
  ink: '#1b2430',
  muted: '#5b6675',
  grid: '#e6e9ee',
  danger: '#c0261d',
  fixed: '#4fb99a',
  market: '#8a6bbf',
  cycle: ['#0072b2', '#d55e00', '#009e73', '#b8609a', '#c98a00', '#3fa0d8'],
  hydro: ['#0b4f86', '#5aa9dd', '#1f77b8', '#a9d4f0', '#3b5f9e', '#7fc0d6'],
  thermal: ['#e69f00', '#b85a0c', '#f5d08a', '#84430f'],
};

const DARK: typeof LIGHT = {
  ink: '#e8ecf2',
  muted: '#9aa6b6',
  grid: '#2c3541',
  danger: '#ff8a80',
  fixed: '#3aa183',
  market: '#9b7fd1',
  cycle: ['#56b4e9', '#f0883e', '#2fc79b', '#dd94c0', '#e6c229', '#8f9ff5'],
  hydro: ['#1c5f9c', '#5aa9dd', '#2a7fc0', '#9ccbea', '#45689f', '#74b3c9'],
  thermal: ['#d99700', '#a8540e', '#e8c47f', '#84480f'],
};

export const CYCLE_LENGTH = LIGHT.cycle.length;
export const SHADES = { hydro: LIGHT.hydro.length, thermal: LIGHT.thermal.length };

const dark = shallowRef(false);
let watching = false;

/** Follows the page's `color-scheme`, whether the system or the operator sets it. */
export function followTheme(): void {
  if (watching) return;
  watching = true;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const read = () => {
    const scheme = getComputedStyle(document.documentElement).colorScheme;
    dark.value = scheme.includes('dark') && (system.matches || !scheme.includes('light'));
  };
  system.addEventListener('change', read);
  new MutationObserver(read).observe(document.documentElement, { attributes: true });
  read();
}

export const palette = computed(() => (dark.value ? DARK : LIGHT));

export function colorOf(tone: Tone): string {
  const colors = palette.value;
  if (typeof tone === 'number') return colors.cycle[tone % CYCLE_LENGTH];
  if (typeof tone === 'string') return colors[tone];
  return colors[tone.family][tone.shade % SHADES[tone.family]];
}

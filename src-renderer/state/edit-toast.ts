import { watch } from 'vue';
import type { Tone } from '../widgets/tone.ts';
import { dismissToast, toast, toasts } from '../widgets/toasts.ts';
import { useScenarioStore } from './scenario.ts';

/** Tells of the edit just made. The message goes at the next edit, undo or scenario, of which it is no longer true. */
export function toastAboutEdit(message: string, tone: Tone): void {
  const scenario = useScenarioStore();
  toast(message, tone);
  const { id } = toasts[toasts.length - 1];
  watch(
    () => scenario.draft,
    () => dismissToast(id),
    { once: true },
  );
}

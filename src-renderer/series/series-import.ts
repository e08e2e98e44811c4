import { type Ref, ref, shallowRef, watch } from 'vue';
import type { Draft } from '../../src-shared/api/records.ts';
import type { ImportChoices, SeriesPreview, SeriesRequest } from '../../src-shared/api/series-import.ts';
import { call } from '../state/api.ts';
import { messageOf } from '../widgets/toasts.ts';

export type ImportSource = SeriesRequest['source'];

const TYPING_PAUSE_MS = 250;

/** Keeps a preview in step with the source, the quantity and the operator's answers. */
export function useSeriesPreview(
  draft: Readonly<Ref<Draft>>,
  source: Readonly<Ref<ImportSource | null>>,
  quantity: Readonly<Ref<SeriesRequest['quantity']>>,
) {
  const choices = shallowRef<ImportChoices>({});
  const preview = shallowRef<SeriesPreview | null>(null);
  const failure = ref<string | null>(null);
  /** The preview on show is that of an earlier request. */
  const pending = ref(false);

  watch([source, quantity], () => (choices.value = {}), { flush: 'sync' });
  watch(
    [source, quantity, choices],
    ([from], [before], onCleanup) => {
      pending.value = from !== null;
      if (!from) return void (preview.value = failure.value = null);
      const { horizon, units } = draft.value;
      let current = true;
      const settle = (answer: SeriesPreview | null, error: string | null) => {
        if (current) [preview.value, failure.value, pending.value] = [answer, error, false];
      };
      const request = () =>
        call('series/preview', { source: from, quantity: quantity.value, horizon, units, choices: choices.value }).then(
          (answer) => settle(answer, answer.error),
          (error: unknown) => settle(null, messageOf(error)),
        );
      const timer = setTimeout(request, 'text' in from && before && from !== before ? TYPING_PAUSE_MS : 0);
      onCleanup(() => {
        current = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );

  return {
    preview,
    failure,
    pending,
    choose: (key: string, value: string) => (choices.value = { ...choices.value, [key]: value }),
  };
}

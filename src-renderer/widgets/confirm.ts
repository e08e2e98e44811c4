import { shallowRef } from 'vue';

interface Question {
  title: string;
  message: string;
  /** The label of the button that agrees, such as `Delete`. */
  action: string;
  danger?: boolean;
}

export const openQuestion = shallowRef<(Question & { answer(agreed: boolean): void }) | null>(null);

/** Asks before something that cannot be undone. */
export function confirmAction(question: Question): Promise<boolean> {
  openQuestion.value?.answer(false);
  return new Promise((resolve) => {
    openQuestion.value = {
      ...question,
      answer(agreed) {
        openQuestion.value = null;
        resolve(agreed);
      },
    };
  });
}

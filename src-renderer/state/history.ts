import { computed, shallowReactive, shallowRef } from 'vue';

const MOST_STEPS = 200;

/** Undo and redo over immutable states. Changes in a row with the same `mergeKey` undo as one. */
export function useHistory<State>() {
  const present = shallowRef<State | null>(null);
  const past = shallowReactive<State[]>([]);
  const future = shallowReactive<State[]>([]);
  let lastMergeKey: string | undefined;

  function reset(state: State | null): void {
    past.length = future.length = 0;
    lastMergeKey = undefined;
    present.value = state;
  }

  function push(state: State, mergeKey?: string): void {
    if (present.value === null || state === present.value) return;
    if (mergeKey === undefined || mergeKey !== lastMergeKey) past.push(present.value);
    if (past.length > MOST_STEPS) past.shift();
    future.length = 0;
    lastMergeKey = mergeKey;
    present.value = state;
  }

  function travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (state === undefined || present.value === null) return;
    to.push(present.value);
    lastMergeKey = undefined;
    present.value = state;
  }

  return {
    present,
    reset,
    push,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    /** Makes the next change a step of its own, whatever its key. */
    seal: () => (lastMergeKey = undefined),
    canUndo: computed(() => past.length > 0),
    canRedo: computed(() => future.length > 0),
  };
}

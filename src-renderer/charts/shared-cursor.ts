import { type InjectionKey, type ShallowRef, inject, provide, shallowRef } from 'vue';

/** A step, or in a chart without a horizon one of the x values. */
type Cursor = ShallowRef<number | null>;

const KEY: InjectionKey<Cursor> = Symbol('chart cursor');

/** Gives all charts below the calling component one cursor. */
export function shareCursor(): Cursor {
  const cursor: Cursor = shallowRef(null);
  provide(KEY, cursor);
  return cursor;
}

export function useCursor(): Cursor {
  return inject(KEY, () => shallowRef(null), true);
}

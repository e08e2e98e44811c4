import { preference } from '../state/preferences.ts';
import type { Storage } from './schedule-series.ts';

/** Whether the operator reads and enters storage as volumes or, where a reservoir has a forebay curve, as levels. */
export const storage = preference<Storage>('storage', 'level');

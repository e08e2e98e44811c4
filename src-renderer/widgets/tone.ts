import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';

/** A tone is never told by colour alone: each has its own icon. */
export const TONE_ICONS = { info: Info, ok: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export type Tone = keyof typeof TONE_ICONS;

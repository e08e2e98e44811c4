export type Quantity = 'volume' | 'flow' | 'power';

/** `field` leads from the reservoir or unit (for the balance, from the scenario) to what sets the limit. */
interface LimitInfo {
  name: string;
  quantity: Quantity;
  field: string[];
}

/** Every limit that the audit checks. */
export const LIMIT_KINDS = {
  'volume-min': { name: 'minimum volume', quantity: 'volume', field: ['volume', 'min'] },
  'volume-max': { name: 'maximum volume', quantity: 'volume', field: ['volume', 'max'] },
  'end-volume': { name: 'end volume', quantity: 'volume', field: ['volume', 'final'] },
  'end-volume-min': { name: 'minimum end volume', quantity: 'volume', field: ['volume', 'finalMin'] },
  'end-volume-max': { name: 'maximum end volume', quantity: 'volume', field: ['volume', 'finalMax'] },
  'discharge-min': { name: 'minimum discharge', quantity: 'flow', field: ['discharge', 'min'] },
  'discharge-max': { name: 'maximum discharge', quantity: 'flow', field: ['discharge', 'max'] },
  'discharge-pinned': { name: 'pinned discharge', quantity: 'flow', field: ['discharge', 'pinned'] },
  'discharge-outage': { name: 'outage', quantity: 'flow', field: ['outages'] },
  'prohibited-zone': { name: 'prohibited zone', quantity: 'flow', field: ['discharge', 'prohibited'] },
  'running-min': { name: 'minimum running discharge', quantity: 'flow', field: ['discharge', 'minRunning'] },
  'discharge-ramp-up': { name: 'discharge ramp-up limit', quantity: 'flow', field: ['discharge', 'rampUp'] },
  'discharge-ramp-down': { name: 'discharge ramp-down limit', quantity: 'flow', field: ['discharge', 'rampDown'] },
  'spill-min': { name: 'minimum spill', quantity: 'flow', field: ['spill'] },
  'spill-max': { name: 'maximum spill', quantity: 'flow', field: ['spill', 'max'] },
  'release-min': { name: 'minimum release', quantity: 'flow', field: ['release', 'min'] },
  'power-min': { name: 'minimum power', quantity: 'power', field: ['power', 'min'] },
  'power-max': { name: 'maximum power', quantity: 'power', field: ['power', 'max'] },
  'power-outage': { name: 'outage', quantity: 'power', field: ['outages'] },
  'must-run': { name: 'must-run power', quantity: 'power', field: ['mustRun'] },
  'power-ramp-up': { name: 'power ramp-up limit', quantity: 'power', field: ['power', 'rampUp'] },
  'power-ramp-down': { name: 'power ramp-down limit', quantity: 'power', field: ['power', 'rampDown'] },
  'power-balance': { name: 'power balance', quantity: 'power', field: ['demand'] },
  'buy-max': { name: 'purchase limit', quantity: 'power', field: ['market', 'maxBuy'] },
  'sell-max': { name: 'sale limit', quantity: 'power', field: ['market', 'maxSell'] },
  'past-discharge': { name: 'recorded discharge', quantity: 'flow', field: [] },
  'past-spill': { name: 'recorded spill', quantity: 'flow', field: [] },
  'past-power': { name: 'recorded power', quantity: 'power', field: [] },
} satisfies Record<string, LimitInfo>;

export type LimitKind = keyof typeof LIMIT_KINDS;

/** A limit missed in one step. `id` is null for the power balance and the market. `amount` is |value − bound|. */
export interface Violation {
  limit: LimitKind;
  id: string | null;
  step: number;
  value: number;
  bound: number;
  amount: number;
}

/** A limit that the schedule touches, and the steps in which it does. */
export interface BindingLimit {
  limit: LimitKind;
  id: string | null;
  steps: number[];
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** `1,500` is 1500 to some and 1.5 to others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** As in `1 250`; a space anywhere else more likely parts two numbers. */
const GROUP_SPACE = /(?<=\d)[^\S\t](?=\d{3}(?!\d))/g;

/** A number as typed, with a point or a comma for decimals; null if it is none, or could be read in two ways. */
export function parseTypedNumber(text: string): number | null {
  const bare = text.trim().replace(GROUP_SPACE, '').replace('−', '-');
  const plain = bare.replace(',', '.');
  return !AMBIGUOUS.test(bare) && DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : null;
}

/** A number for a field, without the noise that a unit conversion leaves in the last digits. */
export function editableNumber(value: number | null | undefined): string {
  return typeof value === 'number' ? String(Number(value.toPrecision(12))) : '';
}

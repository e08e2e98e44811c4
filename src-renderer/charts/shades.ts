/** Layers of a stack: blue for water, amber for fuel. Neighbours differ in lightness, so hue is never needed. */
export const SHADES = {
  hydro: ['#14568f', '#5aa9dd', '#2379ba', '#a3cfec', '#41629c', '#77b8cf'],
  thermal: ['#e8b04f', '#b85f17', '#f3d9a8', '#8a4a18', '#e08a3c', '#d6b98c'],
};

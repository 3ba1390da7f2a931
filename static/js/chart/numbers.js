// Numbers as they are written on axes and in read-outs, by the rules of web/chart.

/** @param {number} x */
export const exponent = (x) => Math.floor(Math.log10(Math.abs(x)) + 1e-12);

/**
 * Writes 10 to the e.
 * @param {number} e
 */
export function power(e) {
  return `10${String(e).replaceAll(/./g, (digit) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(digit)])}`;
}

/**
 * @param {number} x
 * @param {number} decimals
 */
export function fixed(x, decimals) {
  const digits = Math.min(Math.max(decimals, 0), 20);
  const [whole, fraction] = Math.abs(x).toFixed(digits).split(".");
  return (x < 0 ? "−" : "") + whole.replaceAll(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

/**
 * Writes x down to the digit of 10^last, with a power of ten if it is very large or small.
 * @param {number[]} xs a value, or a value and its error
 * @param {number} last
 */
function downTo(xs, last) {
  const e = exponent(Math.max(...xs.map(Math.abs)));
  if (e >= -4 && e <= 5) return xs.map((x) => fixed(x, -last)).join(" ± ");
  const scaled = xs.map((x) => fixed(x / 10 ** e, e - last)).join(" ± ");
  return `${xs.length > 1 ? `(${scaled})` : scaled}×${power(e)}`;
}

/**
 * @param {number} x
 * @param {number} digits significant ones; a whole number keeps all of its own
 */
export function number(x, digits) {
  return Number.isInteger(x) && Math.abs(x) < 1e9 ? fixed(x, 0) : downTo([x], exponent(x) - digits + 1);
}

/**
 * @param {number} x
 * @param {number} se 0 if there is none
 */
export function withError(x, se) {
  if (!(se > 0)) return number(x, 4);
  return downTo([x, se], exponent(se) - (se / 10 ** exponent(se) < 2.95 ? 1 : 0));
}

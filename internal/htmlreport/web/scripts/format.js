const usual = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const large = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const small = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** Writes an amount with as many decimals as a reader wants at its size. */
export function number(value) {
  // Results keep six decimals. What lies beyond is the noise of sums.
  if (Math.abs(value) < 5e-7) return "0";
  const style = Math.abs(value) < 1 ? small : Math.abs(value) < 10_000 ? usual : large;
  return style.format(value).replace("-", "−");
}

/** Returns a way to write the amounts of a column, which gives them all the same decimals. */
export function columnFormat(values) {
  const decimalsOf = (value) => number(value).split(".")[1]?.length ?? 0;
  const largest = d3.max(values, Math.abs);
  const decimals = largest < 10_000 ? d3.max(values, decimalsOf) : 0;
  const format = d3.format(`,.${decimals}f`);
  // An amount that is small beside the others does not pass for nothing.
  return (value) => (value !== 0 && Math.abs(value) < 10 ** -decimals ? number(value) : format(value));
}

export function count(n, one, many = `${one}s`) {
  const text = number(n);
  return `${text} ${text === "1" ? one : many}`;
}

/** Words a move on a time axis, as in "3 days later". No move has no words. */
export function shift(periods, timeAxis) {
  return periods === 0 ? "" : `${timeAxis.duration(Math.abs(periods))} ${periods > 0 ? "later" : "earlier"}`;
}

/** Joins the phrases that are not empty, as in "a, b and c". */
export function list(phrases) {
  return new Intl.ListFormat("en-GB").format(phrases.filter(Boolean));
}

export function truncate(text, length) {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}

import { number } from "../format.js";

/** A bar for each amount, in the periods from start on. */
export function barsOf(start, amounts) {
  return amounts.map((amount, i) => ({ from: start + i, to: start + i + 1, label: number(amount) }));
}

/** The periods that such bars cover, as in "2" or "2 to 4". */
export function periodsOf(start, amounts, timeAxis) {
  const [first, last] = [timeAxis.start(start), timeAxis.start(start + amounts.length - 1)];
  return amounts.length > 1 ? `${first} to ${last}` : first;
}

export const columns = [{ title: "Periods" }, { title: "Cost", numeric: true }];

import { characterWidth, valueTicks } from "./axes.js";
import { count } from "./format.js";

/**
 * A time axis names periods. Each has:
 *   duration(periods)  how long so many periods are, in words
 *   heading            the title of a column of starts
 *   start(period)      when work that starts then begins
 *   finish(period)     when work that finishes then ends
 *   moment(period)     start(period), in words that stand alone
 *   ticks(end, width)  labels for an axis of that many pixels, from period 0 to end
 */

/** The time axis of a problem without a calendar. */
export const periodAxis = {
  duration: (periods) => count(periods, "period"),
  heading: "From period",
  start: d3.format(",d"),
  finish: d3.format(",d"),
  moment: (period) => `Period ${d3.format(",d")(period)}`,
  ticks: (end, width) => valueTicks(d3.scaleLinear().domain([0, end]), Math.max(2, width / 90), true),
};

/** The pixels between the labels of an axis that has no room for all. */
const labelGap = 46;

/**
 * The time axis of periods that each have a budget, and may each have a name. Its labels name
 * periods, not the moments between them.
 */
export function budgetAxis(names) {
  const named = (period) => names[period];
  const axis = { ...periodAxis, ...(names && { start: named, moment: named }), heading: "Period" };
  const labelWidth = Math.max(64, (d3.max(names ?? [], (name) => name.length + 1) ?? 0) * characterWidth);

  function ticks(end, width) {
    const stride = Math.max(1, d3.tickStep(0, end, Math.max(1, width / (labelWidth + labelGap))));
    const fitsAll = width / end >= labelWidth;
    return d3.range(0, end, fitsAll ? 1 : stride).map((at) => ({ at, label: axis.moment(at) }));
  }

  return { ...axis, ticks };
}

import { valueTicks } from "./axes.js";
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

/** The time axis of periods that each have a budget. Its labels name periods, not the moments between them. */
export const budgetAxis = {
  ...periodAxis,
  heading: "Period",
  ticks(end, width) {
    const stride = Math.max(1, d3.tickStep(0, end, Math.max(1, width / 110)));
    const fitsAll = width / end >= 64;
    return d3.range(0, end, fitsAll ? 1 : stride).map((at) => ({ at, label: this.moment(at) }));
  },
};

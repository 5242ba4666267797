import { drawBottomAxis, drawLeftAxis, resetCanvas, scaleOver, valueTicks, widthOfLabels } from "./axes.js";
import { element, legend } from "./dom.js";
import { columnFormat, number } from "./format.js";
import { valueAt, withoutDips, withoutPeaks } from "./steps.js";
import { Figures, figure, table } from "./table.js";

const margin = { top: 10, right: 24, bottom: 26 };
const tickCount = 4;

/** The lines on both sides of a narrower pause would run together, in pixels. */
const narrowestPause = 4;

const isExcess = (mark) => mark === "extra" || mark === "overload";

/**
 * A chart of quantities over time, with its legend and its figures.
 *
 * A series is {mark, label, steps}. The mark is "area" or "bars" for the plan shown,
 * "limit" or "base" for what it must keep to, "closed" for the part of a limit that a calendar
 * closes, "extra" or "overload" for what exceeds a limit, which is each step's base, and "reference"
 * for the recommended plan.
 */
export class StepChart {
  #title;
  #height;
  #summary = element("p", { class: "note" });
  #legend = element("div");
  #readout = element("p", { class: "readout", "aria-hidden": "true" });
  #svg = d3.create("svg").attr("role", "img");
  #figures;

  constructor(title, { height, captioned = false }) {
    this.#title = title;
    this.#height = height;
    this.#figures = new Figures(title);
    this.node = element(
      "div",
      { class: "chart" },
      element("div", { class: "chart-head" }, captioned && element("h3", {}, title), this.#summary, this.#legend),
      element("div", { class: "canvas" }, this.#svg.node(), this.#readout),
      this.#figures.node,
    );
  }

  /**
   * Draws periods [0, end). The summary says in words what the chart shows. If the series have
   * pauses, those that are too narrow to see are left to the figures.
   */
  draw({ series, timeAxis, end, summary, width, statusDate = 0, hasPauses = false }) {
    const shown = series
      .filter((s) => s && s.steps[0].at < end)
      .map((s) => ({ ...s, steps: s.steps.filter((step) => step.at < end) }));
    this.#summary.textContent = summary;
    this.#svg.attr("aria-label", `Chart of ${this.#title}. ${summary}`);
    this.#legend.replaceChildren(
      legend([...shown.map(({ mark, label }) => [mark, label]), statusDate > 0 && ["history", "History"]]),
    );
    this.#figures.set(() => figuresOf(shown, timeAxis));

    const values = [0, ...shown.flatMap((s) => s.steps.map((step) => step.value))];
    const y = scaleOver(values, 2 * tickCount).range([this.#height - margin.bottom, margin.top]);
    const yTicks = valueTicks(y, tickCount, values.every(Number.isInteger));
    const x = d3.scaleLinear([0, end], [widthOfLabels(yTicks) + 12, width - margin.right]);
    const middle = shown.some((s) => s.mark === "bars") ? 0.5 : 0;
    const xTicks = timeAxis.ticks(end, x(end) - x(0)).map(({ at, label }) => ({ at: at + middle, label }));

    resetCanvas(this.#svg, width, this.#height);
    drawLeftAxis(this.#svg, yTicks, y, x.range());
    drawBottomAxis(this.#svg, xTicks, x, [y.range()[0], y.range()[middle ? 0 : 1]]);
    if (statusDate > 0) drawHistory(this.#svg, x(Math.min(statusDate, end)), x, y);
    const shortestPause = x.invert(x(0) + narrowestPause);
    for (const { mark, steps } of shown) {
      const withoutPauses = mark === "closed" ? withoutPeaks : withoutDips;
      this.#svg
        .append("path")
        .attr("class", `series ${mark}`)
        .attr("d", outline(mark, hasPauses && !isExcess(mark) ? withoutPauses(steps, shortestPause) : steps, x, y));
    }
    this.#followPointer(shown, timeAxis, x);
  }

  #followPointer(series, timeAxis, x) {
    this.#svg.on("pointerleave", () => this.#readout.replaceChildren());
    this.#svg.on("pointermove", (event) => {
      const end = x.domain()[1];
      const period = Math.max(0, Math.min(Math.floor(x.invert(d3.pointer(event)[0])), Math.ceil(end) - 1));
      const lines = series
        .filter(({ steps }) => steps[0].at <= period)
        .map(({ label, steps }) => `\n${label}: ${number(valueAt(steps, period))}`);
      this.#readout.replaceChildren(element("strong", {}, timeAxis.moment(period)), ...lines);
      this.#readout.style.left = `${event.offsetX}px`;
      this.#readout.classList.toggle("flipped", period > end / 2);
    });
  }
}

/** Shades the plot up to the status date, and draws a line there. */
function drawHistory(svg, right, x, y) {
  const [bottom, top] = y.range();
  svg
    .insert("path", ":first-child")
    .attr("class", "history")
    .attr("d", `M${x(0)},${top}H${right}V${bottom}H${x(0)}Z`);
  svg.append("path").attr("class", "status-date").attr("d", `M${right},${top}V${bottom}`);
}

function outline(mark, steps, x, y) {
  if (mark === "bars") {
    return steps.map(({ at, value }) => `M${x(at + 0.15)},${y(0)}V${y(value)}H${x(at + 0.85)}V${y(0)}Z`).join("");
  }
  if (isExcess(mark)) {
    const box = ({ at, value, base }, i) =>
      value > 0 ? `M${x(at)},${y(base)}V${y(base + value)}H${x(steps[i + 1]?.at ?? x.domain()[1])}V${y(base)}Z` : "";
    return steps.map(box).join("");
  }
  const shape =
    mark === "area" || mark === "closed"
      ? d3
          .area()
          .y0(y(0))
          .y1((step) => y(step.value))
      : d3.line().y((step) => y(step.value));
  return shape.x((step) => x(step.at)).curve(d3.curveStepAfter)([...steps, { ...steps.at(-1), at: x.domain()[1] }]);
}

function figuresOf(series, timeAxis) {
  const periods = d3.sort(new Set(series.flatMap((s) => s.steps.map((step) => step.at))));
  const columns = series.map(({ steps }) => {
    const format = columnFormat(steps.map((step) => step.value));
    return periods
      .map((at) => valueAt(steps, at))
      .map((value) => (value === undefined ? "–" : figure(value, format(value))));
  });
  const starts = periods.map((at) => figure(at, timeAxis.start(at)));
  return table([timeAxis.heading, ...series.map((s) => s.label)], d3.zip(starts, ...columns));
}

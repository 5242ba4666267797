import { card } from "../dom.js";
import { StepChart } from "../step-chart.js";
import { stepsByPeriod } from "../steps.js";

/** A card with a bar for each period. Its series are as in StepChart, with values by period for steps. */
export function periodCard(id, title, timeAxis) {
  const chart = new StepChart(title.toLowerCase(), { height: 240 });

  function draw(series, summary, width) {
    const stepped = series
      .filter(Boolean)
      .map(({ mark, label, values }) => ({ mark, label, steps: stepsByPeriod(values) }));
    chart.draw({ series: stepped, timeAxis, end: series[0].values.length, summary, width });
  }

  return { node: card(id, title, chart.node), draw };
}

export function referenceSeries(values) {
  return values && { mark: "reference", label: "Recommended plan", values };
}

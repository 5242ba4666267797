import { card } from "../dom.js";
import { number } from "../format.js";
import { StepChart } from "../step-chart.js";

export function hasMoney({ plans }) {
  return Boolean(plans[0].balance);
}

/** The cash curve, which ends at the net present value, and whose lowest point is the peak cash need. */
export function cashView({ discounted, creditLimit, statusDate }, timeAxis) {
  const label = discounted ? "Balance, discounted" : "Balance";
  const chart = new StepChart("cash", { height: 240 });
  const hasLimit = creditLimit !== undefined;

  function show({ schedule, reference, end, width }) {
    const [balance, recommended] = [stepsOf(schedule.balance), reference && stepsOf(reference.balance)];
    const [lowest, last] = [d3.least(balance, (step) => step.value), balance.at(-1)];
    const low =
      lowest.value < 0 ? `is lowest at ${number(lowest.value)} (${timeAxis.moment(lowest.at)})` : "never falls below 0";
    const sentences = [
      `The balance ${low}, and ends at ${number(last.value)}.`,
      last.at > schedule.finish && `The last money arrives after the work (${timeAxis.moment(last.at)}).`,
      hasLimit && `The credit limit is ${number(creditLimit)}.`,
      schedule.balance.thinned && "Only the highs and lows of so long a curve are shown.",
    ];
    const series = [
      { mark: "area", label, steps: balance },
      hasLimit && { mark: "limit", label: "Credit limit", steps: [{ at: 0, value: -creditLimit }] },
      reference && { mark: "reference", label: "Recommended plan", steps: recommended },
    ];
    // The last payment comes at the very end, and needs room to show.
    const until = Math.max(end, last.at, recommended?.at(-1).at ?? 0);
    const padding = Math.max(1, Math.round(until / 40));
    const summary = sentences.filter(Boolean).join(" ");
    chart.draw({ series, timeAxis, end: until + padding, width, statusDate, summary });
  }

  return { node: card("cash", "Cash", chart.node), show };
}

function stepsOf({ periods, values }) {
  return periods.map((at, i) => ({ at, value: values[i] }));
}

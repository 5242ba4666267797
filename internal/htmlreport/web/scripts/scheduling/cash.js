import { card } from "../dom.js";
import { number } from "../format.js";
import { StepChart } from "../step-chart.js";
import { addChange, runningSum } from "../steps.js";

export function hasMoney({ projects }) {
  const earnsOrCosts = (activity) => activity.revenue || activity.modes.some((mode) => mode.cost || mode.pauseCost);
  return projects.some((project) => project.investment || project.payment || project.activities.some(earnsOrCosts));
}

/** The cash curve, which ends at the net present value, and whose lowest point is the peak cash need. */
export function cashView({ discountRate, statusDate }, timeAxis) {
  const label = discountRate ? "Balance, discounted" : "Balance";
  const chart = new StepChart("cash", { height: 240 });

  function show({ schedule, reference, end, width }) {
    const balance = balanceOf(schedule, discountRate);
    const lowest = d3.least(balance, (step) => step.value);
    const low =
      lowest.value < 0 ? `is lowest at ${number(lowest.value)} (${timeAxis.moment(lowest.at)})` : "never falls below 0";
    const series = [
      { mark: "area", label, steps: balance },
      reference && { mark: "reference", label: "Recommended plan", steps: balanceOf(reference, discountRate) },
    ];
    // The last payment comes at the very end, and needs room to show.
    const padding = Math.max(1, Math.round(end / 40));
    chart.draw({
      series,
      timeAxis,
      end: end + padding,
      width,
      statusDate,
      summary: `The balance ${low}, and ends at ${number(balance.at(-1).value)}.`,
    });
  }

  return { node: card("cash", "Cash", chart.node), show };
}

function balanceOf(schedule, discountRate) {
  const flows = new Map();
  const receive = (period, amount) => addChange(flows, period, amount * (1 + discountRate) ** -period);
  for (const { project, start, finish } of schedule.projects) {
    receive(start, -project.investment);
    receive(finish, project.payment);
  }
  for (const { activity, mode, finish, paused } of schedule.activities) {
    receive(finish, (activity.revenue ?? 0) - (mode.cost ?? 0) - paused * (mode.pauseCost ?? 0));
  }
  return runningSum(flows);
}

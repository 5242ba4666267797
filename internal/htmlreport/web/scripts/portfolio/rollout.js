import { card } from "../dom.js";
import { columnFormat, count, number, shift } from "../format.js";
import { budgetAxis } from "../time-axis.js";
import { Timeline } from "../timeline/timeline.js";
import { barsOf, columns, periodsOf } from "./bars.js";
import { periodCard, referenceSeries } from "./period-card.js";

/** The view of the rollout model, as ../main.js describes. */
export function rolloutView({ budgets, totalBudget, targets, totalTarget, projects, plans }) {
  const timeline = new Timeline("Timeline");
  const spending = periodCard("spending", "Spending against budget");
  const benefit = periodCard("benefit", "Benefit");
  const allBudgets = Math.min(d3.sum(budgets), totalBudget ?? Infinity);
  const target = targets && {
    mark: "limit",
    label: "Target",
    values: budgets.map((_, period) => targets[period] ?? 0),
  };

  function show(index, referenceIndex, width) {
    const [plan, reference] = [plans[index], plans[referenceIndex]];
    const formatCost = columnFormat(plan.builds.map((build) => build.cost));
    const rows = projects.map((name, p) => rowOf(name, plan.builds[p], (reference ?? plan).builds[p], formatCost));
    timeline.draw({
      title: "Project",
      groups: [{ rows }],
      marks: [["bar", "Units built in the period"]],
      comparing: Boolean(reference),
      timeAxis: budgetAxis,
      end: budgets.length,
      columns,
      width,
    });
    spending.draw(
      [
        { mark: "bars", label: "Spent", values: plan.spent },
        { mark: "limit", label: "Budget", values: budgets },
        referenceSeries(reference?.spent),
      ],
      `The plan spends ${number(d3.sum(plan.spent))} of ${number(allBudgets)}.`,
      width,
    );
    benefit.draw(
      [{ mark: "bars", label: "Benefit", values: plan.benefit }, target, referenceSeries(reference?.benefit)],
      `The plan yields ${number(d3.sum(plan.benefit))}${totalTarget ? `, against a target of ${number(totalTarget)}` : ""}.`,
      width,
    );
    const changed = rows.filter((row) => row.change).length;
    return `${number(changed)} of ${count(rows.length, "project")} ${changed === 1 ? "is" : "are"} built differently`;
  }

  return { nodes: [card("timeline", "Timeline", timeline.node), spending.node, benefit.node], show };
}

function rowOf(name, build, recommended, formatCost) {
  const finishOf = ({ start, units }) => start + units.length;
  const [starts, ends] = [
    shift(build.start - recommended.start, budgetAxis),
    shift(finishOf(build) - finishOf(recommended), budgetAxis),
  ];
  const paceDiffers = build.units.some((units, i) => units !== recommended.units[i]);
  return {
    name,
    note: count(d3.sum(build.units), "unit"),
    cells: [periodsOf(build.start, build.units), formatCost(build.cost)],
    bars: barsOf(build.start, build.units),
    change: (ends && `ends ${ends}`) || (starts && `starts ${starts}`) || (paceDiffers ? "another pace" : ""),
    recommended: starts || ends ? { from: recommended.start, to: finishOf(recommended) } : null,
  };
}

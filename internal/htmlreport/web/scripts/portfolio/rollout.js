import { card } from "../dom.js";
import { columnFormat, count, number, shift } from "../format.js";
import { budgetAxis } from "../time-axis.js";
import { Timeline } from "../timeline/timeline.js";
import { barsOf, columns, periodsOf } from "./bars.js";
import { periodCard, referenceSeries } from "./period-card.js";

/** The view of the rollout model, as ../main.js describes. */
export function rolloutView({ budgets, periodNames, totalBudget, targets, totalTarget, projects, plans }) {
  const timeAxis = budgetAxis(periodNames);
  const timeline = new Timeline("Timeline");
  const spending = periodCard("spending", "Spending against budget", timeAxis);
  const benefit = periodCard("benefit", "Benefit", timeAxis);
  const allBudgets = Math.min(d3.sum(budgets), totalBudget ?? Infinity);
  const target = targets && {
    mark: "limit",
    label: "Target",
    values: budgets.map((_, period) => targets[period] ?? 0),
  };

  function show(index, referenceIndex, width) {
    const [plan, reference] = [plans[index], plans[referenceIndex]];
    const formatCost = columnFormat(plan.builds.map((build) => build.cost));
    const rows = projects.map((project, p) =>
      rowOf(project, plan.builds[p], (reference ?? plan).builds[p], formatCost, timeAxis),
    );
    timeline.draw({
      title: "Project",
      groups: [{ rows }],
      marks: [["bar", "Units built in the period"]],
      comparing: Boolean(reference),
      timeAxis,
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

const finishOf = ({ start, units }) => start + units.length;
const spanOf = (build) => build.units && { from: build.start, to: finishOf(build) };

/** A build has no units if its project is left out. */
function rowOf({ name, units }, build, recommended, formatCost, timeAxis) {
  const [span, former] = [spanOf(build), spanOf(recommended)];
  const row = {
    name,
    change: changeOf(build, recommended, timeAxis),
    recommended: span?.from !== former?.from || span?.to !== former?.to ? former : null,
  };
  if (!build.units) return { ...row, note: "left out", cells: ["", ""], bars: [] };
  const [built, all] = [count(d3.sum(build.units), "unit"), count(units, "unit")];
  return {
    ...row,
    note: built === all ? all : `${number(d3.sum(build.units))} of ${all}`,
    cells: [periodsOf(build.start, build.units, timeAxis), formatCost(build.cost)],
    bars: barsOf(build.start, build.units),
  };
}

function changeOf(build, recommended, timeAxis) {
  if (!build.units) return recommended.units ? "dropped" : "";
  if (!recommended.units) return "added";
  // A project that is built in part is built in whole units.
  const more = Math.round(d3.sum(build.units) - d3.sum(recommended.units));
  if (more !== 0) return `${count(Math.abs(more), "unit")} ${more > 0 ? "more" : "fewer"}`;
  const starts = shift(build.start - recommended.start, timeAxis);
  const ends = shift(finishOf(build) - finishOf(recommended), timeAxis);
  const paceDiffers = build.units.some((units, i) => units !== recommended.units[i]);
  return (ends && `ends ${ends}`) || (starts && `starts ${starts}`) || (paceDiffers ? "another pace" : "");
}

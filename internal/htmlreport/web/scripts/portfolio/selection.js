import { card } from "../dom.js";
import { columnFormat, count, list, number, shift } from "../format.js";
import { budgetAxis } from "../time-axis.js";
import { Timeline } from "../timeline/timeline.js";
import { barsOf, columns, periodsOf } from "./bars.js";
import { periodCard, referenceSeries } from "./period-card.js";

/** The view of the selection model, as ../main.js describes. */
export function selectionView({ budgets, periodNames, carryOver, projects, plans }) {
  const timeAxis = budgetAxis(periodNames);
  const timeline = new Timeline("Timeline");
  const spending = periodCard("spending", "Spending against budget", timeAxis);
  const formatCost = columnFormat(projects.map((project) => d3.sum(project.costs)));

  function show(index, referenceIndex, width) {
    const [plan, reference] = [plans[index], plans[referenceIndex]];
    const rows = projects.map((project, p) =>
      rowOf(project, plan.starts[p], (reference ?? plan).starts[p], formatCost, timeAxis),
    );
    const funded = d3.sort(
      rows.filter((row) => row.start !== null),
      (row) => row.start,
    );
    const unfunded = rows.filter((row) => row.start === null);
    timeline.draw({
      title: "Project",
      groups: [groupOf("Funded", funded), groupOf("Not funded", unfunded)],
      marks: [["bar", "Cost in the period"]],
      comparing: Boolean(reference),
      timeAxis,
      end: budgets.length,
      columns,
      width,
    });

    const saved = d3.sum(funded, (row) => row.cost) - d3.sum(plan.spent);
    const synergy =
      number(saved) === "0" ? "" : ` Starting together ${saved > 0 ? "saves" : "adds"} ${number(Math.abs(saved))}.`;
    const series = [
      { mark: "bars", label: "Spent", values: plan.spent },
      { mark: carryOver ? "base" : "limit", label: "Budget", values: budgets },
      carryOver && { mark: "limit", label: "With money carried over", values: plan.available },
      referenceSeries(reference?.spent),
    ];
    spending.draw(
      series,
      `The plan spends ${number(d3.sum(plan.spent))} of ${number(d3.sum(budgets))}.${synergy}`,
      width,
    );
    return reference && differences(rows);
  }

  return { nodes: [card("timeline", "Timeline", timeline.node), spending.node], show };
}

function groupOf(name, rows) {
  return { heading: { name, note: count(rows.length, "project"), cells: ["", ""], bars: [] }, rows };
}

function rowOf({ name, costs, mandatory }, start, recommendedStart, formatCost, timeAxis) {
  const cost = d3.sum(costs);
  return {
    name,
    start,
    cost,
    note: mandatory ? "mandatory" : "",
    cells: [start === null ? "" : periodsOf(start, costs, timeAxis), formatCost(cost)],
    bars: start === null ? [] : barsOf(start, costs),
    change: changeOf(start, recommendedStart, timeAxis),
    recommended:
      recommendedStart === null || recommendedStart === start
        ? null
        : { from: recommendedStart, to: recommendedStart + costs.length },
  };
}

function changeOf(start, recommendedStart, timeAxis) {
  if (start === recommendedStart) return "";
  if (recommendedStart === null) return "added";
  if (start === null) return "dropped";
  return shift(start - recommendedStart, timeAxis);
}

function differences(rows) {
  const changes = rows.map((row) => row.change).filter(Boolean);
  const [added, dropped] = ["added", "dropped"].map((kind) => changes.filter((change) => change === kind).length);
  const moved = changes.length - added - dropped;
  return list([
    added > 0 && `${count(added, "project is", "projects are")} added`,
    dropped > 0 && `${count(dropped, "project is", "projects are")} dropped`,
    moved > 0 && count(moved, "project moves", "projects move"),
  ]);
}

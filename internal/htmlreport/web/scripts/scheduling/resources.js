import { button, card, element } from "../dom.js";
import { count, number } from "../format.js";
import { StepChart } from "../step-chart.js";
import { since, total } from "../steps.js";
import { figure, table } from "../table.js";
import { beyondCapacity, loadsOf, splitBy } from "./load.js";

/** More renewable resources than this wait behind a button, the least busy last. Overloaded and hired ones come first. */
const firstCharts = 8;

/** Load against capacity for each renewable resource, and what is used of each other one. */
export function resourcesView({ resources, calendars, statusDate }, timeAxis) {
  const described = resources.map((resource, index) => ({
    ...resource,
    index,
    calendar: calendars[resource.calendar],
  }));
  let renewables = described.filter((resource) => resource.renewable);
  const nonRenewables = described.filter((resource) => !resource.renewable);
  const charts = [];
  const chartBox = element("div");
  const nonRenewableBox = element("div", { id: "materials" });
  let limit = firstCharts;
  let drawCharts;

  const more = button(`Show the other ${count(renewables.length - limit, "resource")}`, () => {
    limit = Infinity;
    drawCharts();
    charts[firstCharts].node.querySelector("summary").focus({ preventScroll: true });
  });
  const rest = element("p", { class: "note" }, `These are the ${firstCharts} busiest of ${renewables.length}. `, more);

  function show({ schedule, reference, end, width }) {
    const loads = loadsOf(resources, schedule);
    const referenceLoads = reference && loadsOf(resources, reference);
    const share = ({ index, capacity, calendar }) => {
      const planned = (steps) => total(since(splitBy(calendar, steps, end).open, statusDate), schedule.finish);
      return planned(loads[index]) / (planned(capacity) || 1);
    };
    // The order is settled once, so that a chart stays where it is from plan to plan.
    if (charts.length === 0 && renewables.length > limit) {
      const lacks = (kind) => (resource) => !beyondCapacity(loads[resource.index], resource)[kind];
      renewables = d3.sort(renewables, lacks("overload"), lacks("extra"), (resource) => -share(resource));
    }

    drawCharts = () => {
      for (const [i, resource] of renewables.slice(0, limit).entries()) {
        if (i === charts.length) {
          charts.push(new StepChart(resource.name, { height: 130, captioned: true }));
          chartBox.append(charts[i].node);
        }
        const { extra, overload } = beyondCapacity(loads[resource.index], resource);
        const summary = summaryOf(resource, loads[resource.index], { extra, overload }, share(resource), statusDate);
        const { open, closed } = splitBy(resource.calendar, resource.capacity, end);
        const series = [
          { mark: "area", label: "Load", steps: loads[resource.index] },
          extra && { mark: "extra", label: "Extra in use", steps: extra },
          overload && { mark: "overload", label: "Overload", steps: overload },
          { mark: "limit", label: resource.extra ? "Regular capacity" : "Capacity", steps: open },
          closed && { mark: "closed", label: "Closed", steps: closed },
          reference && { mark: "reference", label: "Recommended plan", steps: referenceLoads[resource.index] },
        ];
        charts[i].draw({ series, timeAxis, end, summary, width, statusDate, hasPauses: calendars.length > 0 });
      }
      rest.hidden = renewables.length <= limit;
    };
    drawCharts();
    if (nonRenewables.length > 0)
      nonRenewableBox.replaceChildren(nonRenewableTable(nonRenewables, loads, referenceLoads));
  }

  return { node: card("resources", "Resources", chartBox, rest, nonRenewableBox), show };
}

/** Stands in for resourcesView where each chart would have more steps than a page can hold. */
export function unchartedResourcesView() {
  const why = "The loads are not charted, because the calendars open and close too often during these plans.";
  return { node: card("resources", "Resources", element("p", { class: "note" }, why)), show() {} };
}

function summaryOf(resource, load, { extra, overload }, share, statusDate) {
  const peakOf = (steps) => number(d3.max(steps, (step) => step.value));
  const peak = peakOf(since(load, statusDate));
  const most = statusDate > 0 ? `From the status date on, at most ${peak}` : `At most ${peak}`;
  const kind = resource.extra ? "regular capacity" : "capacity";
  const capacity = resource.calendar ? `${kind} on the calendar ${resource.calendar.names[0]}` : kind;
  const sentences = [
    `${most} at once; ${Math.round(100 * share)}% of ${capacity} is used.`,
    extra && `Extra in use: up to ${peakOf(extra)} of ${number(resource.extra)}.`,
    resource.heldWhilePaused && "It is held during pauses.",
    overload && `Work that is done or pinned overloads it by up to ${peakOf(overload)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function nonRenewableTable(nonRenewables, loads, referenceLoads) {
  const rows = nonRenewables.map(({ name, capacity, index }) => {
    const [used, available] = [loads[index][0].value, capacity[0].value];
    const meter = element("span", { class: "meter" });
    meter.style.setProperty("--share", `${(100 * used) / (available || 1)}%`);
    const row = [name, [meter, figure(used)], figure(available)];
    return referenceLoads ? [...row, figure(referenceLoads[index][0].value)] : row;
  });
  return table(["Used up once", "Used", "Available", ...(referenceLoads ? ["Recommended plan"] : [])], rows);
}

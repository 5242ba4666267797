import { button, card, element } from "../dom.js";
import { count, number } from "../format.js";
import { StepChart } from "../step-chart.js";
import { since, total } from "../steps.js";
import { figure, table } from "../table.js";
import { loadsOf, overloadOf, splitBy } from "./load.js";

/** More renewable resources than this wait behind a button, the least busy last. An overloaded one counts as busiest. */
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
      const isWithinCapacity = ({ index, capacity }) => !overloadOf(loads[index], capacity);
      renewables = d3.sort(renewables, isWithinCapacity, (resource) => -share(resource));
    }

    drawCharts = () => {
      for (const [i, resource] of renewables.slice(0, limit).entries()) {
        if (i === charts.length) {
          charts.push(new StepChart(resource.name, { height: 130, captioned: true }));
          chartBox.append(charts[i].node);
        }
        const overload = overloadOf(loads[resource.index], resource.capacity);
        const summary = summaryOf(resource, loads[resource.index], overload, share(resource), statusDate);
        const { open, closed } = splitBy(resource.calendar, resource.capacity, end);
        const series = [
          { mark: "area", label: "Load", steps: loads[resource.index] },
          overload && { mark: "overload", label: "Overload", steps: overload },
          { mark: "limit", label: "Capacity", steps: open },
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

function summaryOf({ calendar, heldWhilePaused }, load, overload, share, statusDate) {
  const peak = number(d3.max(since(load, statusDate), (step) => step.value));
  const most = statusDate > 0 ? `From the status date on, at most ${peak}` : `At most ${peak}`;
  const capacity = calendar ? `capacity on the calendar ${calendar.names[0]}` : "capacity";
  const held = heldWhilePaused ? " It is held during pauses." : "";
  const excess = overload && number(d3.max(overload, (step) => step.value));
  const overloaded = overload ? ` Work that is done or pinned overloads it by up to ${excess}.` : "";
  return `${most} at once; ${Math.round(100 * share)}% of ${capacity} is used.${held}${overloaded}`;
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

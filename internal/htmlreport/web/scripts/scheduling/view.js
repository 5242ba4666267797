import { count, list, number, shift } from "../format.js";
import { periodAxis } from "../time-axis.js";
import { Calendar } from "./calendar.js";
import { cashView, hasMoney } from "./cash.js";
import { dateAxis } from "./date-axis.js";
import { ganttView } from "./gantt.js";
import { resourcesView, unchartedResourcesView } from "./resources.js";
import { scheduleOf } from "./schedule.js";
import { hasSoftDeadlines, softDeadlinesView } from "./soft-deadlines.js";

/** The view of the scheduling model, as ../main.js describes. */
export function schedulingView(data) {
  const problem = { ...data, calendars: (data.calendars ?? []).map((calendar) => new Calendar(calendar)) };
  const timeAxis = problem.dates ? dateAxis(problem.dates) : periodAxis;
  const views = [ganttView(problem, timeAxis)];
  if (hasSoftDeadlines(problem)) views.push(softDeadlinesView(timeAxis));
  if (problem.resources.length > 0)
    views.push(problem.tooManyChanges ? unchartedResourcesView() : resourcesView(problem, timeAxis));
  if (hasMoney(problem)) views.push(cashView(problem, timeAxis));

  function show(index, referenceIndex, width) {
    const schedule = scheduleOf(problem, index);
    const reference = referenceIndex === null ? null : scheduleOf(problem, referenceIndex);
    const end = Math.max(1, schedule.finish, reference?.finish ?? 0);
    for (const view of views) view.show({ schedule, reference, end, width });
    return reference && differences(schedule, reference, timeAxis);
  }

  return { nodes: views.map((view) => view.node), show };
}

function differences(schedule, reference, timeAxis) {
  const projects = d3.zip(schedule.projects, reference.projects);
  const added = projects.filter(([own, recommended]) => !own.leftOut && recommended.leftOut).length;
  const dropped = projects.filter(([own, recommended]) => own.leftOut && !recommended.leftOut).length;
  const pairs = projects.flatMap(([own, recommended]) => d3.zip(own.activities, recommended.activities));
  const moved = pairs.filter(([own, recommended]) => own.start !== recommended.start).length;
  const otherMode = pairs.filter(([own, recommended]) => own.mode !== recommended.mode).length;
  const bothWork = schedule.activities.length > 0 && reference.activities.length > 0;
  return list([
    added > 0 && `${count(added, "project is", "projects are")} added`,
    dropped > 0 && `${count(dropped, "project is", "projects are")} dropped`,
    bothWork && `the work ends ${shift(schedule.finish - reference.finish, timeAxis) || "at the same time"}`,
    moved > 0 &&
      `${number(moved)} of ${count(pairs.length, "activity", "activities")} ${moved === 1 ? "moves" : "move"}`,
    otherMode > 0 && `${count(otherMode, "activity is", "activities are")} done another way`,
  ]);
}

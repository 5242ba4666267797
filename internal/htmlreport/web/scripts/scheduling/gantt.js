import { card } from "../dom.js";
import { list, shift } from "../format.js";
import { Timeline } from "../timeline/timeline.js";
import { datesOf, titleOf } from "./activity-text.js";

/** The Gantt chart: each project, and below it its activities in the problem's order. */
export function ganttView({ statusDate }, timeAxis) {
  const timeline = new Timeline("Schedule");

  function show({ schedule, reference, end, width }) {
    const groups = schedule.projects.map((placed, p) => {
      const recommended = reference?.projects[p];
      const rows = placed.activities.map((activity, a) => activityRow(activity, recommended?.activities[a], timeAxis));
      return { heading: projectRow(placed, recommended, timeAxis), rows };
    });
    const inChart = (period) => period >= 0 && period <= end;
    timeline.draw({
      title: "Project and activity",
      columns: [{ title: "Start" }, { title: "Finish" }],
      marks: [
        ["bar", "Activity"],
        schedule.activities.some(({ paused }) => paused > 0) && ["paused", "Pause"],
        schedule.activities.some(({ mode }) => mode.duration === 0) && ["milestone", "Milestone"],
        schedule.projects.some(({ project }) => inChart(project.due)) && ["due", "Due"],
        schedule.activities.some(({ activity }) => inChart(activity.softDeadline)) && [
          "soft-deadline",
          "Soft deadline",
        ],
        statusDate > 0 && ["history", `History, up to the status date (${timeAxis.moment(statusDate)})`],
      ],
      comparing: Boolean(reference),
      groups,
      timeAxis,
      end,
      statusDate,
      width,
    });
  }

  return { node: card("schedule", "Schedule", timeline.node), show };
}

function projectRow(placed, recommended, timeAxis) {
  const { name, due } = placed.project;
  const late = placed.finish - due;
  const moved = recommended && shift(placed.finish - recommended.finish, timeAxis);
  return {
    ...timesOf(placed, recommended, timeAxis),
    name,
    note: phrases(due > 0 && `due ${timeAxis.finish(due)}`, late > 0 && `${timeAxis.duration(late)} late`),
    change: moved ? `ends ${moved}` : "",
    due,
  };
}

function activityRow(placed, recommended, timeAxis) {
  const { activity, mode, missedBy } = placed;
  const moved = recommended && shift(placed.start - recommended.start, timeAxis);
  const modeName = activity.modes.length > 1 && nameOf(mode);
  return {
    ...timesOf(placed, recommended, timeAxis),
    name: titleOf(activity),
    note: phrases(
      activity.title && activity.title !== activity.name && activity.name,
      modeName,
      missedBy > 0 && `${timeAxis.duration(missedBy)} late`,
    ),
    tooltip: tooltipOf(placed, timeAxis),
    softDeadline: activity.softDeadline,
    change: phrases(moved, recommended && mode !== recommended.mode && `was ${nameOf(recommended.mode)}`),
  };
}

function tooltipOf({ activity, mode, calendar, paused }, timeAxis) {
  const lines = [
    calendar && `${calendar.names.length > 1 ? "Calendars" : "Calendar"}: ${list(calendar.names)}`,
    calendar && mode.duration > 0 && `Works for ${timeAxis.duration(mode.duration)}`,
    paused > 0 && `Pauses for ${timeAxis.duration(paused)}`,
    activity.softDeadline !== undefined && `Soft deadline: ${timeAxis.finish(activity.softDeadline)}`,
  ];
  return lines.filter(Boolean).join("\n") || null;
}

function phrases(...candidates) {
  return candidates.filter(Boolean).join(", ");
}

/** A bare number would not read as a mode. */
function nameOf(mode) {
  return /^\d+$/.test(mode.name) ? `mode ${mode.name}` : mode.name;
}

function timesOf(placed, recommended, timeAxis) {
  const { start, finish, calendar, paused } = placed;
  const differs = recommended && (recommended.start !== start || recommended.finish !== finish);
  return {
    cells: datesOf(placed, timeAxis),
    bars: [{ from: start, to: finish, calendar: paused > 0 ? calendar : null }],
    recommended: differs ? { from: recommended.start, to: recommended.finish } : null,
  };
}

import { card } from "../dom.js";
import { count, list, number, shift } from "../format.js";
import { Timeline } from "../timeline/timeline.js";
import { datesOf, titleOf } from "./activity-text.js";
import { outlineOf } from "./wbs.js";

/** Each of these is shown if an activity has a text for it. */
const trackingColumns = [
  { title: "Baseline finish", textOf: ({ baseline }) => baseline?.finish },
  { title: "Done", numeric: true, textOf: ({ progress }) => progress && `${number(progress.percent)}%` },
];

/**
 * The Gantt chart: each project, and below it its activities in the problem's order, under their WBS elements.
 * The projects that are left out come last.
 */
export function ganttView({ projects, statusDate }, timeAxis) {
  const timeline = new Timeline("Schedule");
  const anyHas = (detail) => projects.some((project) => project.activities.some(detail));
  const tracked = trackingColumns.filter(({ textOf }) => anyHas(textOf));
  const withTracking = (row, activity = {}) => ({
    ...row,
    cells: [...row.cells, ...tracked.map(({ textOf }) => textOf(activity) ?? "")],
  });

  function show({ schedule, reference, end, width }) {
    const groups = schedule.projects.map((placed, p) => {
      // A group keeps its index from plan to plan, and so stays open or closed.
      if (placed.leftOut) return { rows: [] };
      const isAdded = reference?.projects[p].leftOut;
      const recommended = isAdded ? null : reference?.projects[p];
      const completed = (row, activity) => withTracking(isAdded ? { ...row, change: "added" } : row, activity);
      const rows = outlineOf(placed).map((entry) => {
        const own = placed.activities[entry.index];
        const row = own ? activityRow(own, recommended?.activities[entry.index], timeAxis) : wbsRow(entry, timeAxis);
        const within = phrases(entry.element?.title, entry.element?.code);
        return completed({ ...row, depth: entry.depth, within }, own?.activity);
      });
      return { heading: completed(projectRow(placed, recommended, timeAxis)), rows };
    });
    const leftOut = schedule.projects.flatMap((placed, p) =>
      placed.leftOut ? [withTracking(leftOutRow(placed, reference?.projects[p]))] : [],
    );
    if (leftOut.length > 0) {
      const heading = { name: "Left out", note: count(leftOut.length, "project"), cells: ["", ""], bars: [] };
      groups.push({ heading: withTracking(heading), rows: leftOut });
    }
    const inChart = (period) => period >= 0 && period <= end;
    timeline.draw({
      title: "Project and activity",
      columns: [{ title: "Start" }, { title: "Finish" }, ...tracked],
      marks: [
        ["bar", "Activity"],
        schedule.activities.some(({ paused }) => paused > 0) && ["paused", "Pause"],
        schedule.activities.some(({ mode }) => mode.duration === 0) && ["milestone", "Milestone"],
        schedule.activities.some(({ activity }) => activity.baseline?.periods) && ["baseline", "Approved baseline"],
        schedule.projects.some(({ project, leftOut }) => !leftOut && inChart(project.due)) && ["due", "Due"],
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

function leftOutRow({ project }, recommended) {
  const isDropped = recommended && !recommended.leftOut;
  return {
    name: project.name,
    cells: ["", ""],
    bars: [],
    change: isDropped ? "dropped" : "",
    recommended: isDropped ? { from: recommended.start, to: recommended.finish } : null,
  };
}

function wbsRow({ element: { code, title }, start, finish }, timeAxis) {
  return {
    ...timesOf({ start, finish }, null, timeAxis),
    name: title || code,
    note: title && title !== code ? code : "",
    summary: true,
  };
}

function activityRow(placed, recommended, timeAxis) {
  const { activity, mode, missedBy } = placed;
  const moved = recommended && shift(placed.start - recommended.start, timeAxis);
  const [id, approved] = [activity.id ?? activity.name, activity.baseline?.periods];
  const modeName = activity.modes.length > 1 && nameOf(mode);
  return {
    ...timesOf(placed, recommended, timeAxis),
    name: titleOf(activity),
    note: phrases(id !== titleOf(activity) && id, modeName, missedBy > 0 && `${timeAxis.duration(missedBy)} late`),
    baseline: approved && { from: approved[0], to: approved[1] },
    tooltip: tooltipOf(placed, timeAxis),
    softDeadline: activity.softDeadline,
    change: phrases(moved, recommended && mode !== recommended.mode && `was ${nameOf(recommended.mode)}`),
  };
}

function tooltipOf({ activity, mode, calendar, paused }, timeAxis) {
  const { baseline, progress } = activity;
  const lines = [
    calendar && `${calendar.names.length > 1 ? "Calendars" : "Calendar"}: ${list(calendar.names)}`,
    calendar && mode.duration > 0 && `Works for ${timeAxis.duration(mode.duration)}`,
    paused > 0 && `Pauses for ${timeAxis.duration(paused)}`,
    activity.softDeadline !== undefined && `Soft deadline: ${timeAxis.finish(activity.softDeadline)}`,
    progress?.start && `Actual start: ${progress.start}`,
    progress?.finish && `Actual finish: ${progress.finish}`,
    progress?.remaining > 0 && `Remaining: ${timeAxis.duration(progress.remaining)}`,
    baseline?.start && `Baseline start: ${baseline.start}`,
    baseline?.finish && `Baseline finish: ${baseline.finish}`,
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

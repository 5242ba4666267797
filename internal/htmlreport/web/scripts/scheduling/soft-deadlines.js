import { button, card, element } from "../dom.js";
import { count, number } from "../format.js";
import { figure, scroller, table } from "../table.js";
import { datesOf, titleOf } from "./activity-text.js";

/** More missed deadlines than this wait behind a button. */
const firstRows = 100;

const hasSoftDeadline = (activity) => activity.softDeadline !== undefined;

export function hasSoftDeadlines({ projects }) {
  return projects.some((project) => project.activities.some(hasSoftDeadline));
}

/** The soft deadlines that a plan misses, those that add most to its lateness first. */
export function softDeadlinesView(timeAxis) {
  const summary = element("p", { class: "note" });
  const box = scroller("Missed soft deadlines");
  const rest = element("p", { class: "note" });
  let limit = firstRows;

  function list(missed) {
    const rows = missed.slice(0, limit).map((placed) => rowOf(placed, timeAxis));
    box.replaceChildren(table(["Activity", "Soft deadline", "Finish", "Missed by", "Weight"], rows));
    box.hidden = missed.length === 0;
    const listAll = () => {
      limit = Infinity;
      list(missed);
      box.focus({ preventScroll: true });
    };
    rest.replaceChildren(
      missed.length > limit ? button(`Show the other ${number(missed.length - limit)}`, listAll) : "",
    );
  }

  function show({ schedule }) {
    const all = schedule.activities.filter(({ activity }) => hasSoftDeadline(activity));
    const missed = all.filter(({ missedBy }) => missedBy > 0);
    summary.textContent =
      missed.length === 0
        ? `The plan ${all.length > 0 ? "meets every" : "leaves out all work that has a"} soft deadline.`
        : `The plan misses ${number(missed.length)} of ${count(all.length, "soft deadline")}.`;
    list(d3.sort(missed, (placed) => -weightOf(placed) * placed.missedBy));
  }

  return { node: card("soft-deadlines", "Soft deadlines", summary, box, rest), show };
}

function weightOf({ activity }) {
  return activity.weight ?? 1;
}

function rowOf(placed, timeAxis) {
  const { project, activity, missedBy } = placed;
  const [, finish] = datesOf(placed, timeAxis);
  return [
    [
      element("bdi", {}, titleOf(activity)),
      element("bdi", { class: "note" }, ` (${[project.name, activity.id].filter(Boolean).join(", ")})`),
    ],
    timeAxis.finish(activity.softDeadline),
    finish,
    figure(missedBy, timeAxis.duration(missedBy)),
    figure(weightOf(placed)),
  ];
}

import { element } from "../dom.js";

/**
 * A row of a timeline is:
 *   name, note  what it is, and more about that
 *   depth       how far it is indented, if at all
 *   summary     true if it stands for the deeper rows after it
 *   within      what holds it, for a search to match
 *   cells       a text for each column
 *   bars        a list of {from, to, label, calendar}; one of no length is a milestone, and
 *               one with a calendar pauses while that is closed
 *   tooltip     more about its bars
 *   change      how it differs from the recommended plan, if it does
 *   recommended      its {from, to} in that plan, if that differs
 *   baseline    the {from, to} that was approved, if any
 *   due         the period at which it is due, if any
 *   softDeadline  the period by which it should finish, if any
 */
export function timelineRow(row, { columns, end, comparing, trackWidth }, wrapName = (name) => name) {
  const name = [element("bdi", {}, row.name), row.note ? element("bdi", { class: "note" }, ` (${row.note})`) : null];
  const heading = element("th", { scope: "row" }, wrapName(name));
  if (row.depth > 0) heading.style.setProperty("--indent", `${indentOf(row)}px`);
  return element(
    "tr",
    { class: row.summary && "summary" },
    heading,
    row.cells.map((text, c) => element("td", { class: columns[c].numeric && "number" }, text)),
    comparing && element("td", { class: "change" }, row.change),
    element("td", { class: "track", title: row.tooltip }, marksOf(row, end, end / trackWidth)),
  );
}

/** In pixels. Deeper rows than this would leave their names no room. */
export function indentOf({ depth = 0 }) {
  return 12 * Math.min(depth, 8);
}

export function fullName({ name, note }) {
  return note ? `${name} (${note})` : name;
}

function marksOf({ bars, baseline, recommended, due, softDeadline }, end, periodsInPixel) {
  const mark = (kind, from, to, label) => {
    const node = element("span", { class: kind, title: label }, label);
    node.style.left = `${(100 * from) / end}%`;
    if (to > from) node.style.width = `${(100 * (to - from)) / end}%`;
    return node;
  };
  const bar = ({ from, to, label, calendar }) => {
    const node = mark(to > from ? "bar" : "milestone", from, to, label);
    const pauses = calendar?.pauses(from, to, periodsInPixel) ?? [];
    if (pauses.length > 0) node.style.clipPath = narrowedAt(pauses, from, to);
    return node;
  };
  return [
    baseline?.to >= 0 &&
      baseline.from <= end &&
      mark("baseline", Math.max(baseline.from, 0), Math.min(baseline.to, end)),
    recommended && mark("former", recommended.from, recommended.to),
    ...bars.map(bar),
    due >= 0 && due <= end && mark("due", due, due),
    softDeadline >= 0 && softDeadline <= end && mark("soft-deadline", softDeadline, softDeadline),
  ];
}

/** The outline of a bar that narrows to a line in its pauses. However many they are, it stays one element. */
function narrowedAt(pauses, from, to) {
  const x = (period) => `${(100 * (period - from)) / (to - from)}%`;
  const side = (edge, line) => [
    `0 ${edge}`,
    ...pauses.flatMap((pause) => {
      const [left, right] = [x(pause.from), x(pause.to)];
      return [`${left} ${edge}`, `${left} ${line}`, `${right} ${line}`, `${right} ${edge}`];
    }),
    `100% ${edge}`,
  ];
  return `polygon(${side("0", "40%")},${side("100%", "60%").reverse()})`;
}

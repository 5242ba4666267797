import { characterWidth } from "../axes.js";
import { element } from "../dom.js";
import { fullName, indentOf } from "./row.js";

/** Widths in pixels. Names and changes wrap once they reach their share of the whole. */
const cellPadding = 26;
const nameIndent = 16;
const minTrackWidth = 320;
const maxShare = { name: 0.3, change: 0.2 };
const minLimit = 160;

/** Fits a timeline's columns to their text, gives the rest to time, and returns the table's head and that width. */
export function layOutColumns(table, view, zoom) {
  const { timeAxis, end, width, statusDate } = view;
  const columns = columnsOf(view);
  const textWidth = d3.sum(columns, (column) => column.width);
  const trackWidth = Math.max(width - textWidth, minTrackWidth) * zoom;
  const ticks = timeAxis.ticks(end, trackWidth).filter((tick) => tick.at < end);
  const gridLines = ticks.map(({ at }) => `${(100 * at) / end}cqw 0 var(--grid)`);

  table.style.setProperty("--text-columns", columns.map((column) => `${column.width}px`).join(" "));
  table.style.setProperty("--least-width", `${textWidth + (zoom > 1 ? trackWidth : minTrackWidth)}px`);
  table.style.setProperty("--grid-lines", gridLines.join(",") || "none");
  table.style.setProperty("--status-date", `${Math.min(100, (100 * (statusDate ?? 0)) / end)}%`);
  table.classList.toggle("with-history", statusDate > 0);
  table.classList.toggle("cramped", trackWidth / end < 6 * characterWidth);

  const hasRoom = ({ at, label }) => (1 - at / end) * trackWidth > (label.length + 1) * characterWidth;
  const labels = ticks.filter(hasRoom).map(({ at, label }) => {
    const node = element("span", { "aria-hidden": "true" }, label);
    node.style.left = `${(100 * at) / end}%`;
    return node;
  });
  const titles = columns.map(({ title, numeric }) =>
    element("th", { scope: "col", class: numeric && "number" }, title),
  );
  const axis = element("th", { scope: "col", class: "track" }, element("span", { class: "spoken" }, "Time"), labels);
  return { head: element("thead", {}, element("tr", {}, titles, axis)), trackWidth };
}

function columnsOf({ title, columns, groups, comparing, width }) {
  const rows = groups.flatMap((group) => (group.heading ? [group.heading, ...group.rows] : group.rows));
  const fit = (heading, textOf) =>
    Math.max(heading.length, d3.max(rows, (row) => textOf(row)?.length) ?? 0) * characterWidth + cellPadding;
  const limit = (share) => Math.max(Math.round(share * width), minLimit);
  const indent = nameIndent + (d3.max(rows, indentOf) ?? 0);
  return [
    { title, width: Math.min(fit(title, fullName) + indent, limit(maxShare.name)) },
    ...columns.map((column, c) => ({ ...column, width: fit(column.title, (row) => row.cells[c]) })),
    comparing && {
      title: "Change",
      width: Math.min(
        fit("Change", (row) => row.change),
        limit(maxShare.change),
      ),
    },
  ].filter(Boolean);
}

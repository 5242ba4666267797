import { element, legend } from "../dom.js";
import { number } from "../format.js";
import { scroller } from "../table.js";
import { layOutColumns } from "./columns.js";
import { TimelineControls } from "./controls.js";
import { timelineRow } from "./row.js";

/** With more rows than this, groups that have a bar to stand for their rows start closed, unless there is only one. */
const maxOpenRows = 200;

/** Rows come in chunks, which the browser lays out only when they come into view. */
const chunkRows = 50;

/** A Gantt chart. It is a table, so that it can be read aloud, searched, and printed over many pages. */
export class Timeline {
  #controls = new TimelineControls(
    () => this.#refilter(),
    (open) => this.#openAll(open),
  );
  #legend = element("div");
  #status = element("p", { class: "note", role: "status" });
  #table;
  #view;
  /** What the reader opened or closed, by the group's index. */
  #opened = new Map();
  #filtering = false;

  constructor(title) {
    this.#table = element("table", { class: "timeline", "aria-label": title });
    const head = element("div", { class: "chart-head" }, this.#controls.node, this.#legend);
    this.node = element("div", {}, head, scroller(title, this.#table), this.#status);
  }

  /**
   * The view has the title of the names, columns of {title, numeric}, groups of {heading, rows},
   * a time axis, the end of time, any status date, the marks for the legend, and the width to fill.
   */
  draw(view) {
    this.#view = view;
    this.#controls.offer(view);
    this.#legend.replaceChildren(legend([...view.marks, view.comparing && ["former", "In the recommended plan"]]));
    this.#render();
  }

  #refilter() {
    // A search looks into closed groups too.
    const filtering = this.#controls.filter() !== null;
    if (filtering !== this.#filtering) this.#opened.clear();
    this.#filtering = filtering;
    this.#render();
  }

  #openAll(open) {
    this.#opened = new Map(this.#view.groups.map((_, index) => [index, open]));
    this.#render();
  }

  #render() {
    const wanted = this.#controls.filter();
    const groups = this.#view.groups
      .map((group, index) => ({ ...group, index, rows: group.rows.filter((row) => !wanted || wanted(row, group)) }))
      .filter((group) => group.rows.length > 0);
    const [kept, all] = [groups, this.#view.groups].map((some) =>
      d3.sum(some, (group) => d3.sum(group.rows, (row) => !row.summary)),
    );
    const startsOpen = ({ heading }) => kept <= maxOpenRows || groups.length === 1 || !heading?.bars.length;
    const { head, trackWidth } = layOutColumns(this.#table, this.#view, this.#controls.zoom);
    const view = { ...this.#view, trackWidth };
    const rows = groups.flatMap((group) =>
      this.#rowsOf(group, this.#opened.get(group.index) ?? startsOpen(group), view),
    );

    this.#table.replaceChildren(head, ...chunksOf(rows));
    this.#status.textContent = wanted ? `Showing ${number(kept)} of ${number(all)}.` : "";
  }

  #rowsOf({ heading, rows, index }, open, view) {
    const own = open || !heading ? rows.map((row) => timelineRow(row, view)) : [];
    if (!heading) return own;
    const onclick = () => {
      this.#opened.set(index, !open);
      this.#render();
      this.#table.querySelector(`[data-group="${index}"]`).focus({ preventScroll: true });
    };
    const toggle = (name) =>
      element("button", { type: "button", "aria-expanded": String(open), "data-group": index, onclick }, name);
    const first = timelineRow(heading, view, toggle);
    first.className = "group";
    return [first, ...own];
  }
}

function chunksOf(rows) {
  return d3.range(0, rows.length, chunkRows).map((first) => {
    const chunk = element("tbody", {}, rows.slice(first, first + chunkRows));
    chunk.style.setProperty("--rows", chunk.childElementCount);
    return chunk;
  });
}

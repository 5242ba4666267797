import { button, element } from "../dom.js";
import { isPrinting } from "../width.js";

/** A timeline of this many rows, or periods, can be taken in without help. */
const fewRows = 20;
const fewPeriods = 100;

const zooms = [1, 2, 4, 8, 16];

/** What a reader has asked to see of a timeline. It lasts from plan to plan. */
export class TimelineControls {
  #search;
  #onlyChanges;
  #zoom;
  #labels;
  #openButtons;

  /** onChange is called after any change, and onOpenAll with whether to open or close all groups. */
  constructor(onChange, onOpenAll) {
    const options = zooms.map((zoom) => element("option", { value: zoom }, zoom === 1 ? "Fit" : `${zoom}×`));
    this.#search = element("input", { type: "search", oninput: onChange });
    this.#onlyChanges = element("input", { type: "checkbox", onchange: onChange });
    this.#zoom = element("select", { onchange: onChange }, options);
    this.#labels = {
      search: element("label", {}, "Find", this.#search),
      zoom: element("label", {}, "Zoom", this.#zoom),
      onlyChanges: element("label", {}, this.#onlyChanges, "Only what differs"),
    };
    this.#openButtons = element(
      "span",
      {},
      button("Open all", () => onOpenAll(true)),
      button("Close all", () => onOpenAll(false)),
    );
    this.node = element("div", { class: "controls" }, Object.values(this.#labels), this.#openButtons);
  }

  /** Offers only the controls that help with a timeline of this size. */
  offer({ groups, end, comparing }) {
    const many = d3.sum(groups, (group) => group.rows.length) > fewRows;
    this.#labels.search.hidden = !many;
    this.#labels.zoom.hidden = end <= fewPeriods;
    this.#labels.onlyChanges.hidden = !comparing;
    this.#openButtons.hidden = !many || groups.length < 2;
  }

  get zoom() {
    return this.#labels.zoom.hidden || isPrinting() ? 1 : Number(this.#zoom.value);
  }

  /** Returns a test of whether a row of a group is wanted, or null if all are. */
  filter() {
    const sought = this.#search.value.trim().toLowerCase();
    const onlyChanges = this.#onlyChanges.checked && !this.#labels.onlyChanges.hidden;
    if (!sought && !onlyChanges) return null;
    const matches = (text) => text?.toLowerCase().includes(sought);
    return (row, group) =>
      (!onlyChanges || row.change) && [row.name, row.note, row.within, group.heading?.name].some(matches);
  }
}

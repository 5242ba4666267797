// The entry point of ../bundle.js, which `go generate` rebuilds. It draws the page of a result.

import { element, pageData } from "./dom.js";
import { Choice } from "./front/choice.js";
import { chooser } from "./front/chooser.js";
import { comparison } from "./front/comparison.js";
import { frontPlot } from "./front/plot.js";
import { rolloutView } from "./portfolio/rollout.js";
import { selectionView } from "./portfolio/selection.js";
import { schedulingView } from "./scheduling/view.js";
import { onResize, widthOf } from "./width.js";

/**
 * A view takes its model's data and returns {nodes, show}. show(index, reference, width) draws a
 * plan. reference is the index of the recommended plan, or null if that is the one shown. Given
 * one, show returns a sentence on how the two differ.
 */
const views = { scheduling: schedulingView, selection: selectionView, rollout: rolloutView };

const { front, model } = pageData();
const choice = new Choice(front);
const [[modelName, data]] = Object.entries(model);
const view = views[modelName](data);
const changes = element("p", { class: "callout", id: "changes", role: "status" });
// Every card is as wide inside as the first.
const firstHeading = document.querySelector(".card h2");
const plan = document.getElementById("plan");
const summaries = document.querySelectorAll(".plan-summary");

if (front.plans.length > 1) {
  const plot = front.objectives.length > 1 ? [frontPlot(front, choice)] : [];
  document.getElementById("front-view").append(...plot, comparison(front, choice));
  plan.prepend(chooser(front, choice), changes);
}
plan.append(...view.nodes);

choice.onChange((index) => {
  for (const [i, summary] of summaries.entries()) summary.hidden = i !== index;
  const reference = index === front.recommended ? null : front.recommended;
  const differences = view.show(index, reference, widthOf(firstHeading));
  changes.textContent = reference === null ? "" : `Against the recommended plan, ${differences}.`;
});
choice.notify();
onResize(() => choice.notify());

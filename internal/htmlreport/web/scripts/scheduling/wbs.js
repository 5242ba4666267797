/**
 * Puts a project's activities into the order of its work breakdown structure, each element where
 * its first activity stands. It returns a list of {element, depth, start, finish} for the elements
 * that hold any, and of {index, element, depth} for the activities, where element holds the activity.
 */
export function outlineOf({ project, activities }) {
  const root = { children: [] };
  const nodes = new Map((project.wbs ?? []).map((element) => [element.code, { element, children: [] }]));
  const parentOf = (node) => nodes.get(node.element.parent) ?? root;

  for (const [index, { activity, start, finish }] of activities.entries()) {
    let [child, parent] = [{ index, start, finish }, nodes.get(activity.wbs) ?? root];
    child.element = parent.element;
    while (parent.children.push(child) === 1 && parent !== root) [child, parent] = [parent, parentOf(parent)];
  }
  // An element comes after its parent, so this order completes each before it is needed.
  for (const node of [...nodes.values()].reverse()) {
    node.start = d3.min(node.children, (child) => child.start);
    node.finish = d3.max(node.children, (child) => child.finish);
  }

  // A structure may be deeper than the stack of calls.
  const outline = [];
  for (const waiting = [{ ...root, depth: -1 }]; waiting.length > 0; ) {
    const entry = waiting.pop();
    if (entry.depth >= 0) outline.push(entry);
    for (const child of entry.children?.toReversed() ?? []) waiting.push({ ...child, depth: entry.depth + 1 });
  }
  return outline;
}

/** Steps are a quantity over time: a list of {at, value} in order, each of which holds until the next. */

/** Turns a map of changes by period into the steps of their running sum, from period 0. */
export function runningSum(changes) {
  const steps = changes.has(0) ? [] : [{ at: 0, value: 0 }];
  let value = 0;
  for (const at of d3.sort(changes.keys())) {
    value += changes.get(at);
    if (value !== steps.at(-1)?.value) steps.push({ at, value });
  }
  return steps;
}

export function addChange(changes, period, amount) {
  changes.set(period, (changes.get(period) ?? 0) + amount);
}

export function stepsByPeriod(values) {
  return values.map((value, at) => ({ at, value }));
}

const byPeriod = d3.bisector((step) => step.at);

/** There is no value before the first step. */
export function valueAt(steps, period) {
  return steps[byPeriod.right(steps, period) - 1]?.value;
}

/** The steps from a period on. */
export function since(steps, period) {
  return [{ at: period, value: valueAt(steps, period) }, ...steps.slice(byPeriod.right(steps, period))];
}

/** Adds a change for each step, and returns the changes. It undoes runningSum. */
export function addSteps(changes, steps) {
  for (const [i, { at, value }] of steps.entries()) addChange(changes, at, value - (steps[i - 1]?.value ?? 0));
  return changes;
}

/** The steps that are left if each dip shorter than some periods is filled up to its lower side. */
export function withoutDips(steps, shortest) {
  const kept = [];
  for (const step of steps) {
    let { at } = step;
    while (kept.length > 1 && step.at - kept.at(-1).at < shortest) {
      const [before, dip] = kept.slice(-2);
      if (dip.value >= Math.min(before.value, step.value)) break;
      kept.pop();
      at = before.value < step.value ? step.at : dip.at;
    }
    if (step.value !== kept.at(-1)?.value) kept.push({ at, value: step.value });
  }
  return kept;
}

/** The reverse of withoutDips. */
export function withoutPeaks(steps, shortest) {
  const negated = (some) => some.map(({ at, value }) => ({ at, value: -value }));
  return negated(withoutDips(negated(steps), shortest));
}

/** The sum of the values in the periods before end. */
export function total(steps, end) {
  return d3.sum(steps, ({ at, value }, i) => value * Math.max(0, Math.min(steps[i + 1]?.at ?? end, end) - at));
}

import { addChange, addSteps, runningSum, valueAt } from "../steps.js";

/** Needs have up to four decimals. As whole ten-thousandths they add up exactly. */
const scale = 10_000;

const scaled = (steps) => steps.map(({ at, value }) => ({ at, value: Math.round(value * scale) }));
const unscaled = (steps) => steps.map(({ at, value }) => ({ at, value: value / scale }));

function difference(steps, others) {
  const negated = others.map(({ at, value }) => ({ at, value: -value }));
  return runningSum(addSteps(addSteps(new Map(), steps), negated));
}

/** The steps by which a load exceeds a capacity, each with that capacity as its base. It is null if it never does. */
function excessOf(load, capacity) {
  const excess = unscaled(difference(scaled(load), scaled(capacity)));
  if (!excess.some(({ value }) => value > 0)) return null;
  const periods = d3.sort(new Set([...load, ...capacity].map(({ at }) => at)));
  return periods.map((at) => ({ at, value: Math.max(0, valueAt(excess, at)), base: valueAt(capacity, at) }));
}

/** Splits what a load needs beyond a resource's capacity into the extra capacity in use and the overload, as in excessOf. */
export function beyondCapacity(load, { capacity, regular }) {
  const extra = regular ? excessOf(load, regular) : null;
  const rest = extra ? unscaled(difference(scaled(load), scaled(extra))) : load;
  return { extra, overload: excessOf(rest, capacity) };
}

/** The steps of each resource's load. That of a non-renewable one is what is used up in all. */
export function loadsOf(resources, schedule) {
  // All the work on one calendar pauses together, so its needs are added up before its pauses are cut out.
  const changesByCalendar = resources.map(() => new Map());
  for (const { mode, calendar, start, finish, paused } of schedule.activities) {
    for (const [resource, amount] of mode.needs) {
      const { renewable, heldWhilePaused } = resources[resource];
      const heldOn = renewable && !heldWhilePaused && paused > 0 ? calendar : null;
      const own = changesByCalendar[resource];
      if (!own.has(heldOn)) own.set(heldOn, new Map());
      const [changes, exact] = [own.get(heldOn), Math.round(amount * scale)];
      addChange(changes, renewable ? start : 0, exact);
      if (renewable) addChange(changes, finish, -exact);
    }
  }
  return changesByCalendar.map((own) => {
    const sum = new Map();
    for (const [calendar, changes] of own) {
      const steps = runningSum(changes);
      addSteps(sum, calendar ? calendar.whileOpen(steps, schedule.finish) : steps);
    }
    return unscaled(runningSum(sum));
  });
}

/** Splits the steps of an amount of a resource into what lies in the open periods of any calendar, and the rest. */
export function splitBy(calendar, steps, end) {
  if (!calendar) return { open: steps };
  const whole = scaled(steps);
  const open = calendar.whileOpen(whole, end);
  return { open: unscaled(open), closed: unscaled(difference(whole, open)) };
}

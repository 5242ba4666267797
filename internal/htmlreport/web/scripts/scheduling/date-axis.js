import { count } from "../format.js";

const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** Reads "2027-01-04" or "2027-01-04 08:00". No time zone has a part in it. */
function parse(text) {
  const [date, time] = text.split(" ");
  const [year, month, day] = date.split("-").map(Number);
  return { date, time, year, month, day, monthName: months[month - 1], dayName: `${day} ${months[month - 1]}` };
}

export function formatDate(text) {
  const { dayName, year, time } = parse(text);
  return time ? `${dayName} ${year} ${time}` : `${dayName} ${year}`;
}

/** Ways to cut an axis, finest first: a tick stands where the key changes, and needs that many pixels. */
const scales = [
  { key: (d) => d.time && d.date + d.time, label: (d) => `${d.dayName} ${d.time}`, pixels: 105, strides: [1, 2] },
  { key: (d) => d.date, label: (d) => d.dayName, pixels: 60, strides: [1] },
  {
    key: (d) => +d3.utcMonday(Date.UTC(d.year, d.month - 1, d.day)),
    label: (d) => d.dayName,
    pixels: 60,
    strides: [1, 2],
  },
  { key: (d) => `${d.year}-${d.month}`, label: (d) => `${d.monthName} ${d.year}`, pixels: 76, strides: [1, 2, 3, 6] },
  { key: (d) => d.year, label: (d) => String(d.year), pixels: 50, strides: [1, 2, 5, 10, 100, 1000] },
];

/** On an axis of minutes, these cuts come after the finest. */
const hourScales = [1, 2, 3, 6, 12].map((hours) => ({
  ...scales[0],
  key: (d) => `${d.date} ${Math.floor(Number.parseInt(d.time, 10) / hours)}`,
  strides: [1],
}));

function durationOf(units, unit) {
  if (unit !== "minute" || units < 60) return count(units, unit);
  const [hours, minutes] = [count(Math.floor(units / 60), "hour"), units % 60];
  return minutes === 0 ? hours : `${hours} ${count(minutes, unit)}`;
}

/** The time axis of a problem with a calendar, as ../time-axis.js describes. The dates come with the page. */
export function dateAxis({ unit, step, periods, starts, finishes }) {
  const indexOf = (period) => d3.bisectRight(periods, period) - 1;
  const start = (period) => formatDate(starts[indexOf(period)]);
  const finish = (period) => formatDate(finishes[indexOf(period)] || starts[indexOf(period)]);

  const first = indexOf(0);
  const days = starts.slice(first).map(parse);
  const ownScales = unit === "minute" ? [{ ...scales[0], strides: [1] }, ...hourScales, ...scales.slice(1)] : scales;
  const candidates = ownScales.map(({ key, label }) =>
    days.flatMap((day, i) =>
      key(day) && (i === 0 || key(day) !== key(days[i - 1])) ? [{ at: periods[first + i], label: label(day) }] : [],
    ),
  );

  function ticks(end, width) {
    for (const [s, { pixels, strides }] of ownScales.entries()) {
      const all = candidates[s].filter((tick) => tick.at < end);
      const stride = strides.find((n) => (all.length / n) * pixels <= width);
      if (all.length === 0 || !stride) continue;
      // The first week or month may be a short one, with no room for its label.
      const kept = all.filter((_, i) => i % stride === 0);
      return kept.filter(
        (tick, i) => i + 1 === kept.length || ((kept[i + 1].at - tick.at) / end) * width > 0.8 * pixels,
      );
    }
    return [];
  }

  return {
    duration: (length) => durationOf(length * step, unit),
    heading: "From",
    start,
    moment: start,
    finish,
    ticks,
  };
}

import { formatDate } from "./date-axis.js";

export function titleOf(activity) {
  return activity.title || activity.name;
}

/** When an activity of a schedule, or a project, begins and ends. A milestone is dated on its own calendar. */
export function datesOf({ mode, start, finish }, timeAxis) {
  if (finish > start) return [timeAxis.start(start), timeAxis.finish(finish)];
  const own = mode?.dates?.[start];
  const date = own ? formatDate(own) : timeAxis.start(start);
  return [date, date];
}

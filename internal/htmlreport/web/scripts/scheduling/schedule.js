/**
 * Spells out a plan: each project with its start, its finish and its activities,
 * and each of those with its mode, any calendar, its start and finish, the periods
 * for which it is paused, and those by which it misses its soft deadline. A project that is
 * left out has no activities and no times.
 */
export function scheduleOf(problem, index) {
  const { starts, modes, leftOut, balance } = problem.plans[index];
  const isLeftOut = new Set(leftOut);
  let next = 0;
  const projects = problem.projects.map((project, p) => {
    if (isLeftOut.has(p)) {
      next += project.activities.length;
      return { project, activities: [], leftOut: true };
    }
    const activities = project.activities.map((activity) => {
      const [mode, start] = [activity.modes[modes?.[next] ?? 0], starts[next]];
      next++;
      const calendar = problem.calendars[mode.calendar];
      const finish = calendar ? calendar.finish(start, mode.duration) : start + mode.duration;
      const missedBy = Math.max(0, finish - (activity.softDeadline ?? finish));
      return { project, activity, mode, calendar, start, finish, paused: finish - start - mode.duration, missedBy };
    });
    // Milestones do not start a project, unless it has nothing else.
    const working = activities.filter(({ mode }) => mode.duration > 0);
    const start = d3.min(working.length > 0 ? working : activities, (placed) => placed.start);
    return { project, activities, start, finish: d3.max(activities, (placed) => placed.finish) };
  });
  return {
    projects,
    activities: projects.flatMap((project) => project.activities),
    finish: d3.max(projects, (project) => project.finish) ?? 0,
    balance,
  };
}

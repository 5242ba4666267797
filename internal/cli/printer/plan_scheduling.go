package printer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// activityRow is an activity of a plan. Its dates are empty if the problem has no time axis.
type activityRow struct {
	temporal.Planned
	project  string
	from, to string
}

// schedulingTables lists a plan's activities, and then the soft deadlines that it misses, if any.
func schedulingTables(model *v1alpha1.Scheduling, plan v1alpha1.Plan) (tables [][]column, err error) {
	var axis *calendar.Calendar
	if model.Calendar != nil {
		if axis, err = calendar.New(*model.Calendar); err != nil {
			return nil, err
		}
	}
	rows, err := activityRows(model, axis, plan)
	if err != nil {
		return nil, err
	}
	tables = append(tables, activityColumns(rows))
	if missed := slices.DeleteFunc(rows, func(r activityRow) bool { return r.missedBy() == 0 }); len(missed) > 0 {
		tables = append(tables, missedColumns(missed, model.Calendar, axis))
	}
	return tables, nil
}

// activityRows returns a plan's activities by project, in the order of their starts.
func activityRows(model *v1alpha1.Scheduling, axis *calendar.Calendar, plan v1alpha1.Plan) ([]activityRow, error) {
	workingTime, err := temporal.NewWorkingTime(model)
	if err != nil {
		return nil, err
	}
	type activityKey struct{ project, activity string }
	projectOrder, activities := map[string]int{}, map[activityKey]*v1alpha1.Activity{}
	for p, project := range model.Projects {
		projectOrder[project.Name] = p
		for j, activity := range project.Activities {
			activities[activityKey{project.Name, activity.Name}] = &project.Activities[j]
		}
	}
	rows := make([]activityRow, len(plan.Activities))
	for i, planned := range plan.Activities {
		activity := activities[activityKey{planned.Project, planned.Name}]
		if activity == nil {
			return nil, fmt.Errorf("the plan has an activity %q of project %q, which the problem lacks", planned.Name, planned.Project)
		}
		r := &rows[i]
		r.project = planned.Project
		if r.Planned, err = workingTime.Planned(activity, planned); err != nil {
			return nil, err
		}
		if axis != nil {
			r.from, r.to = temporal.Dates(activity, r.Calendar, r.Run, axis.Span)
		}
	}
	slices.SortStableFunc(rows, func(a, b activityRow) int {
		return cmp.Or(cmp.Compare(projectOrder[a.project], projectOrder[b.project]), cmp.Compare(a.Run.Start, b.Run.Start))
	})
	return rows, nil
}

func (r activityRow) missedBy() temporal.Period { return temporal.MissedBy(r.Activity, r.Run.Finish) }

func activityColumns(rows []activityRow) []column {
	type row = activityRow
	return []column{
		textColumn("PROJECT", rows, func(r row) string { return r.project }),
		textColumn("ACTIVITY", rows, func(r row) string { return r.Activity.Name }),
		textColumn("MODE", rows, func(r row) string { return r.Mode.Name }),
		wholeColumn("START", rows, func(r row) int32 { return r.Run.Start }),
		wholeColumn("FINISH", rows, func(r row) int32 { return r.Run.Finish }),
		fixedColumn("PAUSED", 0, rows, func(r row) *float64 { return onlyIf(r.Paused() > 0, float64(r.Paused())) }),
		textColumn("FROM", rows, func(r row) string { return r.from }),
		textColumn("TO", rows, func(r row) string { return r.to }),
		textColumn("TITLE", rows, func(r row) string { return r.Activity.Title }),
	}
}

func missedColumns(rows []activityRow, spec *v1alpha1.Calendar, axis *calendar.Calendar) []column {
	type row = activityRow
	weighted := slices.ContainsFunc(rows, func(r row) bool { return r.Activity.Weight != nil })
	return []column{
		textColumn("PROJECT", rows, func(r row) string { return r.project }),
		textColumn("ACTIVITY", rows, func(r row) string { return r.Activity.Name }),
		textColumn("ID", rows, func(r row) string { return r.Activity.ID }),
		textColumn("SOFT DEADLINE", rows, func(r row) string {
			deadline, date := *r.Activity.SoftDeadline, ""
			if axis != nil {
				_, date = axis.Span(deadline-1, deadline)
			}
			return withDate(deadline, date)
		}).rightAligned(),
		textColumn("FINISH", rows, func(r row) string { return withDate(r.Run.Finish, r.to) }).rightAligned(),
		textColumn("MISSED BY", rows, func(r row) string { return describePeriods(r.missedBy(), spec) }).rightAligned(),
		numberColumn("WEIGHT", rows, func(r row) *float64 { return onlyIf(weighted, ptr.Deref(r.Activity.Weight, 1)) }),
	}
}

func withDate(period temporal.Period, date string) string {
	if date == "" {
		return fmt.Sprint(period)
	}
	return fmt.Sprintf("%d (%s)", period, date)
}

// describePeriods gives a length of time in the unit of the time axis, if there is one.
func describePeriods(periods temporal.Period, axis *v1alpha1.Calendar) string {
	if axis == nil {
		return Count(periods, "period")
	}
	return Count(int64(periods)*int64(ptr.Deref(axis.Step, 1)), strings.ToLower(string(cmp.Or(axis.Unit, v1alpha1.Day))))
}

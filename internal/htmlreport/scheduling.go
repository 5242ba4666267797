package htmlreport

import (
	"fmt"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// schedulingView is the modelView of the scheduling model.
type schedulingView struct {
	problem  *v1alpha1.Scheduling
	instance *scheduling.Instance
	// creditLimit is the constraint on the peak cash need, if there is one.
	creditLimit *float64
	// axis is nil if the periods have no dates.
	axis        *calendar.Calendar
	workingTime *temporal.WorkingTime
	// A period is step units long, and period is its name.
	step         int32
	unit, period noun
}

const minutesInHour = 60

var unitNouns = map[v1alpha1.TimeUnit]noun{
	v1alpha1.Minute: {"minute", "minutes"},
	v1alpha1.Hour:   {"hour", "hours"},
	v1alpha1.Day:    {"day", "days"},
	v1alpha1.Week:   {"week", "weeks"},
}

func newSchedulingView(problem *v1alpha1.Scheduling, constraints v1alpha1.Constraints) (schedulingView, error) {
	in, err := scheduling.Compile(problem)
	if err != nil {
		return schedulingView{}, err
	}
	s := schedulingView{
		problem: problem, instance: in, creditLimit: constraints[scheduling.PeakCashNeed].Max,
		axis: in.Axis, workingTime: in.WorkingTime, step: 1, unit: periodNoun,
	}
	if s.axis != nil {
		s.step, s.unit = ptr.Deref(problem.Calendar.Step, 1), unitNouns[s.axis.Unit()]
	}
	s.period = s.unit
	if s.step > 1 {
		name := fmt.Sprintf("%d-%s period", s.step, s.unit.one)
		s.period = noun{name, name + "s"}
	}
	return s, nil
}

func (s schedulingView) size() string {
	activities := 0
	for _, project := range s.problem.Projects {
		activities += len(project.Activities)
	}
	size := projectNoun.count(len(s.problem.Projects)) + ", " + activityNoun.count(activities)
	if resources := len(s.problem.Resources); resources > 0 {
		size += ", " + resourceNoun.count(resources)
	}
	switch calendars := len(s.problem.Calendars); {
	case calendars > 0:
		size += ", " + calendarNoun.count(calendars) + ". Time is counted in " + s.period.many + ", pauses included"
	case s.axis != nil:
		size += ". Time is counted in working " + s.period.many
	}
	return size
}

func (s schedulingView) describe(name v1alpha1.ObjectiveName) objectiveText {
	words, known := map[v1alpha1.ObjectiveName]objectiveText{
		"makespan":              {"Duration", "The time until the last activity finishes.", s.period},
		"npv":                   {"Net present value", "All money received less all money paid, discounted to the start.", noun{}},
		"cost":                  {"Cost", "All costs and investments, with any overhead and penalties and less any bonuses, not discounted.", noun{}},
		"peakCashNeed":          {"Peak cash need", "The furthest that the discounted balance falls below zero.", noun{}},
		"meanFlowTime":          {"Mean project length", "The time from a project's start to its finish, on average.", s.period},
		"meanCompletionTime":    {"Mean project finish", "The time until a project finishes, on average.", s.period},
		"meanWeightedTardiness": {"Mean tardiness", "The time by which a project is overdue, times its weight, on average.", s.period},
		"totalProjectDelay":     {"Total project delay", "How much later the projects finish, in all, than each could with unlimited resources.", s.period},
		"resourceLeveling":      {"Unevenness of load", "The sum of each resource's squared load in each period.", noun{}},
		"demandDeviation":       {"Unevenness of needs", "How far the activities' needs of a resource lie from their mean, on average.", noun{}},
		"startDeviation":        {"Shift from baseline", "How far the activities start from their baseline starts, in all.", s.period},
		"lateness":              {"Lateness", "The time by which each activity misses its soft deadline, times its weight, in all.", s.period},
		"extraCapacity":         {"Extra capacity", "The most that is in use at once beyond each resource's own capacity, in whole units, in all.", unitNoun},
	}[name]
	if !known {
		return objectiveText{label: string(name)}
	}
	return words
}

// length words a number of periods, as in "3 days". Many minutes are given as hours.
func (s schedulingView) length(periods float64) string {
	units, unit := periods*float64(s.step), s.unit
	if unit == unitNouns[v1alpha1.Minute] && units >= minutesInHour {
		units, unit = units/minutesInHour, unitNouns[v1alpha1.Hour]
	}
	return unit.with(formatNumber(units))
}

func (s schedulingView) keyFigures(plan v1alpha1.Plan, objectives []v1alpha1.Objective) []keyFigure {
	var figures []keyFigure
	start, finishes := extentOf(plan)
	score, _ := check.Plan(s.problem, plan.Activities) // The plan has passed already.
	if all := len(s.problem.Projects); len(s.instance.Optional) > 0 {
		figures = append(figures, keptFigure("Projects in the plan", all, all-len(finishes), "left out"))
	}
	if s.axis != nil && len(plan.Activities) > 0 {
		first, last := s.axis.Span(start, int32(score.Values["makespan"]))
		day, clock := formatDate(last)
		startDay, _ := formatDate(first)
		figures = append(figures, keyFigure{Label: "Finish", Value: day, Unit: clock, Note: "Work starts on " + startDay})
	}
	if s.problem.StatusDate > 0 {
		figures = append(figures, s.statusDate())
	}
	if late, due := s.lateProjects(finishes); due > 0 {
		figures = append(figures, keptFigure("Projects on time", due, late, "late"))
	}
	if missed, all := s.missedSoftDeadlines(plan); all > 0 {
		figures = append(figures, keptFigure("Soft deadlines met", all, missed, "missed"))
	}
	for _, name := range []v1alpha1.ObjectiveName{"makespan", "cost", "extraCapacity"} {
		if words := s.describe(name); !hasObjective(objectives, name) && score.Values[name] != 0 {
			value := formatNumber(score.Values[name])
			figures = append(figures, keyFigure{Label: words.label, Value: value, Unit: words.unit.after(value)})
		}
	}
	return figures
}

func (s schedulingView) statusDate() keyFigure {
	figure := keyFigure{Label: "Status date", Value: "Period " + formatWhole(int(s.problem.StatusDate)), Note: "What lies before it is history"}
	if s.axis != nil {
		date, _ := s.axis.Span(s.problem.StatusDate, s.problem.StatusDate)
		figure.Value, figure.Unit = formatDate(date)
	}
	return figure
}

// extentOf returns a plan's first start, and each project's finish.
func extentOf(plan v1alpha1.Plan) (start int32, finishes map[string]int32) {
	finishes = map[string]int32{}
	for i, activity := range plan.Activities {
		if i == 0 || activity.Start < start {
			start = activity.Start
		}
		finishes[activity.Project] = max(finishes[activity.Project], activity.Finish)
	}
	return start, finishes
}

// lateProjects counts the projects of a plan that are overdue, and all that have a due period.
func (s schedulingView) lateProjects(finishes map[string]int32) (late, due int) {
	for _, project := range s.problem.Projects {
		finish, isInPlan := finishes[project.Name]
		if project.Due == nil || !isInPlan {
			continue
		}
		due++
		if finish > *project.Due {
			late++
		}
	}
	return late, due
}

// missedSoftDeadlines counts the soft deadlines that a plan misses, and all that there are.
func (s schedulingView) missedSoftDeadlines(plan v1alpha1.Plan) (missed, all int) {
	activities := activitiesOf(s.problem)
	for _, row := range plan.Activities {
		activity := activities[activityKey{row.Project, row.Name}].spec
		if activity.SoftDeadline != nil {
			all++
		}
		if temporal.MissedBy(activity, row.Finish) > 0 {
			missed++
		}
	}
	return missed, all
}

// keptFigure says how many of some dates are kept, and that the others are in a state such as "late".
func keptFigure(label string, all, broken int, state string) keyFigure {
	figure := keyFigure{Label: label, Value: formatWhole(all - broken), Unit: "of " + formatWhole(all), Note: "None is " + state}
	if broken > 0 {
		figure.Note = noun{"is", "are"}.count(broken) + " " + state
	}
	return figure
}

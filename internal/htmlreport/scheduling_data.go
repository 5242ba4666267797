package htmlreport

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// schedulingData holds only starts, modes and a curve of cash for each plan. The scripts work out
// finishes, pauses and loads for the plan that is shown, which keeps a large front small.
type schedulingData struct {
	// Dates is nil if the periods have none.
	Dates     *dates         `json:"dates,omitempty"`
	Calendars []calendarData `json:"calendars,omitempty"`
	// TooManyChanges is true if the calendars open and close too often to chart the loads.
	TooManyChanges bool           `json:"tooManyChanges,omitempty"`
	StatusDate     int32          `json:"statusDate"`
	Discounted     bool           `json:"discounted"`
	CreditLimit    *float64       `json:"creditLimit,omitempty"`
	Resources      []resourceData `json:"resources"`
	Projects       []projectData  `json:"projects"`
	Plans          []scheduleData `json:"plans"`
}

type resourceData struct {
	Name      string `json:"name"`
	Renewable bool   `json:"renewable"`
	// Capacity is the stated one, and begins at period 0.
	Capacity []stepData `json:"capacity"`
	// Extra is what can be hired, if anything. Load above Regular is then extra. Regular exceeds the stated
	// capacity where it makes room for work that is done or pinned.
	Extra   float64    `json:"extra,omitempty"`
	Regular []stepData `json:"regular,omitempty"`
	// Calendar is an index into the calendars, or nil if the resource is always open.
	Calendar        *int `json:"calendar,omitempty"`
	HeldWhilePaused bool `json:"heldWhilePaused,omitempty"`
}

// stepData is an amount that holds from a period until the next step.
type stepData struct {
	At    int32   `json:"at"`
	Value float64 `json:"value"`
}

type projectData struct {
	Name       string                `json:"name"`
	Due        *int32                `json:"due,omitempty"`
	WBS        []v1alpha1.WBSElement `json:"wbs,omitempty"`
	Activities []activityData        `json:"activities"`
}

type activityData struct {
	Name         string        `json:"name"`
	Title        string        `json:"title,omitempty"`
	ID           string        `json:"id,omitempty"`
	WBS          string        `json:"wbs,omitempty"`
	Baseline     *baselineData `json:"baseline,omitempty"`
	Progress     *progressData `json:"progress,omitempty"`
	SoftDeadline *int32        `json:"softDeadline,omitempty"`
	Weight       *float64      `json:"weight,omitempty"`
	Modes        []modeData    `json:"modes"`
}

type modeData struct {
	Name     string `json:"name,omitempty"`
	Duration int32  `json:"duration"`
	// Calendar is an index into the calendars, or nil if the mode can work in any period.
	Calendar *int `json:"calendar,omitempty"`
	// Needs holds pairs of a resource's index and an amount.
	Needs [][2]float64 `json:"needs"`
	// Dates has a milestone's date by its start, where that is not the date of the period.
	Dates map[int32]string `json:"dates,omitempty"`
}

// scheduleData is a plan.
type scheduleData struct {
	// Starts and Modes have an entry for each activity, in the problem's order.
	Starts []int32 `json:"starts"`
	// Modes holds indices. It is left out if all are 0.
	Modes []int `json:"modes,omitempty"`
	// LeftOut holds the indices of the projects that are not in the plan. Their entries above mean nothing.
	LeftOut []int `json:"leftOut,omitempty"`
	// Balance is nil if no plan pays or receives anything.
	Balance *balanceData `json:"balance,omitempty"`
}

type activityKey struct{ project, activity string }

// indexedActivity is an activity with its index among those of all projects, and its modes.
type indexedActivity struct {
	index int
	spec  *v1alpha1.Activity
	modes []v1alpha1.Mode
}

// activitiesOf finds activities by name, since the checker accepts a plan's rows in any order.
func activitiesOf(problem *v1alpha1.Scheduling) map[activityKey]indexedActivity {
	activities := map[activityKey]indexedActivity{}
	for _, project := range problem.Projects {
		for j := range project.Activities {
			activity := &project.Activities[j]
			activities[activityKey{project.Name, activity.Name}] = indexedActivity{len(activities), activity, temporal.ModesOf(activity)}
		}
	}
	return activities
}

func (s schedulingView) data(plans []v1alpha1.Plan) modelData {
	data := &schedulingData{StatusDate: max(s.problem.StatusDate, 0), Discounted: s.problem.DiscountRate != 0, CreditLimit: s.creditLimit}
	activities := activitiesOf(s.problem)
	schedules := make([]*scheduling.Schedule, len(plans))
	for i, plan := range plans {
		schedules[i] = s.instance.ScheduleOf(plan.Activities)
		data.Plans = append(data.Plans, s.scheduleOf(schedules[i]))
	}
	balances := balancesOf(s.instance, schedules)
	for i := range balances {
		data.Plans[i].Balance = &balances[i]
	}
	calendars := newCalendarList(lastFinishOf(plans))
	data.Resources = s.resourcesOf(calendars)
	resources := indexBy(s.problem.Resources, func(r v1alpha1.Resource) string { return r.Name })
	for _, project := range s.problem.Projects {
		described := projectData{Name: project.Name, Due: project.Due, WBS: project.WBS}
		for _, spec := range project.Activities {
			activity := activities[activityKey{project.Name, spec.Name}]
			described.Activities = append(described.Activities, activityData{
				Name: spec.Name, Title: spec.Title, SoftDeadline: spec.SoftDeadline, Weight: spec.Weight,
				ID: spec.ID, WBS: spec.WBS, Baseline: s.baselineOf(spec.ApprovedBaseline), Progress: progressOf(spec.Progress),
				Modes: s.modesOf(activity, resources, calendars, data.Plans),
			})
		}
		data.Projects = append(data.Projects, described)
	}
	changes, few := calendars.changes()
	data.Calendars, data.TooManyChanges = calendars.described, !few
	if s.axis != nil {
		data.Dates = s.datesOf(plans, changes, balances)
	}
	return modelData{Scheduling: data}
}

func lastFinishOf(plans []v1alpha1.Plan) (last int32) {
	for _, plan := range plans {
		for _, activity := range plan.Activities {
			last = max(last, activity.Finish)
		}
	}
	return last
}

func (s schedulingView) resourcesOf(calendars *calendarList) []resourceData {
	described := make([]resourceData, len(s.problem.Resources))
	for r, resource := range s.problem.Resources {
		described[r] = resourceData{
			Name: resource.Name, Renewable: resource.Kind != v1alpha1.NonRenewable, HeldWhilePaused: resource.HeldWhilePaused,
			Calendar: calendars.add(s.workingTime.Named(resource.Calendar), resource.Calendar), Capacity: stepsOf(statedCapacity(resource)),
		}
		if compiled := s.instance.Resources[r]; compiled.Extra.Capacity > 0 {
			described[r].Extra, described[r].Regular = compiled.Extra.Capacity.Float(), stepsOf(compiled.Regular)
		}
	}
	return described
}

func stepsOf(profile temporal.Profile) (steps []stepData) {
	for _, step := range slices.Clone(profile.Since(0)).Compact() {
		steps = append(steps, stepData{step.From, step.Amount.Float()})
	}
	return steps
}

func (s schedulingView) modesOf(activity indexedActivity, resources map[string]int, calendars *calendarList, schedules []scheduleData) []modeData {
	described := make([]modeData, len(activity.modes))
	for m, mode := range activity.modes {
		work := s.workingTime.ProcessingTime(activity.spec, mode).Calendar
		described[m] = modeData{
			Name: mode.Name, Duration: mode.Duration, Needs: [][2]float64{},
			Calendar: calendars.add(work, s.workingTime.CalendarNames(activity.spec, mode)...),
		}
		if mode.Duration == 0 && s.axis != nil {
			described[m].Dates = s.milestoneDates(activity, work, schedules)
		}
		for _, name := range slices.Sorted(maps.Keys(mode.Needs)) {
			described[m].Needs = append(described[m].Needs, [2]float64{float64(resources[name]), mode.Needs[name]})
		}
	}
	return described
}

func (s schedulingView) scheduleOf(plan *scheduling.Schedule) scheduleData {
	schedule := scheduleData{Starts: plan.Start}
	for _, m := range plan.Mode {
		schedule.Modes = append(schedule.Modes, s.instance.Modes[m].Index)
	}
	for p := range s.instance.Projects {
		if plan.LeavesOut(p) {
			schedule.LeftOut = append(schedule.LeftOut, p)
		}
	}
	if !slices.ContainsFunc(schedule.Modes, func(mode int) bool { return mode != 0 }) {
		schedule.Modes = nil
	}
	return schedule
}

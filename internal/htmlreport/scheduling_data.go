package htmlreport

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// schedulingData holds only starts and modes for each plan. The scripts work out
// finishes, pauses, loads and cash for the plan that is shown, which keeps a large front small.
type schedulingData struct {
	// Dates is nil if the periods have none.
	Dates     *dates         `json:"dates,omitempty"`
	Calendars []calendarData `json:"calendars,omitempty"`
	// TooManyChanges is true if the calendars open and close too often to chart the loads.
	TooManyChanges bool           `json:"tooManyChanges,omitempty"`
	StatusDate     int32          `json:"statusDate"`
	DiscountRate   float64        `json:"discountRate"`
	Resources      []resourceData `json:"resources"`
	Projects       []projectData  `json:"projects"`
	Plans          []scheduleData `json:"plans"`
}

type resourceData struct {
	Name      string `json:"name"`
	Renewable bool   `json:"renewable"`
	// Capacity is the stated one, and begins at period 0.
	Capacity []stepData `json:"capacity"`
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
	Investment float64               `json:"investment"`
	Payment    float64               `json:"payment"`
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
	Revenue      float64       `json:"revenue,omitempty"`
	SoftDeadline *int32        `json:"softDeadline,omitempty"`
	Weight       *float64      `json:"weight,omitempty"`
	Modes        []modeData    `json:"modes"`
}

type modeData struct {
	Name     string `json:"name,omitempty"`
	Duration int32  `json:"duration"`
	// Calendar is an index into the calendars, or nil if the mode can work in any period.
	Calendar *int `json:"calendar,omitempty"`
	// Cost includes what the resources cost while the mode works, and PauseCost is what they
	// cost for each period in which it pauses.
	Cost      float64 `json:"cost,omitempty"`
	PauseCost float64 `json:"pauseCost,omitempty"`
	// Needs holds pairs of a resource's index and an amount.
	Needs [][2]float64 `json:"needs"`
	// Dates has a milestone's date by its start, where that is not the date of the period.
	Dates map[int32]string `json:"dates,omitempty"`
}

// scheduleData has an entry for each activity, in the problem's order.
type scheduleData struct {
	Starts []int32 `json:"starts"`
	// Modes holds indices. It is left out if all are 0.
	Modes []int `json:"modes,omitempty"`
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
	data := &schedulingData{StatusDate: max(s.problem.StatusDate, 0), DiscountRate: s.problem.DiscountRate}
	activities := activitiesOf(s.problem)
	for _, plan := range plans {
		data.Plans = append(data.Plans, scheduleOf(plan, activities))
	}
	calendars := newCalendarList(lastFinishOf(plans))
	data.Resources = s.resourcesOf(calendars)
	resources := indexBy(s.problem.Resources, func(r v1alpha1.Resource) string { return r.Name })
	for _, project := range s.problem.Projects {
		described := projectData{Name: project.Name, Due: project.Due, Investment: project.Investment, Payment: project.Payment, WBS: project.WBS}
		for _, spec := range project.Activities {
			activity := activities[activityKey{project.Name, spec.Name}]
			described.Activities = append(described.Activities, activityData{
				Name: spec.Name, Title: spec.Title, Revenue: spec.Revenue, SoftDeadline: spec.SoftDeadline, Weight: spec.Weight,
				ID: spec.ID, WBS: spec.WBS, Baseline: s.baselineOf(spec.ApprovedBaseline), Progress: progressOf(spec.Progress),
				Modes: s.modesOf(activity, resources, calendars, data.Plans),
			})
		}
		data.Projects = append(data.Projects, described)
	}
	changes, few := calendars.changes()
	data.Calendars, data.TooManyChanges = calendars.described, !few
	if s.axis != nil {
		data.Dates = s.datesOf(plans, changes)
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
			Calendar: calendars.add(s.workingTime.Named(resource.Calendar), resource.Calendar),
		}
		for _, step := range statedCapacity(resource).Since(0).Compact() {
			described[r].Capacity = append(described[r].Capacity, stepData{step.From, step.Amount.Float()})
		}
	}
	return described
}

func (s schedulingView) modesOf(activity indexedActivity, resources map[string]int, calendars *calendarList, schedules []scheduleData) []modeData {
	described := make([]modeData, len(activity.modes))
	for m, mode := range activity.modes {
		work := s.workingTime.ProcessingTime(activity.spec, mode).Calendar
		described[m] = modeData{
			Name: mode.Name, Duration: mode.Duration, Cost: mode.Cost, Needs: [][2]float64{},
			Calendar: calendars.add(work, s.workingTime.CalendarNames(activity.spec, mode)...),
		}
		if mode.Duration == 0 && s.axis != nil {
			described[m].Dates = s.milestoneDates(activity, work, schedules)
		}
		for _, name := range slices.Sorted(maps.Keys(mode.Needs)) {
			resource, amount := s.problem.Resources[resources[name]], mode.Needs[name]
			described[m].Needs = append(described[m].Needs, [2]float64{float64(resources[name]), amount})
			if resource.Kind != v1alpha1.NonRenewable {
				if resource.HeldWhilePaused {
					described[m].PauseCost += float64(amount * resource.UnitCost)
				}
				amount *= float64(mode.Duration)
			}
			described[m].Cost += float64(amount * resource.UnitCost)
		}
	}
	return described
}

func scheduleOf(plan v1alpha1.Plan, activities map[activityKey]indexedActivity) scheduleData {
	schedule := scheduleData{Starts: make([]int32, len(activities)), Modes: make([]int, len(activities))}
	for _, row := range plan.Activities {
		at := activities[activityKey{row.Project, row.Name}]
		schedule.Starts[at.index] = row.Start
		// A plan need not name an activity's only mode.
		schedule.Modes[at.index] = max(0, slices.IndexFunc(at.modes, func(mode v1alpha1.Mode) bool { return mode.Name == row.Mode }))
	}
	if !slices.ContainsFunc(schedule.Modes, func(mode int) bool { return mode != 0 }) {
		schedule.Modes = nil
	}
	return schedule
}

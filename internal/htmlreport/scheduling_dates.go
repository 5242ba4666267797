package htmlreport

import (
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/util/sets"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxAxisDates is how many evenly spread periods get a date, for axes to pick from.
const maxAxisDates = 5000

// dates gives the date of some periods, so that the scripts need no time axis of their own. The lists are parallel, and in order.
type dates struct {
	// A period is Step of the Unit, such as 15 of minute.
	Unit    string  `json:"unit"`
	Step    int32   `json:"step"`
	Periods []int32 `json:"periods"`
	// Starts has when work that starts in a period begins, as calendar.Span writes it.
	Starts []string `json:"starts"`
	// Finishes has when work that finishes at a period ends. It is empty where that is the start.
	Finishes []string `json:"finishes"`
}

// datesOf covers every period that a page can name, given those in which calendars open or close, and the curves of cash.
func (s schedulingView) datesOf(plans []v1alpha1.Plan, calendarChanges []temporal.Period, balances []balanceData) *dates {
	named := sets.New(calendarChanges...).Insert(max(s.problem.StatusDate, 0))
	for _, plan := range plans {
		for _, activity := range plan.Activities {
			named.Insert(activity.Start, activity.Finish)
		}
	}
	for _, project := range s.problem.Projects {
		if project.Due != nil && *project.Due > 0 {
			named.Insert(*project.Due)
		}
		for _, activity := range project.Activities {
			if activity.SoftDeadline != nil {
				named.Insert(*activity.SoftDeadline)
			}
		}
	}
	for r, resource := range s.problem.Resources {
		for _, step := range slices.Concat(temporal.CapacityOf(&resource).Since(0), s.instance.Resources[r].Regular) {
			named.Insert(step.From)
		}
	}
	end := lastFinishOf(plans)
	for _, balance := range balances {
		named.Insert(balance.Periods...)
		end = max(end, slices.Max(balance.Periods))
	}
	for period := int64(0); period <= int64(end); period += int64(end)/maxAxisDates + 1 {
		named.Insert(int32(period))
	}

	d := &dates{Unit: s.unit.one, Step: s.step, Periods: sets.List(named)}
	for _, period := range d.Periods {
		start, _ := s.axis.Span(period, period)
		_, finish := s.axis.Span(period-1, period)
		if finish == start {
			finish = ""
		}
		d.Starts = append(d.Starts, start)
		d.Finishes = append(d.Finishes, finish)
	}
	return d
}

// milestoneDates dates a milestone on its calendar, at each of its starts where the time axis alone would give another date.
func (s schedulingView) milestoneDates(milestone indexedActivity, work *temporal.Calendar, schedules []scheduleData) map[int32]string {
	differing := map[int32]string{}
	for _, schedule := range schedules {
		start := schedule.Starts[milestone.index]
		own, _ := temporal.Dates(milestone.spec, work, temporal.Interval{Start: start, Finish: start}, s.axis.Span)
		if onAxis, _ := s.axis.Span(start, start); own != onAxis {
			differing[start] = own
		}
	}
	return differing
}

// formatDate turns what calendar.Span writes into "4 Jan 2027", and a time of day if it has one.
func formatDate(text string) (day, clock string) {
	day, clock, _ = strings.Cut(text, " ")
	if date, err := time.Parse(time.DateOnly, day); err == nil {
		day = date.Format("2 Jan 2006")
	}
	return day, clock
}

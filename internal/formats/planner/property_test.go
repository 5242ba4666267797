package planner_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// tick is the finest time in a random file, and the step of the forward pass.
const tick = 30 * time.Minute

var linkTypes = []v1alpha1.LinkType{v1alpha1.FinishToStart, v1alpha1.FinishToStart, v1alpha1.StartToStart, v1alpha1.FinishToFinish, v1alpha1.StartToFinish}

type generator struct{ *rand.Rand }

func pick[Item any](g generator, items ...Item) Item { return items[g.IntN(len(items))] }

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// moment returns one of the first 30 days, at any half hour.
func (g generator) moment() time.Time { return monday.Add(time.Duration(g.IntN(30*48)) * tick) }

// calendar returns one that works, as all do, on Wednesday mornings.
func (g generator) calendar(name string) *planner.Calendar {
	shifts := pick(g, planner.OfficeHours, planner.OfficeHours, calendar.Shifts{{From: 6*60 + 30, To: 15 * 60}}, calendar.Shifts{{To: 24 * 60}})
	var week calendar.Week
	for day := range week {
		if time.Weekday(day) == time.Wednesday || !g.oneIn(3) {
			week[day] = shifts
		}
	}
	exceptions := map[calendar.Day]calendar.Shifts{}
	for range g.IntN(4) {
		exceptions[calendar.DayOf(g.moment())] = pick(g, nil, nil, shifts)
	}
	return newCalendar(name, week, exceptions)
}

// file returns a schedule with progress. If it is unruly, it also has all that the forward pass does not know.
func (g generator) file(unruly bool) *planner.File {
	file, project := &planner.File{}, &planner.Project{Name: "p", Start: monday}
	if g.oneIn(2) {
		project.StatusDate = monday.AddDate(0, 0, 9)
	}
	calendars := []*planner.Calendar{g.calendar("first")}
	for i := range g.IntN(3) {
		calendars = append(calendars, g.calendar(fmt.Sprint("calendar ", i)))
	}
	for i := range 3 {
		resource := &planner.Resource{Name: fmt.Sprint("r", i), Calendar: pick(g, append(calendars, nil)...), Units: planner.Levels{{Value: float64(g.IntN(3))}}}
		if g.oneIn(2) {
			resource.Units = append(resource.Units, planner.Level{From: g.moment(), Value: float64(g.IntN(2))})
		}
		file.Resources = append(file.Resources, resource)
	}
	var summary *planner.Activity
	for i := range 10 {
		a := &planner.Activity{Name: fmt.Sprint("a", i), Project: project, Parent: summary, RetainsLogic: true}
		a.Calendar, a.Duration, a.CalendarRule = pick(g, calendars...), pick[int64](g, 0, 90, 480, 480, 960, 2400), pick(g, planner.OwnCalendar, planner.AllCalendars)
		for range g.IntN(3) {
			a.Assignments = append(a.Assignments, planner.Assignment{Resource: pick(g, file.Resources...), Units: float64(1 + g.IntN(2))})
		}
		for range min(i, g.IntN(3)) {
			if from := pick(g, file.Activities...); from != summary {
				a.Links = append(a.Links, planner.Link{
					From: from, Type: pick(g, linkTypes...), Lag: pick[int64](g, 0, 0, 480, 150, -480), Calendar: pick(g, append(calendars, planner.TwentyFourHours)...),
				})
			}
		}
		if g.oneIn(3) {
			a.Constraints = []planner.Constraint{{Bound: pick(g, planner.NoEarlier, planner.NoLater), At: g.moment()}}
		}
		if g.oneIn(3) && (unruly || !project.StatusDate.IsZero()) {
			g.addProgress(a, unruly)
		}
		if unruly {
			summary = g.makeUnruly(a, summary)
		}
		file.Activities = append(file.Activities, a)
	}
	return file
}

func (g generator) addProgress(a *planner.Activity, unruly bool) {
	a.Started, a.Start = true, monday.Add(time.Duration(g.IntN(4*48))*tick)
	if a.Duration == 0 || g.oneIn(2) {
		a.Finished, a.Finish = true, a.Start.Add(time.Duration(min(a.Duration, 1))*48*time.Hour)
		a.RetainsLogic = unruly
		return
	}
	a.Remaining = new(a.Duration)
	if g.oneIn(4) {
		a.Resume = g.moment()
	}
	_, finish := work(a, slices.MaxFunc([]time.Time{a.Start, a.Project.StatusDate}, time.Time.Compare), time.Time{})
	a.Finish = finish
}

// makeUnruly returns the summary of the activities that follow.
func (g generator) makeUnruly(a, summary *planner.Activity) *planner.Activity {
	for range g.IntN(3) {
		bound := pick(g, planner.NoEarlier, planner.NoLater, planner.Exactly)
		a.Constraints = append(a.Constraints, planner.Constraint{Bound: bound, End: pick(g, temporal.Start, temporal.Finish), At: g.moment().AddDate(0, 0, -3)})
	}
	a.RetainsLogic = g.oneIn(2)
	if a.Duration == 0 {
		a.Milestone = pick(g, "", v1alpha1.StartMilestone, v1alpha1.FinishMilestone)
		a.Calendar = pick(g, a.Calendar, nil)
	}
	switch g.IntN(10) {
	case 0:
		a.Kind = planner.Inactive
	case 1, 2:
		a.Kind, a.Parent = planner.Summary, nil
		return a
	}
	return summary
}

// isOpen reports whether a calendar works in the tick that begins at a moment.
func isOpen(c *planner.Calendar, moment time.Time) bool {
	minute := moment.Hour()*60 + moment.Minute()
	return slices.ContainsFunc(c.On(calendar.DayOf(moment)), func(s calendar.Shift) bool { return s.From <= minute && minute < s.To })
}

func worksAt(a *planner.Activity, moment time.Time) bool {
	return isOpen(a.Calendar, moment) && (a.CalendarRule == planner.OwnCalendar || a.Duration == 0 ||
		!slices.ContainsFunc(a.Assignments, func(x planner.Assignment) bool {
			return x.Resource.Calendar != nil && !isOpen(x.Resource.Calendar, moment)
		}))
}

// work returns the first time for an activity that starts and finishes no sooner than two moments.
func work(a *planner.Activity, start, notUntil time.Time) (time.Time, time.Time) {
	for ; ; start = start.Add(tick) {
		if !worksAt(a, start) && (a.Duration > 0 || !worksAt(a, start.Add(-tick))) {
			continue
		}
		finish := start
		for left := time.Duration(a.Duration) * time.Minute; left > 0; finish = finish.Add(tick) {
			if worksAt(a, finish) {
				left -= tick
			}
		}
		if !finish.Before(notUntil) {
			return start, finish
		}
	}
}

func afterLag(link planner.Link, moment time.Time) time.Time {
	for left := time.Duration(link.Lag) * time.Minute; left > 0; moment = moment.Add(tick) {
		if isOpen(link.Calendar, moment) {
			left -= tick
		}
	}
	for left := time.Duration(link.Lag) * time.Minute; left < 0; {
		if moment = moment.Add(-tick); isOpen(link.Calendar, moment) {
			left += tick
		}
	}
	return moment
}

type span struct{ start, finish time.Time }

// forwardPass dates the work to come, tick by tick, with resources ignored. A model cannot tell
// moments apart that have none of its axis between them, so a limit counts as the first of those.
func forwardPass(file *planner.File, axis *calendar.Calendar) map[*planner.Activity]span {
	isIdle := func(moment time.Time) bool { return axis.Elapsed(moment) == axis.Elapsed(moment.Add(tick)) }
	dates := map[*planner.Activity]span{}
	for _, a := range file.Activities {
		if a.Finished {
			dates[a] = span{a.Start, a.Finish}
			continue
		}
		starts, finishes := []time.Time{a.Project.Start, a.Project.StatusDate, a.Resume}, []time.Time{monday}
		for _, constraint := range a.Constraints {
			if constraint.Bound == planner.NoEarlier && !a.Started {
				starts = append(starts, constraint.At)
			}
		}
		for _, link := range a.Links {
			from := dates[link.From].finish
			if strings.HasPrefix(string(link.Type), "Start") {
				if from = dates[link.From].start; link.From.Started {
					from = link.From.Start
				}
			}
			if strings.HasSuffix(string(link.Type), "Start") {
				starts = append(starts, afterLag(link, from))
			} else {
				finishes = append(finishes, afterLag(link, from))
			}
		}
		if a.Duration == 0 {
			starts = append(starts, finishes...)
		}
		notBefore, notUntil := slices.MaxFunc(starts, time.Time.Compare), slices.MaxFunc(finishes, time.Time.Compare)
		for isIdle(notBefore.Add(-tick)) {
			notBefore = notBefore.Add(-tick)
		}
		for isIdle(notUntil.Add(-tick)) {
			notUntil = notUntil.Add(-tick)
		}
		start, finish := work(a, notBefore, notUntil)
		for axis.Elapsed(start) != math.Floor(axis.Elapsed(start)) && !worksAt(a, finish.Add(-2*tick)) {
			start, finish = work(a, start.Add(tick), notUntil) // To end after a moment in closed time takes a whole period.
		}
		if a.Duration == 0 && axis.Elapsed(notBefore) <= 0 { // Every calendar is open before period 0.
			start, finish = notBefore, notBefore
		}
		dates[a] = span{start, finish}
	}
	return dates
}

func eachRandomFile(t *testing.T, count int, unruly bool, check func(*testing.T, *planner.File, planner.Lowered)) {
	t.Helper()
	for seed := range uint64(count) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := generator{rand.New(rand.NewPCG(seed, 1))}
			file := g.file(unruly)
			var options planner.Options
			if unruly {
				options.TimeUnit = pick(g, "", "", v1alpha1.Hour, v1alpha1.Day, v1alpha1.Week)
				file.NestsSummaryEnds = g.oneIn(2)
			}
			lowered, err := file.Lower(options)
			if err != nil {
				t.Fatal(err)
			}
			check(t, file, lowered)
		})
	}
}

func TestAnyToolsFileHasAPlanThatCanBeWrittenBack(t *testing.T) {
	eachRandomFile(t, 150, true, func(t *testing.T, _ *planner.File, lowered planner.Lowered) {
		placements, err := lowered.Placements(lowered.Model, plannertest.Solve(t, lowered.Model).Front[0].Activities)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range placements {
			if p.Finish.Before(p.Start) || p.Start.Year() != monday.Year() && p.Start.Year() != monday.Year()+1 {
				t.Errorf("%s is placed from %v to %v", p.Activity.Name, p.Start, p.Finish)
			}
		}
	})
}

func TestWithResourcesIgnoredTheDatesAreThoseOfAForwardPass(t *testing.T) {
	eachRandomFile(t, 150, false, func(t *testing.T, file *planner.File, lowered planner.Lowered) {
		axis := plannertest.Calendar(t, lowered.Model)
		want := forwardPass(file, axis)
		got := map[string]v1alpha1.PlannedActivity{}
		plan := plannertest.Earliest(t, lowered.Model)
		for _, row := range plan {
			got[strings.TrimSuffix(row.Name, " (part 2)")] = row
		}
		for _, a := range file.Activities {
			row := got[a.Name]
			if !a.Finished && axis.Elapsed(want[a].finish) != float64(row.Finish) || !a.Started && axis.Elapsed(want[a].start) != float64(row.Start) {
				from, to := axis.Times(row.Start, row.Finish)
				t.Fatalf("%s runs from %v to %v, want %v to %v", row.Name, from, to, want[a].start, want[a].finish)
			}
		}
	})
}

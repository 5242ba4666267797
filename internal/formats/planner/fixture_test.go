package planner_test

import (
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// monday is when every test's project starts.
var monday = time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)

func newCalendar(name string, week calendar.Week, exceptions map[calendar.Day]calendar.Shifts) *planner.Calendar {
	timetable, err := calendar.NewTimetable(week, exceptions)
	if err != nil {
		panic(err)
	}
	return &planner.Calendar{Name: name, Timetable: timetable}
}

// day is the working minutes of a day in office hours.
const day = 480

// at returns a moment of March 2027.
func at(dayOfMonth, hour int) time.Time {
	return monday.AddDate(0, 0, dayOfMonth-1).Add(time.Duration(hour) * time.Hour)
}

var everyDay = newCalendar("every day", calendar.Week{
	planner.OfficeHours, planner.OfficeHours, planner.OfficeHours, planner.OfficeHours, planner.OfficeHours, planner.OfficeHours, planner.OfficeHours,
}, nil)

// fixture builds a file of one project.
type fixture struct {
	planner.File
	project planner.Project
	options planner.Options
}

func newFixture() *fixture { return &fixture{project: planner.Project{Name: "p", Start: monday}} }

// task adds an activity of some days on the standard calendar.
func (f *fixture) task(name string, days float64, links ...planner.Link) *planner.Activity {
	a := &planner.Activity{Name: name, Project: &f.project, Links: links, RetainsLogic: true}
	a.Duration, a.Calendar = int64(days*day), planner.Standard
	f.Activities = append(f.Activities, a)
	return a
}

// underWay adds an activity that started on the first day, and has some days left at the status date of 3 March.
func (f *fixture) underWay(name string, days int64, links ...planner.Link) *planner.Activity {
	a := f.task(name, float64(days+2), links...)
	a.Started, a.Start, a.Remaining, f.project.StatusDate = true, monday, new(days*day), at(3, 0)
	return a
}

func (f *fixture) resource(name string, units float64, users ...*planner.Activity) *planner.Resource {
	r := &planner.Resource{Name: name, Units: planner.Levels{{Value: units}}}
	for _, a := range users {
		a.Assignments = append(a.Assignments, planner.Assignment{Resource: r, Units: 1})
	}
	f.Resources = append(f.Resources, r)
	return r
}

func after(a *planner.Activity) planner.Link { return link(a, v1alpha1.FinishToStart, 0) }

func link(from *planner.Activity, linkType v1alpha1.LinkType, days int64) planner.Link {
	return planner.Link{From: from, Type: linkType, Lag: days * day, Calendar: from.Calendar}
}

func finish(a *planner.Activity, start, finish time.Time) *planner.Activity {
	a.Started, a.Finished, a.Start, a.Finish = true, true, start, finish
	return a
}

func closed(name string, first time.Time, days int) *planner.Calendar {
	exceptions := map[calendar.Day]calendar.Shifts{}
	for i := range calendar.Day(days) {
		exceptions[calendar.DayOf(first)+i] = nil
	}
	return newCalendar(name, planner.Standard.Week(), exceptions)
}

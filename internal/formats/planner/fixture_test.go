package planner_test

import (
	"time"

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

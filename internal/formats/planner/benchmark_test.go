package planner_test

import (
	"fmt"
	"testing"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
)

// largeFile has 20,000 activities, a third of them finished, and 1,000 resources with calendars of their own.
func largeFile() *fixture {
	const activities, resources, chains = 20_000, 1000, 100
	f := newFixture()
	for r := range calendar.Day(resources) {
		exceptions := map[calendar.Day]calendar.Shifts{calendar.DayOf(monday) + r: nil}
		for holiday := range calendar.Day(200) {
			exceptions[calendar.DayOf(monday)+37*holiday+5] = nil
		}
		f.resource(fmt.Sprint("r", r), 1).Calendar = newCalendar(fmt.Sprint("c", r), planner.Standard.Week(), exceptions)
	}
	for i := range activities {
		a := f.task(fmt.Sprint("a", i), float64(1+i%5)/2)
		a.CalendarRule = planner.AllCalendars
		a.Assignments = []planner.Assignment{{Resource: f.Resources[i%resources], Units: 1}, {Resource: f.Resources[i*7%resources], Units: 1}}
		if i >= chains {
			a.Links = []planner.Link{after(f.Activities[i-chains])}
		}
		if i < activities/3 {
			finish(a, at(1+i/chains*7, 8), at(4+i/chains*7, 17))
		}
	}
	return f
}

func BenchmarkLower(b *testing.B) {
	for b.Loop() {
		if _, err := largeFile().Lower(planner.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkPlacements(b *testing.B) {
	lowered, err := largeFile().Lower(planner.Options{})
	if err != nil {
		b.Fatal(err)
	}
	plan := plannertest.Earliest(b, lowered.Model)
	for b.Loop() {
		if _, err := lowered.Placements(lowered.Model, plan); err != nil {
			b.Fatal(err)
		}
	}
}

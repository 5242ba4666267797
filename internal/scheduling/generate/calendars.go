package generate

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

const firstMonday = "2027-01-04"

// firstDays returns so many days of the week, from Monday on.
func firstDays(count int) []v1alpha1.Weekday {
	return []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}[:count]
}

// calendars returns those of which an instance takes the first few.
func calendars() []v1alpha1.NamedCalendar {
	return []v1alpha1.NamedCalendar{
		{Name: "five days", Workdays: firstDays(5)},
		{Name: "six days", Workdays: firstDays(6)},
		{Name: "seven days", Workdays: firstDays(7)},
		{Name: "four days", Workdays: firstDays(4)},
		{Name: "rota", Cycle: &v1alpha1.Cycle{Length: 14, Open: []v1alpha1.PeriodSpan{{From: 0, To: 10}}}},
	}
}

// addCalendars makes the periods the days of whole weeks, and puts each activity on one of some calendars.
func addCalendars(random *search.Rand, model *v1alpha1.Scheduling, count int) {
	model.Calendar = &v1alpha1.Calendar{Start: firstMonday, Unit: v1alpha1.Day, Workdays: firstDays(7)}
	model.Calendars = calendars()[:count]
	for _, p := range model.Projects {
		for j := range p.Activities {
			p.Activities[j].Calendar = search.Pick(random, model.Calendars).Name
		}
	}
}

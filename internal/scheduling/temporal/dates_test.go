package temporal_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func TestAnActivityHasTheDatesOfItsOwnCalendar(t *testing.T) {
	const wednesday, friday, saturday, monday = "2027-03-03", "2027-03-05", "2027-03-06", "2027-03-08"
	spec := &v1alpha1.Scheduling{
		Calendar: &v1alpha1.Calendar{Start: "2027-03-01", Workdays: []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}},
		Calendars: []v1alpha1.NamedCalendar{
			{Name: "office", Holidays: []v1alpha1.Date{}},
			{Name: "once", Workdays: []v1alpha1.Weekday{}, SpecialDays: []v1alpha1.SpecialDay{{Date: friday}}},
			{Name: "late", Closed: []v1alpha1.PeriodSpan{{From: 0, To: 2}}},
		},
	}
	axis, err := calendar.New(*spec.Calendar)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name, calendar string
		milestone      v1alpha1.MilestoneKind
		run            interval
		from, to       string
	}{
		{"work over a weekend", "office", "", interval{4, 8}, friday, monday},
		{"a milestone on Friday evening", "office", "", interval{5, 5}, monday, monday},
		{"the same with no calendar", "", "", interval{5, 5}, saturday, saturday},
		{"a Start milestone", "office", v1alpha1.StartMilestone, interval{7, 7}, monday, monday},
		{"a Finish milestone on Friday evening", "office", v1alpha1.FinishMilestone, interval{5, 5}, friday, friday},
		{"the same on Monday morning", "office", v1alpha1.FinishMilestone, interval{7, 7}, monday, monday},
		{"the same with no calendar", "", v1alpha1.FinishMilestone, interval{5, 5}, friday, friday},
		{"a Finish milestone with nothing to close", "late", v1alpha1.FinishMilestone, interval{2, 2}, wednesday, wednesday},
		{"a milestone with nothing to open", "once", "", interval{5, 5}, saturday, saturday},
	} {
		// A horizon opens the calendars after it, which must change no date.
		for _, horizon := range []period{c.run.Finish, 100} {
			w, err := temporal.NewWorkingTime(spec)
			if err != nil {
				t.Fatal(err)
			}
			w.SetHorizon(horizon)
			if from, to := temporal.Dates(&v1alpha1.Activity{Milestone: c.milestone}, w.Named(c.calendar), c.run, axis.Span); from != c.from || to != c.to {
				t.Errorf("%s, with the horizon %d: got %s to %s, want %s to %s", c.name, horizon, from, to, c.from, c.to)
			}
		}
	}
}

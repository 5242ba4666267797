package mspdi_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
)

// randomFile returns a file with progress out of sequence, overloads, deadlines, leave, summaries and odd times.
func randomFile(rng *rand.Rand) string {
	randomDate := func() string {
		return fmt.Sprintf("2027-01-%02dT%02d:%02d:00", 1+rng.IntN(28), rng.IntN(24), 15*rng.IntN(4))
	}
	var rows, assigned []string
	const groups, inGroup = 3, 5
	for uid := 1; uid <= groups*inGroup; uid++ {
		summary := uid - (uid-1)%inGroup
		fields := "OutlineLevel=1"
		if uid != summary {
			fields = "OutlineLevel=2 " + []string{
				"", "CalendarUID=2", "DurationFormat=8", "ActualStart=" + randomDate(), "Manual=1 Start=" + randomDate(), "ConstraintType=6 ConstraintDate=" + randomDate(),
				"Deadline=" + randomDate(), "ConstraintType=2 ConstraintDate=" + randomDate(), "Active=0",
			}[rng.IntN(9)]
		}
		var links string
		for from := 1; from < uid; from++ {
			if from != summary && rng.IntN(5) == 0 {
				links += after(from, fmt.Sprintf("Type=%d LinkLag=%d LagFormat=%d", rng.IntN(4), 1200*(rng.IntN(9)-4), 7+rng.IntN(2)))
			}
		}
		rows = append(rows, task(uid, rng.IntN(40), fields, links))
		assigned = append(assigned, fmt.Sprintf("TaskUID=%d ResourceUID=%d Units=%g", uid, 1+rng.IntN(2), 3*rng.Float64()))
	}
	return project(
		calendars("", in("Calendar", tags("UID=2 BaseCalendarUID=0"), exception("01-07", "01-12", "DayWorking=0"),
			in("WeekDays", in("WeekDay", tags("DayType=7 DayWorking=1"), times("06:00", "13:30"))))),
		tasks(rows...), assignments(assigned...),
		in("Resources", resource("UID=1 Name=Ann CalendarUID=2"), resource("UID=2 Name=Crew",
			in("AvailabilityPeriods", available("2027-01-06", "2027-01-15", "2"), available("2027-02-01", "2049-12-31", "0.5")))))
}

func TestAnUntidyFileHasAPlanThatExportsWithItsDates(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			unit := []v1alpha1.TimeUnit{"", v1alpha1.Day, v1alpha1.Week}[seed%3]
			solve := func(text string) (*v1alpha1.Scheduling, []v1alpha1.PlannedActivity) {
				model, _, err := mspdi.Read(text, planner.Options{TimeUnit: unit})
				if err != nil {
					t.Fatal(err)
				}
				return model, plannertest.Solve(t, model).Front[0].Activities
			}
			text := randomFile(rand.New(rand.NewPCG(seed, 0)))
			solve(text)
			// Fixed work may read back otherwise: an export keeps actual dates unrounded, and a
			// mandatory date is soft once it follows a milestone that the export has added as a task.
			model, plan := solve(strings.NewReplacer("ActualStart", "CreateDate", "<ConstraintType>2", "<ConstraintType>4").Replace(text))
			plannertest.CheckExport(t, model, plan)
		})
	}
}

package check_test

import (
	"fmt"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func BenchmarkTwentyThousandActivitiesInHoursOverFiveYears(b *testing.B) {
	const activities, hours, resources = 20_000, 5 * 365 * 24, 20
	problem := problemOf(b, byHours+`
  - {name: office, workingTimes: [{from: "08:00", to: "12:00"}, {from: "13:00", to: "17:00"}], holidays: [2031-12-25]}
  - {name: daylight, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun], workingTimes: [{from: "06:00", to: "20:00"}]}
  - {name: rota, cycle: {length: 192, open: [{from: 0, to: 96}]}}`)
	for r := range resources {
		problem.Resources = append(problem.Resources, v1alpha1.Resource{Name: fmt.Sprint(r), Capacity: activities})
	}
	workingTime, err := temporal.NewWorkingTime(problem)
	if err != nil {
		b.Fatal(err)
	}
	rand, project := search.NewRand(1, 0), &problem.Projects[0]
	var plan rows
	for j := range activities {
		a := v1alpha1.Activity{
			Name: fmt.Sprint(j), Duration: new(int32(1 + rand.IntN(80))), Calendar: search.Pick(rand, problem.Calendars).Name,
			Needs: map[string]float64{fmt.Sprint(rand.IntN(resources)): 1, fmt.Sprint(rand.IntN(resources)): 2},
		}
		if j > 0 {
			a.Links = []v1alpha1.Link{{Activity: fmt.Sprint(j - 1), Type: v1alpha1.StartToStart, Lag: -200, Calendar: a.Calendar}}
		}
		run := workingTime.ProcessingTime(&a, temporal.ModesOf(&a)[0]).StartingAt(int32(j * hours / activities))
		project.Activities = append(project.Activities, a)
		plan = append(plan, v1alpha1.PlannedActivity{Project: project.Name, Name: a.Name, Start: run.Start, Finish: run.Finish})
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, broken := check.Plan(problem, plan); len(broken) > 0 {
			b.Fatal(broken[0])
		}
	}
}

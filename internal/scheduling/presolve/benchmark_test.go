package presolve_test

import (
	"fmt"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
)

// linked returns a problem in which each activity has some links to others shortly before it.
func linked(activities, links int, link func(rand *search.Rand, from, to int) v1alpha1.Link) *v1alpha1.Scheduling {
	const resources, reach = 4, 100
	rand := search.NewRand(1, 0)
	spec := &v1alpha1.Scheduling{Projects: []v1alpha1.Project{{Name: "p"}}}
	for r := range resources {
		spec.Resources = append(spec.Resources, v1alpha1.Resource{Name: fmt.Sprint(r), Capacity: 30})
	}
	for j := range activities {
		a := v1alpha1.Activity{Name: fmt.Sprint(j), Duration: new(int32(1 + rand.IntN(10))), Needs: map[string]float64{fmt.Sprint(j % resources): float64(1 + rand.IntN(9))}}
		for range min(j, links) {
			from := j - 1 - rand.IntN(min(j, reach))
			l := link(rand, from, j)
			l.Activity = fmt.Sprint(from)
			a.Links = append(a.Links, l)
		}
		spec.Projects[0].Activities = append(spec.Projects[0].Activities, a)
	}
	return spec
}

// around returns lags that are tight around a plan which starts an activity in every third period.
func around(rand *search.Rand, from, to int) v1alpha1.Link {
	apart := int32(3 * (to - from))
	return v1alpha1.Link{Type: v1alpha1.StartToStart, Lag: apart - int32(rand.IntN(50)), MaxLag: new(apart + int32(rand.IntN(50)))}
}

func BenchmarkPresolveAndBound(b *testing.B) {
	onCalendars := linked(20_000, 3, func(*search.Rand, int, int) v1alpha1.Link { return v1alpha1.Link{} })
	for c := range int32(5) {
		onCalendars.Calendars = append(onCalendars.Calendars, v1alpha1.NamedCalendar{
			Name: fmt.Sprint(c), Cycle: &v1alpha1.Cycle{Length: 24, Open: []v1alpha1.PeriodSpan{{From: c, To: 10 + 3*c}}},
		})
	}
	for j := range onCalendars.Projects[0].Activities {
		onCalendars.Projects[0].Activities[j].Calendar = fmt.Sprint(j % 5)
	}
	for _, c := range []struct {
		name string
		spec *v1alpha1.Scheduling
	}{
		{"300 activities with maximum lags", linked(300, 30, around)},
		{"1000 activities with maximum lags", linked(1000, 30, around)},
		{"20000 activities on five calendars", onCalendars},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				in, err := scheduling.Compile(c.spec)
				if err != nil {
					b.Fatal(err)
				}
				b.StartTimer()
				if err := presolve.Apply(in); err != nil {
					b.Fatal(err)
				}
				presolve.Bound(in, scheduling.ObjectivesNamed(scheduling.Makespan)[0])
			}
		})
	}
}

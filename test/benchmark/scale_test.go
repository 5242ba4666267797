package benchmark

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/generate"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// portfolio returns a problem of projects with 30 activities each, whose objective is makespan.
func portfolio(b *testing.B, activities int, change func(*generate.Settings)) v1alpha1.SchedulingProblemSpec {
	b.Helper()
	settings := generate.Defaults()
	settings.Projects, settings.Activities = activities/30, []int{30}
	change(&settings)
	model, err := generate.Scheduling(settings)
	if err != nil {
		b.Fatal(err)
	}
	return v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: model}, Objectives: []v1alpha1.ObjectiveName{scheduling.Makespan}}
}

func eachMode(model *v1alpha1.Scheduling, change func(j int, mode *v1alpha1.Mode)) {
	j := 0
	for _, project := range model.Projects {
		for _, activity := range project.Activities {
			for m := range activity.Modes {
				change(j, &activity.Modes[m])
			}
			j++
		}
	}
}

// medianSearch solves five times, since the shortest of these searches is too short to time once.
func medianSearch(b *testing.B, spec v1alpha1.SchedulingProblemSpec, stop v1alpha1.Stop) timedResult {
	b.Helper()
	results := make([]timedResult, 5)
	for i := range results {
		results[i] = solveWith(b, spec, heuristic, stop)
	}
	slices.SortFunc(results, func(x, y timedResult) int { return cmp.Compare(x.searching, y.searching) })
	return results[len(results)/2]
}

func microsecondsEach(r timedResult) float64 {
	return r.searching.Seconds() * 1e6 / float64(r.Evaluations)
}

// BenchmarkScale grows a portfolio in two ways: with its capacities, and on the same
// ones, so that the plan gets longer instead.
func BenchmarkScale(b *testing.B) {
	// Peak memory is the process's, so it is true only of the first growth.
	for _, growth := range []struct {
		name     string
		strength func(activities int) float64
	}{
		{"wider", func(int) float64 { return 0.05 }},
		{"longer", func(activities int) float64 { return 0.05 * 600 / float64(activities) }},
	} {
		for _, activities := range []int{600, 6000, 20_000} {
			b.Run(fmt.Sprint(growth.name, "/", activities), func(b *testing.B) {
				spec := portfolio(b, activities, func(s *generate.Settings) { s.Renewable.Strength = new(growth.strength(activities)) })
				began := time.Now()
				solveWith(b, spec, auto, evaluations(3)).makespan(b)
				b.ReportMetric(time.Since(began).Seconds(), "s-to-first-plan")
				r := medianSearch(b, spec, evaluations(1000))
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(r.makespan(b), "makespan")
				b.ReportMetric(microsecondsEach(r), "µs/evaluation")
				b.ReportMetric(float64(len(r.Front[0].Activities)), "activities")
				reportStopLatency(b, spec)
				b.ReportMetric(peakMegabytes(b), "peak-MB") // Last, so that it covers the default settings.
			})
		}
	}
}

// reportStopLatency says how long a checked result takes, once the time is up or the user has had enough.
func reportStopLatency(b *testing.B, spec v1alpha1.SchedulingProblemSpec) {
	b.Helper()
	const patience = time.Second
	lateness := func(ctx context.Context, stop time.Duration, cancel func()) float64 {
		spec.Solver.Stop = within(stop)
		problem, err := solve.Compile("benchmark", spec)
		if err != nil {
			b.Fatal(err)
		}
		began := time.Now()
		defer time.AfterFunc(patience, cancel).Stop()
		if result, err := problem.Solve(ctx, solve.LocalOptions{Threads: 1}); err != nil || len(result.Front) == 0 {
			b.Fatal("no plan: ", err)
		}
		return float64((time.Since(began) - patience).Milliseconds())
	}
	b.ReportMetric(lateness(b.Context(), patience, func() {}), "ms-past-the-limit")
	ctx, interrupt := context.WithCancel(b.Context())
	b.ReportMetric(lateness(ctx, time.Hour, interrupt), "ms-after-interrupt")
}

// BenchmarkShapes gives 600 activities each of the shapes for which the schedule generation scheme has a path.
func BenchmarkShapes(b *testing.B) {
	stretch := func(factor int32) func(*v1alpha1.Scheduling) {
		return func(model *v1alpha1.Scheduling) {
			eachMode(model, func(j int, mode *v1alpha1.Mode) { mode.Duration = mode.Duration*factor - int32(j)%factor })
		}
	}
	magnify := func(factor float64) func(*v1alpha1.Scheduling) {
		return func(model *v1alpha1.Scheduling) {
			for r := range model.Resources {
				model.Resources[r].Capacity *= factor
			}
			eachMode(model, func(j int, mode *v1alpha1.Mode) {
				for name := range mode.Needs {
					mode.Needs[name] = max(0, mode.Needs[name]*factor-float64(j%7))
				}
			})
		}
	}
	for _, c := range []struct {
		name   string
		change func(*v1alpha1.Scheduling)
	}{
		{"plain", func(*v1alpha1.Scheduling) {}},
		{"days-in-hours", stretch(8)},
		{"weeks-in-hours", stretch(40)},
		{"days-in-minutes", stretch(480)},
		{"amounts-in-hundreds", magnify(100)},
		{"amounts-in-millions", magnify(1e6)},
		{"300-resources", func(model *v1alpha1.Scheduling) {
			const people = 300
			for r := range people {
				model.Resources = append(model.Resources, v1alpha1.Resource{Name: fmt.Sprint("person ", r), Capacity: 1})
			}
			eachMode(model, func(j int, mode *v1alpha1.Mode) { mode.Needs[fmt.Sprint("person ", j*7%people)] = 1 })
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			spec := portfolio(b, 600, func(s *generate.Settings) { s.Renewable.Strength = new(0.05) })
			c.change(spec.Scheduling)
			r := medianSearch(b, spec, evaluations(3000))
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(r.makespan(b), "makespan")
			b.ReportMetric(microsecondsEach(r), "µs/evaluation")
		})
	}
}

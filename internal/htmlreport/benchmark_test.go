package htmlreport_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// BenchmarkLargeReport times a front of 100 plans with 6,000 activities: in many
// projects, which start closed, and in one, whose rows are all in the page.
// Each is counted in days, and in hours on five calendars.
func BenchmarkLargeReport(b *testing.B) {
	const activities, plans, switches = 6000, 100, 9
	// Both times run until the page has been painted.
	const (
		loaded   = `async () => { await (` + nextPaint + `)(); return performance.now(); }`
		switched = `async plan => {
			const began = performance.now();
			(` + selectPlan + `)(plan);
			await (` + nextPaint + `)();
			return performance.now() - began;
		}`
	)
	for _, size := range []struct {
		projects int
		unit     v1alpha1.TimeUnit
	}{{50, v1alpha1.Day}, {1, v1alpha1.Day}, {50, v1alpha1.Hour}, {1, v1alpha1.Hour}} {
		b.Run(fmt.Sprint(size.projects, "-projects-", size.unit), func(b *testing.B) {
			problem := generated(b, size.projects, activities/size.projects)
			problem.Spec.Scheduling.Calendar = &v1alpha1.Calendar{Start: "2027-01-04"}
			if size.unit == v1alpha1.Hour {
				problem = onFiveCalendars(problem)
			}
			problem.Spec.Objectives = sixObjectives
			// One task reports only some twenty plans of this size.
			problem.Spec.Solver = v1alpha1.Solver{
				Algorithms: []v1alpha1.Algorithm{{Name: "auto", Replicas: new(int32(12))}},
				Stop:       v1alpha1.Stop{Evaluations: new(int64(1000))},
			}
			result := solvedAsGiven(b, problem)
			if len(result.Front) != plans {
				b.Fatalf("the front has %d plans", len(result.Front))
			}
			var html []byte
			for b.Loop() {
				html = pageOf(b, result)
			}
			b.ReportMetric(float64(len(html))/1e6, "MB")

			page := newTab(b)
			page.do(chromedp.Navigate(save(b, html)))
			b.ReportMetric(call[float64](page, loaded), "load-ms")
			call[bool](page, `() => { document.querySelector("#schedule").scrollIntoView(); return true; }`)
			times := make([]float64, switches)
			for i := range times {
				times[i] = call[float64](page, switched, (recommendedIn(result)+1+i*plans/switches)%plans)
			}
			slices.Sort(times)
			b.ReportMetric(times[switches/2], "switch-ms")
		})
	}
}

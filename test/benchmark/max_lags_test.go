package benchmark

import (
	"fmt"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// BenchmarkMaxLags solves the RCPSP/max sets, in which even a first plan is hard to find.
// An instance has a best known makespan unless it is known to be infeasible.
func BenchmarkMaxLags(b *testing.B) {
	for _, c := range []struct {
		set   string
		limit time.Duration
	}{{"j30", time.Second}, {"ubo50", 2 * time.Second}, {"ubo100", 2 * time.Second}} {
		b.Run(fmt.Sprint(c.set, "/", c.limit), func(b *testing.B) {
			var feasible, planned, calledInfeasible, infeasible, proved, gaps float64
			for _, in := range readSet(b, "rcpsp-max/"+c.set+"/*.sch") {
				r := solveWith(b, in.spec, auto, within(c.limit))
				if in.bestKnown == 0 {
					infeasible++
					if r.Outcome == v1alpha1.Infeasible {
						proved++
					} else if len(r.Front) > 0 {
						b.Errorf("%s is known to be infeasible, but got a plan", in.path)
					}
					continue
				}
				feasible++
				if r.Outcome == v1alpha1.Infeasible {
					calledInfeasible++
					b.Errorf("%s has a plan, despite the proof that %s", in.path, r.Message)
				} else if len(r.Front) > 0 {
					planned++
					gaps += percentOver(r.makespan(b), in.bestKnown)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(feasible, "feasible")
			b.ReportMetric(planned, "with-a-plan")
			b.ReportMetric(calledInfeasible, "falsely-infeasible")
			b.ReportMetric(infeasible, "infeasible")
			b.ReportMetric(proved, "proved-infeasible")
			b.ReportMetric(gaps/planned, "%-over-best-known")
		})
	}
}

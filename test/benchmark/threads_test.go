package benchmark

import (
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/portfolio/texttest"
)

// BenchmarkTwoThreads does what bench does with --threads 1 and 2, from making the instances
// to the summary. They take turns, so that a change in the machine's load meets both. It
// needs two idle cores.
func BenchmarkTwoThreads(b *testing.B) {
	const turns = 4
	c, inputs := expand(b, *texttest.Read[v1alpha1.Experiment](b, `
instances: [{generate: {model: scheduling, count: 20, parameters: {projects: 4, activities: 15}}}]
algorithms: [{name: auto, parameters: {exactShare: "0"}}, {name: nsga2}]
stops: [{evaluations: 5000}]
seeds: 3`))
	spent := map[int]time.Duration{}
	for range turns {
		for threads := 1; threads <= 2; threads++ {
			began := time.Now()
			rows, err := c.RunLocally(b.Context(), inputs, campaign.LocalOptions{Threads: threads})
			if err == nil {
				_, err = c.Result(b.Context(), rows)
			}
			spent[threads] += time.Since(began)
			if err != nil || len(rows) != c.Len() || rows[0].Plans == 0 {
				b.Fatalf("there are %d rows of %d, or the first has no plan (%v)", len(rows), c.Len(), err)
			}
		}
	}
	trials := float64(turns * c.Len())
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(trials/spent[1].Seconds(), "runs/s-on-one")
	b.ReportMetric(trials/spent[2].Seconds(), "runs/s-on-two")
	b.ReportMetric(spent[1].Seconds()/spent[2].Seconds(), "times")
}

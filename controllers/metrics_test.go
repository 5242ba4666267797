package controllers_test

import (
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/metrics"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// scrape returns our series, each under its name and its labels' values. Of a
// histogram it returns the count.
func (f *fixture) scrape() map[string]float64 {
	f.Helper()
	families, err := metrics.Registry.Gather()
	f.Must(err)
	series := map[string]float64{}
	for _, family := range families {
		for _, metric := range family.GetMetric() {
			name, isOurs := strings.CutPrefix(family.GetName(), "paretoplan_")
			for _, label := range metric.GetLabel() {
				name += " " + label.GetValue()
			}
			if isOurs {
				series[name] = metric.GetCounter().GetValue() + metric.GetGauge().GetValue() + float64(metric.GetHistogram().GetSampleCount())
			}
		}
	}
	return series
}

// It runs alone, since the managers of a process share their metrics.
func TestMetricsCountRunsTasksAndRejectedPlans(t *testing.T) {
	f := newFixture(t)
	f.Await("the manager leads", func() bool { return f.scrape()["leader"] == 1 })
	before := f.scrape()
	f.Create(withAlgorithms(smallProblem(), "auto", "nsga2"))
	_, job := f.awaitJob()
	forged := f.honestReport(job, 1)
	forged.Plans[0].Values[0], forged.Plans[1].Values[0] = 1, 2

	f.report(job, 1, v1alpha1.TaskDone, f.pack(forged))
	f.Must(cluster.RunJob(f.Context(), job))
	f.awaitEvent(f.await(ready, v1alpha1.ReasonPartiallySolved).Run, "PartiallySolved")

	var grown map[string]float64
	f.Await("the problem and its tasks are counted", func() bool {
		grown = map[string]float64{}
		for name, value := range f.scrape() {
			if value != before[name] {
				grown[name] = value - before[name]
			}
		}
		return grown["problems Ready PartiallySolved"] > 0 && grown["tasks_finished_total nsga2 Failed"] > 0
	})
	wantEqual(f, "the series that grew", grown, map[string]float64{
		"problems Ready PartiallySolved":      1,
		"runs Ready PartiallySolved":          1,
		"runs_started_total":                  1,
		"runs_finished_total PartiallySolved": 1,
		"run_duration_seconds":                1,
		"tasks_finished_total auto Done":      1,
		"tasks_finished_total nsga2 Failed":   1,
		"task_duration_seconds auto":          1,
		"reports_rejected_total":              1,
		"plans_rejected_total":                2,
	})
}

func TestMetricsFollowACampaignsBacklog(t *testing.T) {
	f := newFixture(t)
	backlog, rows := "campaign_backlog_runs "+campaignName+" "+f.Namespace, "campaign_rows_total Feasible"
	before := f.scrape()
	f.Create(smallCampaign(1))
	job := &f.awaitShards(1)[0]
	f.Await("the backlog is all runs", func() bool { return f.scrape()[backlog] == 12 })

	f.Must(cluster.RunJob(f.Context(), job))

	f.Await("the backlog has shrunk by a shard", func() bool {
		now := f.scrape()
		return now[backlog] == 8 && now[rows] == before[rows]+4 && now["campaigns Reconciling Solving"] == 1
	})
}

// stallOneOfEachKind makes a problem, a what-if run and a campaign that cannot go on.
func (f *fixture) stallOneOfEachKind() {
	f.Helper()
	problem, campaign := smallProblem(), smallCampaign(1)
	problem.Name, campaign.Name = "misspelt", "misspelt"
	problem.Spec.Objectives[0] = "makespam"
	campaign.Spec.Objectives = problem.Spec.Objectives
	f.Create(problem)
	f.Create(campaign)
	f.Create(&v1alpha1.SolverRun{ObjectMeta: named("mine"), Spec: v1alpha1.SolverRunSpec{ProblemRef: v1alpha1.ProblemReference{Name: "absent"}}})
}

// awaitStalls waits until the metrics name just these, each as its kind, name and reason.
func (f *fixture) awaitStalls(want ...string) {
	f.Helper()
	f.Await("the stalls are "+strings.Join(want, ", "), func() bool {
		var got []string
		for series := range f.scrape() {
			if labels, isStall := strings.CutPrefix(series, "stalled "); isStall {
				got = append(got, strings.Replace(labels, f.Namespace+" ", "", 1))
			}
		}
		slices.Sort(got)
		return slices.Equal(got, want)
	})
}

func TestMetricsNameWhatIsStalledUntilItIsCuredOrDeleted(t *testing.T) {
	f := newFixture(t)
	refused := smallProblem()
	refused.Spec.Solver.Pods.Labels = map[string]string{"team": "no spaces"}
	f.Create(refused)
	f.stallOneOfEachKind()

	// The refused problem's run is Stalled too, and is not named.
	f.awaitStalls(
		"BenchmarkCampaign misspelt InvalidSpec",
		"SchedulingProblem depot CreateRefused",
		"SchedulingProblem misspelt InvalidSpec",
		"SolverRun mine ProblemNotFound",
	)

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Objectives[0] = "makespam" })
	f.Delete(&v1alpha1.BenchmarkCampaign{ObjectMeta: named("misspelt")})
	f.Delete(&v1alpha1.SchedulingProblem{ObjectMeta: named("misspelt")})
	f.Delete(&v1alpha1.SolverRun{ObjectMeta: named("mine")})
	f.awaitStalls("SchedulingProblem depot InvalidSpec")

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { *spec = smallProblem().Spec })
	f.awaitJob()
	f.awaitStalls()
}

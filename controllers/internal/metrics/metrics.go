// Package metrics defines the operator's Prometheus metrics. Only the gauges of a backlog and
// of a stall name an object. Each has at most one series for it, which is computed from the
// cache and so goes away with the object. No other label holds a user's text.
package metrics

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"sigs.k8s.io/controller-runtime/pkg/client"
	ctrlmetrics "sigs.k8s.io/controller-runtime/pkg/metrics"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
)

var (
	registered = promauto.With(ctrlmetrics.Registry)
	// durations run from a second to a day and a half.
	durations = prometheus.ExponentialBuckets(1, 2, 18)
)

// The metrics that the reconcilers count.
var (
	RunsStarted = registered.NewCounter(prometheus.CounterOpts{
		Name: "paretoplan_runs_started_total", Help: "Runs that have taken their copy of a problem.",
	})
	RunsFinished = registered.NewCounterVec(prometheus.CounterOpts{
		Name: "paretoplan_runs_finished_total", Help: "Runs that have ended, by the reason of their condition.",
	}, []string{"reason"})
	RunDuration = registered.NewHistogram(prometheus.HistogramOpts{
		Name: "paretoplan_run_duration_seconds", Help: "The time from a run's start to its end.", Buckets: durations,
	})
	TasksFinished = registered.NewCounterVec(prometheus.CounterOpts{
		Name: "paretoplan_tasks_finished_total", Help: "The tasks of runs that have ended: Done, Failed or Cancelled.",
	}, []string{"algorithm", "state"})
	TaskDuration = registered.NewHistogramVec(prometheus.HistogramOpts{
		Name: "paretoplan_task_duration_seconds", Help: "The time that a task which is Done spent solving.", Buckets: durations,
	}, []string{"algorithm"})
	ReportsRejected = registered.NewCounter(prometheus.CounterOpts{
		Name: "paretoplan_reports_rejected_total", Help: "Reports left out because they could not be read or a plan failed the checker.",
	})
	PlansRejected = registered.NewCounter(prometheus.CounterOpts{
		Name: "paretoplan_plans_rejected_total", Help: "Reported plans that failed the checker.",
	})
	RowsStored = registered.NewCounterVec(prometheus.CounterOpts{
		Name: "paretoplan_campaign_rows_total", Help: "Rows that campaigns have stored, by their outcome.",
	}, []string{"outcome"})
)

// The gauges that the Collector computes.
var (
	backlogGauge   = prometheus.NewDesc("paretoplan_campaign_backlog_runs", "A campaign's runs that have no row yet.", []string{"namespace", "campaign"}, nil)
	campaignsGauge = prometheus.NewDesc("paretoplan_campaigns", "Campaigns, by the condition that is true.", []string{"condition", "reason"}, nil)
	leaderGauge    = prometheus.NewDesc("paretoplan_leader", "1 on the replica that does the work, and absent on the others.", nil, nil)
	problemsGauge  = prometheus.NewDesc("paretoplan_problems", "Problems, by the condition that is true.", []string{"condition", "reason"}, nil)
	runsGauge      = prometheus.NewDesc("paretoplan_runs", "Runs, by the condition that is true.", []string{"condition", "reason"}, nil)
	stalledGauge   = prometheus.NewDesc("paretoplan_stalled", "1 for each problem, what-if run and campaign that is Stalled.", []string{"kind", "namespace", "name", "reason"}, nil)
)

// Collector counts the problems, runs and campaigns in the cache at each scrape. Only the
// leader does, so that a sum over replicas is right.
type Collector struct{ Cache client.Reader }

// Start implements manager.Runnable.
func (c Collector) Start(ctx context.Context) error {
	err := ctrlmetrics.Registry.Register(c)
	if _, isTaken := errors.AsType[prometheus.AlreadyRegisteredError](err); isTaken {
		return nil // Another manager in this process has the registry.
	}
	if err != nil {
		return err
	}
	<-ctx.Done()
	ctrlmetrics.Registry.Unregister(c)
	return nil
}

// Describe implements prometheus.Collector.
func (Collector) Describe(descriptions chan<- *prometheus.Desc) {
	descriptions <- problemsGauge
	descriptions <- runsGauge
	descriptions <- campaignsGauge
	descriptions <- backlogGauge
	descriptions <- stalledGauge
	descriptions <- leaderGauge
}

// Collect implements prometheus.Collector.
func (c Collector) Collect(series chan<- prometheus.Metric) {
	series <- prometheus.MustNewConstMetric(leaderGauge, prometheus.GaugeValue, 1)

	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	var problems v1alpha1.SchedulingProblemList
	var runs v1alpha1.SolverRunList
	var campaigns v1alpha1.BenchmarkCampaignList
	for _, list := range []client.ObjectList{&problems, &runs, &campaigns} {
		if c.Cache.List(ctx, list, client.UnsafeDisableDeepCopy) != nil {
			return // The cache is not filled yet, and no count is better than a wrong one.
		}
	}

	type key struct {
		metric            *prometheus.Desc
		condition, reason string
	}
	counts := map[key]float64{}
	add := func(metric *prometheus.Desc, health v1alpha1.Health) {
		state := cmp.Or(kube.StateOf(health), kube.State{Condition: v1alpha1.ConditionReconciling, Reason: v1alpha1.ReasonPending})
		counts[key{metric, state.Condition, string(state.Reason)}]++
	}
	for i := range problems.Items {
		problem := &problems.Items[i]
		add(problemsGauge, problem.Status.Health)
		collectStall(series, "SchedulingProblem", problem, problem.Status.Health)
	}
	for i := range runs.Items {
		run := &runs.Items[i]
		add(runsGauge, run.Status.Health)
		// A problem speaks for its current run, and its earlier runs need nobody. The label tells
		// them from what-if runs even after a restore that has dropped their owner.
		if run.Labels[v1alpha1.LabelRevision] == "" {
			collectStall(series, "SolverRun", run, run.Status.Health)
		}
	}
	for i := range campaigns.Items {
		campaign := &campaigns.Items[i]
		add(campaignsGauge, campaign.Status.Health)
		collectStall(series, "BenchmarkCampaign", campaign, campaign.Status.Health)
		if progress := campaign.Status.Progress; progress != nil {
			series <- prometheus.MustNewConstMetric(backlogGauge, prometheus.GaugeValue, float64(progress.Backlog), campaign.Namespace, campaign.Name)
		}
	}
	for k, n := range counts {
		series <- prometheus.MustNewConstMetric(k.metric, prometheus.GaugeValue, n, k.condition, k.reason)
	}
}

// collectStall names an object if it is Stalled.
func collectStall(series chan<- prometheus.Metric, kind string, object client.Object, health v1alpha1.Health) {
	if state := kube.StateOf(health); state.Condition == v1alpha1.ConditionStalled {
		series <- prometheus.MustNewConstMetric(stalledGauge, prometheus.GaugeValue, 1, kind, object.GetNamespace(), object.GetName(), string(state.Reason))
	}
}

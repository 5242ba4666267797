package campaign

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/metrics"
	"github.com/paretoplan/paretoplan/internal/campaign/analysis"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/rowstore"
)

const (
	maxSummaryBytes    = 12 << 10
	maxRecommendations = 8

	// A summary reads every row, so while trials are left it takes a twentieth of the time at most.
	minSummaryInterval = 10 * time.Second
	summaryPauseFactor = 19
)

// rowKeeper stores a campaign's rows, and keeps the status's account of them.
type rowKeeper struct {
	status   *v1alpha1.BenchmarkCampaignStatus
	children kube.Children
	followUp *kube.FollowUp
}

// collect checks what the ended shards have reported, stores the rows, and lets the
// trials that the shards did not reach wait again.
func (k rowKeeper) collect(ctx context.Context, input *protocol.CampaignInput, shards []endedShard) error {
	instances := k.instancesOf(ctx, input)
	var rows []v1alpha1.Row
	reached := make([]int32, len(shards))
	for i, ended := range shards {
		job := shardName(k.children.Owner, ended.shard)
		checked, rejections, err := checkShardReport(input.Campaign, instances, job, ended)
		if err != nil {
			return err
		}
		if len(rejections) > 0 {
			k.followUp.Defer(func() {
				metrics.ReportsRejected.Add(float64(len(rejections)))
				k.children.Client.Warning(ctx, k.children.Owner, kube.EventReportRejected,
					fmt.Sprintf("%s of the Job %s failed the checks, first: %s", kube.Count(len(rejections), "run"), job, rejections[0]))
			})
		}
		rows = append(rows, checked...)
		reached[i] = int32(len(checked))
	}
	if len(rows) > 0 {
		if err := k.store(ctx, rows); err != nil {
			return err
		}
	}
	for i, ended := range shards {
		releaseShard(k.status, ended.shard, reached[i])
	}
	return nil
}

func (k rowKeeper) instancesOf(ctx context.Context, input *protocol.CampaignInput) *protocol.InstanceCache {
	return protocol.NewInstanceCache(input, func(bundle int) (*protocol.Bundle, error) {
		return kube.Load[protocol.Bundle](ctx, k.children, input.Bundles[bundle].Stored)
	})
}

func (k rowKeeper) store(ctx context.Context, rows []v1alpha1.Row) error {
	batches, parts, err := rowstore.Add(kube.BaseName(k.children.Owner)+"-rows", k.status.Rows, rows, k.children.PartGetter(ctx))
	if err != nil {
		return err
	}
	if err := k.children.EnsureParts(ctx, parts); err != nil {
		return err
	}
	k.status.Rows = batches
	if i := slices.IndexFunc(rows, hasFailed); i >= 0 && k.status.Progress.Failed == 0 {
		row := rows[i]
		failure := fmt.Sprintf("the first run to fail was %s on %s with the seed %d: %s", row.Variant, row.Instance, row.Seed, row.Message)
		k.status.Warnings = kube.TruncateWarnings(slices.Insert(k.status.Warnings, 0, failure))
	}
	addToProgress(k.status.Progress, rows)
	k.followUp.Defer(func() {
		for _, row := range rows {
			metrics.RowsStored.WithLabelValues(string(row.Outcome)).Inc()
		}
	})
	return nil
}

func hasFailed(row v1alpha1.Row) bool { return row.Outcome == v1alpha1.RunFailed }

func addToProgress(progress *v1alpha1.CampaignProgress, rows []v1alpha1.Row) {
	for _, row := range rows {
		progress.Seconds += row.Seconds
		if hasFailed(row) {
			progress.Failed++
		}
	}
	progress.Seconds = math.Round(progress.Seconds*1000) / 1000
	progress.Done += int32(len(rows))
	progress.Backlog = progress.Runs - progress.Done
}

// tune returns the input with the second round's variants, as the rows of the first suggest them.
func (k rowKeeper) tune(ctx context.Context, input protocol.CampaignInput) (_ *protocol.CampaignInput, err error) {
	semaphore := k.children.Client.Semaphores.Analysis
	if err := semaphore.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer semaphore.Release(1)
	input.Campaign, err = input.Campaign.Tuned(ctx, rowstore.InOrder(k.status.Rows, k.children.PartGetter(ctx)))
	return &input, err
}

// summarize brings the summary up to date, if it is time to. Only the last summary waits
// for the semaphore, since shards should not wait for another campaign's analysis.
func (k rowKeeper) summarize(ctx context.Context, cached *cachedCampaign) error {
	c := k.children.Client
	done := k.status.Progress.Done
	switch wait := c.Until(cached.nextSummary); {
	case done == cached.summarized:
		return nil
	case k.status.Progress.Backlog == 0:
		if err := c.Semaphores.Analysis.Acquire(ctx, 1); err != nil {
			return err
		}
	case wait > 0:
		k.followUp.RequeueAfter(wait)
		return nil
	case !c.Semaphores.Analysis.TryAcquire(1):
		k.followUp.RequeueAfter(kube.PollInterval)
		return nil
	}
	defer c.Semaphores.Analysis.Release(1)
	began := c.Clock.Now()
	summary, tunings, err := cached.input.Campaign.Summarize(ctx, rowstore.InOrder(k.status.Rows, k.children.PartGetter(ctx)))
	if err != nil {
		return err
	}
	cached.nextSummary = c.Clock.Now().Add(max(minSummaryInterval, summaryPauseFactor*c.Clock.Since(began)))
	k.followUp.Defer(func() { cached.summarized = done })

	k.status.Summary = analysis.Truncate(summary, maxSummaryBytes)
	k.status.Recommendations = nil
	for _, tuning := range kube.First(tunings, maxRecommendations) {
		k.status.Recommendations = append(k.status.Recommendations, v1alpha1.Recommendation{Stop: tuning.Stop, Algorithm: tuning.Algorithm, Verdict: tuning.Verdict()})
	}
	return nil
}

package campaign

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/rowstore"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// addUnlisted adds to the status the batches that a restore has brought, and that the status does
// not list. A backup takes time, during which listed batches are absorbed into new ones and deleted.
// The largest batches come first, so that recount keeps those and drops what they have absorbed.
func (k rowKeeper) addUnlisted(ctx context.Context) error {
	names, err := k.children.PartNames(ctx, "rows")
	if err != nil {
		return err
	}
	listed := len(k.status.Rows)
	for _, batch := range k.status.Rows {
		names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(batch.ConfigMaps, name) })
	}
	for _, parts := range store.GroupParts(names) {
		batch, err := rowstore.Identify(parts, k.children.PartGetter(ctx))
		if err == nil {
			k.status.Rows = append(k.status.Rows, batch)
		} else if !kube.IsLost(err) {
			return err
		}
	}
	if len(k.status.Rows) > listed {
		slices.SortStableFunc(k.status.Rows, func(a, b v1alpha1.StoredRows) int { return cmp.Compare(b.Count, a.Count) })
	}
	return nil
}

// recount works out a campaign's progress and its waiting trials from the rows that can be read.
// It drops the other batches, and any batch or shard with a trial that is accounted for already.
func (k rowKeeper) recount(ctx context.Context, input *protocol.CampaignInput) error {
	status := k.status
	trials := int32(input.Campaign.Len())
	if trials > maxTrials {
		return kube.Errorf(v1alpha1.ReasonLimitExceeded, "the campaign has %d runs, and the limit is %d", trials, maxTrials)
	}
	progress := &v1alpha1.CampaignProgress{Runs: trials, Backlog: trials}
	accounted := make(trialSet, input.Campaign.Ready())
	var kept []v1alpha1.StoredRows
	var dropped []v1alpha1.StoredRows
	for _, batch := range status.Rows {
		rows, err := k.loadBatch(ctx, batch)
		if err != nil && !kube.IsLost(err) {
			return err
		}
		var numbers []int
		for _, row := range rows {
			numbers = append(numbers, row.Run)
		}
		if err != nil || !accounted.addAll(numbers) {
			dropped = append(dropped, batch)
			continue
		}
		kept = append(kept, batch)
		addToProgress(progress, rows)
	}
	status.Rows, status.Progress = kept, progress
	status.Shards = slices.DeleteFunc(status.Shards, func(shard v1alpha1.Shard) bool { return !accounted.addRange(shard.RunRange) })
	status.Waiting = accounted.complement()
	if progress.Backlog > 0 {
		status.CompletionTime = nil
	}
	var lost int32
	for _, batch := range dropped {
		if !accounted.has(int(batch.First)) { // Otherwise a batch that is kept has absorbed it.
			lost += batch.Count
		}
	}
	if lost > 0 {
		status.Summary = v1alpha1.CampaignSummary{}
		k.followUp.Defer(func() {
			k.children.Client.Warning(ctx, k.children.Owner, kube.EventRepaired, fmt.Sprintf("the rows of %s were gone, and those are run again", kube.Count(lost, "run")))
		})
	}
	return nil
}

func (k rowKeeper) loadBatch(ctx context.Context, batch v1alpha1.StoredRows) ([]v1alpha1.Row, error) {
	if err := k.children.CheckParts(ctx, &batch.Stored); err != nil {
		return nil, err
	}
	return rowstore.Load(batch, k.children.PartGetter(ctx))
}

// trialSet says of each trial of the rounds begun so far whether it is in the set.
type trialSet []bool

func (s trialSet) has(trial int) bool { return 0 <= trial && trial < len(s) && s[trial] }

// addAll adds trials, which must be in rising order, unless one is unknown or in the set already.
func (s trialSet) addAll(trials []int) (wereAdded bool) {
	for i, trial := range trials {
		if trial < 0 || trial >= len(s) || s.has(trial) || i > 0 && trial <= trials[i-1] {
			return false
		}
	}
	for _, trial := range trials {
		s[trial] = true
	}
	return len(trials) > 0
}

// addRange is addAll for a range.
func (s trialSet) addRange(trials v1alpha1.RunRange) (wereAdded bool) {
	numbers := make([]int, min(max(int(trials.Count), 0), len(s)+1))
	for i := range numbers {
		numbers[i] = int(trials.First) + i
	}
	return s.addAll(numbers)
}

// complement returns the trials that are not in the set.
func (s trialSet) complement() (ranges []v1alpha1.RunRange) {
	for trial, isIn := range s {
		if !isIn {
			ranges = withRange(ranges, v1alpha1.RunRange{First: int32(trial), Count: 1})
		}
	}
	return ranges
}

package campaign

import (
	"errors"
	"fmt"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	internalcampaign "github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// checkShardReport returns a row for each trial that a shard has reported, and the message
// of each that was rejected. Nothing that a pod wrote is trusted. A damaged report fails
// the shard's first trial, so that even then the campaign makes progress. So does the shard's failure.
func checkShardReport(c *internalcampaign.Campaign, instances *protocol.InstanceCache, job string, ended endedShard) (rows []v1alpha1.Row, rejections []string, _ error) {
	results, damage := protocol.SplitTrialResults(ended.status.Report, ended.shard.Count)
	if damage == nil && len(results) == 0 && ended.status.State == v1alpha1.TaskDone {
		damage = errors.New("the shard is Done, but has reported no run")
	}
	if damage != nil || ended.failure != "" {
		results = make([][]byte, 1)
	}

	for i, packed := range results {
		trial := c.Trial(int(ended.shard.First) + i)
		instance, err := instances.Instance(trial.Instance)
		if err != nil {
			return nil, nil, err
		}
		var result internalcampaign.TrialResult
		unreadable := damage
		if ended.failure != "" {
			result = internalcampaign.FailedTrial(ended.failure)
		} else if unreadable == nil {
			unreadable = result.UnmarshalBinary(packed)
		}
		if errors.Is(unreadable, fault.ErrVersion) {
			return nil, nil, fmt.Errorf("reading the task of the Job %s: %w", job, unreadable)
		}
		if unreadable != nil {
			result = internalcampaign.FailedTrial("its report was rejected: " + unreadable.Error())
		}
		row, isRejected := instance.Check(trial, result)
		rows = append(rows, row)
		if isRejected || unreadable != nil {
			rejections = append(rejections, row.Message)
		}
	}
	return rows, rejections, nil
}

package solverd

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

// checkpointTimeout is the most that a server which is away holds up the trials.
const checkpointTimeout = 5 * time.Second

// shard runs the trials of a campaign's shard, in order.
type shard struct {
	*taskClient

	// report holds the results of the first trials.
	report []byte
	trials int32
	// deaths are those of the pods before this one.
	deaths deaths
	// spent is the time that interrupted pods have spent on the next trial.
	spent time.Duration

	// reportedTrials and reportedAt are of this pod's last checkpoint.
	reportedTrials int32
	reportedAt     time.Time
	// reportBy is the number of trials at which that checkpoint promised the next.
	reportBy int32
}

// runShard runs trials, and returns how to write the final report.
func runShard(ctx context.Context, task *taskClient, dir string) (finalReport func(context.Context) error, failure error) {
	s := &shard{taskClient: task, deaths: deathsIn(task.task.Status, task.task.Spec.Shard.Count)}
	s.adoptStoredReport()
	s.spent = milliseconds(task.task.Status.SpentMilliseconds)
	isDone, failure := s.work(ctx, dir)
	return func(ctx context.Context) error {
		return s.write(ctx, func(status *v1alpha1.SolverTaskStatus) {
			if failure != nil {
				markFailed(status, failure)
			} else if isDone {
				status.State = v1alpha1.TaskDone
				deaths(nil).recordIn(status)
			}
		})
	}, failure
}

// work reports whether the shard is done: it has no trials, room or time left.
func (s *shard) work(ctx context.Context, dir string) (isDone bool, err error) {
	spec := s.task.Spec
	if len(s.deaths) == maxDeaths && s.trials < spec.Shard.Count {
		// The next shard takes the rest, with a Job that has not backed off.
		return true, s.add(campaign.FailedTrial(fmt.Sprintf(
			"%d pods in a row died during this run, as they do when memory runs out; raise it in spec.pods.resources", maxDeaths)))
	}
	input, err := protocol.Read[protocol.CampaignInput](dir, spec.ProblemSHA256)
	if err != nil {
		return false, fmt.Errorf("reading the campaign: %w", err)
	}
	instances := protocol.NewInstanceCache(input, func(bundle int) (*protocol.Bundle, error) {
		return protocol.Read[protocol.Bundle](filepath.Join(dir, protocol.BundleFolder(bundle)), input.Bundles[bundle].SHA256)
	})
	s.log.Info("Running", "first", spec.Shard.First+s.trials, "end", spec.Shard.End(), "deaths", len(s.deaths))

	s.checkpoint(ctx, 1) // One trial shows how long they take.
	for began := time.Now(); s.trials < spec.Shard.Count && protocol.HasRoom(s.report, s.trials) && !s.hasEnded(); {
		if ctx.Err() != nil {
			return false, nil //nolint:nilerr // An interruption is no failure.
		}
		trial := input.Campaign.Trial(int(spec.Shard.First + s.trials))
		instance, err := instances.Instance(trial.Instance)
		if err != nil {
			s.tryWrite(ctx, func(*v1alpha1.SolverTaskStatus) {}) // To give up is not to die at a trial.
			return false, fmt.Errorf("reading an instance: %w", err)
		}
		result, isFinished := s.runTrial(ctx, instance, trial)
		if !isFinished {
			return false, nil
		}
		if err := s.add(result); errors.Is(err, protocol.ErrReportFull) {
			return true, nil
		} else if err != nil {
			return false, err
		}
		if limit := milliseconds(spec.Shard.Milliseconds); limit > 0 && time.Since(began) >= limit {
			return true, nil
		}
		s.checkpointIfDue(ctx)
	}
	return true, nil
}

// runTrial runs one trial, within the administrator's limit.
func (s *shard) runTrial(ctx context.Context, instance *campaign.Instance, trial campaign.Trial) (_ campaign.TrialResult, isFinished bool) {
	limit := timeLimit{total: milliseconds(s.task.Spec.LimitMilliseconds), usedEarlier: s.spent}
	if limit.isUsedUp() {
		return campaign.FailedTrial(limit.reached().Error()), true
	}
	if trial.Stop.Time != nil {
		// Its time is within the limit. Once begun it gets all of it, or one eviction could fail it.
		limit = timeLimit{}
	}
	searching, cancel := limit.enforce(ctx)
	defer cancel()
	began := time.Now()
	result, isFinished := instance.Search(searching, trial)
	s.spent += time.Since(began)
	if !isFinished && ctx.Err() == nil {
		return campaign.FailedTrial(limit.reached().Error()), true
	}
	return result, isFinished
}

// add puts a result into the report. One that no report can hold is a failure.
func (s *shard) add(result campaign.TrialResult) error {
	report, err := protocol.AppendTrialResult(s.report, result)
	if err != nil && (s.trials == 0 || !errors.Is(err, protocol.ErrReportFull)) {
		report, err = protocol.AppendTrialResult(s.report, campaign.FailedTrial("its plans cannot be reported: "+err.Error()))
	}
	if err == nil {
		s.advance(report, s.trials+1)
	}
	return err
}

// advance takes a report of more trials, and forgets what was held against those.
func (s *shard) advance(report []byte, trials int32) {
	s.report, s.trials = report, trials
	s.deaths = s.deaths.after(trials)
	s.spent = 0
}

// checkpointIfDue reports after an interval, or when the last checkpoint promised to.
func (s *shard) checkpointIfDue(ctx context.Context) {
	count, interval := s.task.Spec.Shard.Count, milliseconds(s.task.Spec.ReportMilliseconds)
	elapsed := time.Since(s.reportedAt)
	if s.trials == count || s.trials < s.reportBy && elapsed < interval {
		return
	}
	trialTime := max(1, elapsed/time.Duration(s.trials-s.reportedTrials))
	trialsInAnInterval := min(int64(interval/trialTime)+1, int64(count))
	s.checkpoint(ctx, int32(trialsInAnInterval))
}

// checkpoint reports the trials so far, and promises to report again within a step of some more.
func (s *shard) checkpoint(ctx context.Context, step int32) {
	s.tryWrite(ctx, func(status *v1alpha1.SolverTaskStatus) {
		s.reportBy = min(s.trials+min(step, s.deaths.maxStep(s.trials)), s.task.Spec.Shard.Count)
		// Until its last report, this pod counts among those that have died here.
		slices.Concat(s.deaths, deaths{s.reportBy}).recordIn(status)
	})
	s.reportedTrials = s.trials
	s.reportedAt = time.Now()
}

// tryWrite is a write that the trials do not depend on.
func (s *shard) tryWrite(ctx context.Context, amend func(*v1alpha1.SolverTaskStatus)) {
	ctx, cancel := context.WithTimeout(ctx, checkpointTimeout)
	defer cancel()
	if err := s.write(ctx, amend); err != nil {
		s.log.Warn("Cannot report progress", "error", err)
	}
}

// write amends the status of a running shard, and writes that unless the task has ended.
func (s *shard) write(ctx context.Context, amend func(*v1alpha1.SolverTaskStatus)) error {
	return s.update(ctx, func() (v1alpha1.SolverTaskStatus, error) {
		s.adoptStoredReport()
		status := v1alpha1.SolverTaskStatus{
			State:             v1alpha1.TaskRunning,
			Report:            s.report,
			Runs:              s.trials,
			Percent:           100 * s.trials / s.task.Spec.Shard.Count,
			SpentMilliseconds: s.spent.Milliseconds(),
		}
		s.deaths.recordIn(&status)
		amend(&status)
		return status, nil
	})
}

// adoptStoredReport takes over the task's report, if another pod has come further. One that
// is damaged is as good as none.
func (s *shard) adoptStoredReport() {
	stored := s.task.Status.Report
	if results, err := protocol.SplitTrialResults(stored, s.task.Spec.Shard.Count); err == nil && int32(len(results)) > s.trials {
		s.advance(stored, int32(len(results)))
	}
}

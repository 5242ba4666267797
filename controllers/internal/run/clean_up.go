package run

import (
	"context"
	"errors"
	"time"

	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
)

// jobGracePeriod is how long a Job may outlast its run. A pod whose last report went
// unanswered needs its account until it has seen that the report arrived.
const jobGracePeriod = time.Minute

// cleanUp deletes what a finished run no longer needs. Its tasks stay, so that a deleted result
// can be merged again. A Job that has finished stays for a while, for the sake of its pods' logs.
//
// The Job's own ttlSecondsAfterFinished would not do: it could remove a Job before the
// manager has seen how it ended, and the run would then get another.
func (l *lifecycle) cleanUp(ctx context.Context) error {
	status := l.run.Status
	job, err := workload.FindJob(ctx, l.children, kube.BaseName(l.run))
	if err != nil {
		return err
	}
	left := func(limit time.Duration) time.Duration { return l.client.Until(status.CompletionTime.Add(limit)) }
	switch ttl := l.reconciler.FinishedJobTTL; {
	case job == nil:
	case workload.FinishedCondition(job) == nil:
		if wait := left(jobGracePeriod); wait > 0 && haveAllEnded(status.Progress) {
			l.followUp.RequeueAfter(wait)
			return nil
		}
		err = l.children.Delete(ctx, job)
	case ttl > 0:
		if wait := left(ttl); wait > 0 {
			l.followUp.RequeueAfter(wait)
		} else {
			err = l.children.Delete(ctx, job)
		}
	}
	if err != nil {
		return err
	}
	// The run needs no snapshot now, but must adopt one that a restore has brought, so that the two go together.
	if err := l.children.CheckParts(ctx, status.Problem); err != nil && !kube.IsLost(err) {
		return err
	}
	// Any other part was stored by a reconcile whose write of the status then failed.
	return errors.Join(workload.PruneRBAC(ctx, l.children, nil), l.children.PruneParts(ctx, status.Problem, status.Result))
}

package solverd

import (
	"context"
	"fmt"
	"time"
)

// limitToAdvance keeps one sudden death from costing more than a tenth of the limit.
const limitToAdvance = 10

// timeLimit is the administrator's limit maxTime, which holds for all the pods of a task,
// or of a trial, together.
type timeLimit struct {
	// total is 0 if there is no limit.
	total time.Duration
	// usedEarlier is the time of the pods before this one.
	usedEarlier time.Duration
}

func (l timeLimit) isUsedUp() bool { return l.total > 0 && l.usedEarlier >= l.total }

// enforce returns a context that ends when this pod has used what the others left.
func (l timeLimit) enforce(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.total == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, l.total-l.usedEarlier)
}

// advance returns what a pod counts beforehand of the wait until its next report. If it
// dies meanwhile, nobody can tell how much of that time it used.
func (l timeLimit) advance(wait time.Duration) time.Duration {
	return min(wait, l.total/limitToAdvance)
}

// reached returns the failure of a search that the limit has ended.
func (l timeLimit) reached() error {
	if l.usedEarlier == 0 {
		return fmt.Errorf("it reached the administrator's limit maxTime, %v; ask for fewer evaluations", l.total)
	}
	return fmt.Errorf("it reached the administrator's limit maxTime, %v, of which earlier pods used %v; "+
		"each new pod starts the search again, so give it a smaller budget or steadier nodes", l.total, l.usedEarlier.Round(time.Millisecond))
}

package solverd

import (
	"math/rand/v2"
	"time"
)

const (
	// firstReportWait lets a run show a front soon, however long its pods' interval is.
	firstReportWait = 2 * time.Second

	// A long task reports less and less often, since etcd keeps every version for a
	// while: it may lose a tenth of its time so far, and a minute at most.
	ageToWait = 10
	maxWait   = time.Minute
)

// reportSchedule says when a searching pod reports its progress.
type reportSchedule struct {
	interval    time.Duration
	hasReported bool
}

// first returns the wait until the first report.
func (s *reportSchedule) first() time.Duration { return min(firstReportWait, s.interval) }

// next returns the wait after a report, which the pod has made at some age.
func (s *reportSchedule) next(age time.Duration) time.Duration {
	if !s.hasReported {
		s.hasReported = true
		// A run's pods start together. This spreads their further reports over the interval.
		return s.interval - rand.N(s.interval)
	}
	return max(s.interval, min(age/ageToWait, maxWait))
}

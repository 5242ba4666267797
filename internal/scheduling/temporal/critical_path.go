package temporal

import "slices"

// Times gives each activity of a network a start and a finish.
type Times struct{ Start, Finish []Period }

// NewTimes returns times at period 0 for some activities.
func NewTimes(activities int) Times {
	return Times{make([]Period, activities), make([]Period, activities)}
}

// Of returns when an activity runs.
func (t Times) Of(j ActivityID) Interval { return Interval{t.Start[j], t.Finish[j]} }

// Set says when an activity runs.
func (t Times) Set(j ActivityID, interval Interval) {
	t.Start[j], t.Finish[j] = interval.Start, interval.Finish
}

// EarliestStart returns the first start, from a release on, that an activity's calendar and
// the lags from its predecessors allow. It also returns the first predecessor that forces so
// late a start, or NoActivity if the release does.
func (t Times) EarliestStart(predecessors []Arc, mode ProcessingTime, release Period) (start Period, binding ActivityID) {
	start, binding = mode.StartingAt(release).Start, NoActivity
	for _, arc := range predecessors {
		if allowed := arc.EarliestStart(t.Of(arc.Other), mode); allowed > start {
			start, binding = allowed, arc.Other
		}
	}
	return start, binding
}

// LatestFinish returns the last finish, up to a deadline, that an activity's calendar and
// the lags to its successors allow.
func (t Times) LatestFinish(successors []Arc, mode ProcessingTime, deadline Period) Period {
	deadline = mode.FinishingAt(deadline).Finish
	for _, arc := range successors {
		deadline = min(deadline, arc.LatestFinish(t.Of(arc.Other), mode))
	}
	return deadline
}

// ForwardPass is the forward pass of the critical path method (Kelley and Walker 1959).
// It returns the earliest times from period 0 on, with resources and maximum lags ignored. Where
// an activity has several modes, each of its ends is the earliest that any of them allows.
func (n *Network) ForwardPass(modes func(ActivityID) []ProcessingTime) Times {
	times := NewTimes(len(n.Order))
	for _, j := range n.Order {
		earliest := Interval{Never, Never}
		for _, mode := range modes(j) {
			start, _ := times.EarliestStart(n.Predecessors[j], mode, 0)
			earliest = Interval{min(earliest.Start, start), min(earliest.Finish, mode.StartingAt(start).Finish)}
		}
		times.Set(j, earliest)
	}
	return times
}

// BackwardPass is the reverse of ForwardPass. It returns the latest times by a deadline.
func (n *Network) BackwardPass(modes func(ActivityID) []ProcessingTime, deadline Period) Times {
	times := NewTimes(len(n.Order))
	for _, j := range slices.Backward(n.Order) {
		latest := Interval{Always, Always}
		for _, mode := range modes(j) {
			finish := times.LatestFinish(n.Successors[j], mode, deadline)
			latest = Interval{max(latest.Start, mode.FinishingAt(finish).Start), max(latest.Finish, finish)}
		}
		times.Set(j, latest)
	}
	return times
}

package search

import (
	"context"
	"math"
	"time"
)

// Budget ends a search at whichever limit comes first. A zero limit does not apply.
type Budget struct {
	Evaluations int64
	Time        time.Duration
}

// maxTickInterval is about the longest that a meter goes without reading the clock.
const maxTickInterval = 100 * time.Millisecond

// Meter counts a search's evaluations and tells it when to stop.
type Meter struct {
	// OnTick, if set, is called each time that the meter has read the clock.
	OnTick func()

	budget      Budget
	ctx         context.Context
	began       time.Time
	stride      int64
	lastTick    int64
	nextTick    int64
	evaluations int64
	elapsed     time.Duration
	finished    bool
	cancelled   bool
}

// NewMeter starts the clock. An evaluation can be cheaper than a look at the
// clock and the context, so the meter looks once in stride evaluations, or more often if they are slow.
func NewMeter(ctx context.Context, budget Budget, stride int) *Meter {
	return &Meter{budget: budget, ctx: ctx, began: time.Now(), stride: int64(stride), nextTick: 1}
}

// Spend counts one evaluation.
func (m *Meter) Spend() {
	m.evaluations++
	if m.evaluations == m.budget.Evaluations {
		m.finished = true
	}
	if m.evaluations >= m.nextTick {
		m.Poll()
	}
}

// Poll reads the clock and the context, and reports whether the search must stop.
// A search calls it itself during long work that spends no evaluation.
func (m *Meter) Poll() (stopped bool) {
	elapsed, stride := m.Elapsed(), m.stride
	if each := (elapsed - m.elapsed) / time.Duration(max(1, m.evaluations-m.lastTick)); each > 0 {
		stride = min(stride, int64(maxTickInterval/each)+1)
	}
	m.elapsed, m.lastTick, m.nextTick = elapsed, m.evaluations, m.evaluations+stride
	if m.budget.Time > 0 && m.elapsed >= m.budget.Time {
		m.finished = true
	}
	m.cancelled = m.ctx.Err() != nil
	if m.OnTick != nil {
		m.OnTick()
	}
	return m.Stopped()
}

// Finish ends the search before its budget does, because nothing is left to find.
func (m *Meter) Finish() { m.finished = true }

// Stopped reports whether the search must return without another evaluation.
func (m *Meter) Stopped() bool { return m.finished || m.cancelled }

// Interrupted reports whether the search was cancelled before it had finished.
func (m *Meter) Interrupted() bool { return m.cancelled && !m.finished }

// Evaluations returns how many were spent.
func (m *Meter) Evaluations() int64 { return m.evaluations }

// Elapsed returns the time since the meter was made.
func (m *Meter) Elapsed() time.Duration { return time.Since(m.began) }

// Used returns the share of the budget that is spent, by the limit that is nearer.
// Without a time it ignores the clock, so that a search which steers by it is repeatable.
func (m *Meter) Used() float64 {
	var used float64
	if m.budget.Evaluations > 0 {
		used = float64(m.evaluations) / float64(m.budget.Evaluations)
	}
	if m.budget.Time > 0 {
		used = max(used, min(1, float64(m.elapsed)/float64(m.budget.Time)))
	}
	return used
}

// Expected returns how many evaluations the budget allows, if each takes about cost.
func (m *Meter) Expected(cost time.Duration) int64 {
	expected := int64(math.MaxInt64)
	if m.budget.Evaluations > 0 {
		expected = m.budget.Evaluations
	}
	if m.budget.Time > 0 {
		expected = min(expected, int64(m.budget.Time/cost))
	}
	return expected
}

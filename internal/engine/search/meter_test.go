package search_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/paretoplan/paretoplan/internal/engine/search"
)

func TestAMeterStopsAtTheFirstLimit(t *testing.T) {
	const stride = 10
	for _, c := range []struct {
		name        string
		budget      search.Budget
		cancelAfter int64
		want        int64
		interrupted bool
	}{
		{"evaluations", search.Budget{Evaluations: 25, Time: time.Hour}, -1, 25, false},
		{"time", search.Budget{Evaluations: 25, Time: time.Nanosecond}, -1, 1, false},
		{"cancelled at the start", search.Budget{Time: time.Hour}, 0, 1, true},
		{"cancelled between two looks", search.Budget{Time: time.Hour}, 12, 1 + 2*stride, true},
		{"cancelled too late to matter", search.Budget{Evaluations: 1 + 2*stride}, 12, 1 + 2*stride, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			meter := search.NewMeter(ctx, c.budget, stride)
			time.Sleep(time.Nanosecond)
			for ; !meter.Stopped(); meter.Spend() {
				if meter.Evaluations() == c.cancelAfter {
					cancel()
				}
			}
			if meter.Evaluations() != c.want || meter.Interrupted() != c.interrupted {
				t.Errorf("stopped after %d with interrupted %v, want %d and %v", meter.Evaluations(), meter.Interrupted(), c.want, c.interrupted)
			}
		})
	}
}

func TestASearchSteersByTheNearerLimit(t *testing.T) {
	// The search has made one evaluation, and that took a second.
	for name, c := range map[string]struct {
		budget   search.Budget
		used     float64
		expected int64
	}{
		"evaluations alone":     {search.Budget{Evaluations: 4}, 0.25, 4},
		"a time alone":          {search.Budget{Time: 2 * time.Second}, 0.5, 2},
		"evaluations are first": {search.Budget{Evaluations: 4, Time: time.Hour}, 0.25, 4},
		"the time is first":     {search.Budget{Evaluations: 1e9, Time: 2 * time.Second}, 0.5, 2},
		"the time is overrun":   {search.Budget{Evaluations: 4, Time: time.Nanosecond}, 1, 0},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				meter := search.NewMeter(t.Context(), c.budget, 1)

				time.Sleep(time.Second)
				meter.Spend()

				if used, expected := meter.Used(), meter.Expected(time.Second); used != c.used || expected != c.expected {
					t.Errorf("it has used %v and expects %d evaluations, want %v and %d", used, expected, c.used, c.expected)
				}
			})
		})
	}
}

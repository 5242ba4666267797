package presolve

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// The bounds in this file give each project all resources to itself, and its tails follow
// only its own links.

// span is what is known of a project's start and finish in every plan that has it.
type span struct {
	*scheduling.Project
	earliestStart, earliestFinish, latestFinish, leastFlowTime scheduling.Period
	// tails are by activity, and shared by all spans.
	tails []scheduling.Period
}

// criticalPathSpans returns each project's span by its time windows and links.
func criticalPathSpans(in *scheduling.Instance) []span {
	spans, tails := make([]span, len(in.Projects)), tailsIn(in, in.ProjectNetworks())
	for i, p := range in.Projects {
		spans[i] = span{
			Project:        p,
			earliestStart:  slices.Min(in.Earliest.Start[p.First:p.End]),
			earliestFinish: slices.Max(in.Earliest.Finish[p.First:p.End]),
			latestFinish:   slices.Max(in.Latest.Finish[p.First:p.End]),
			leastFlowTime:  leastFlowTime(in, p, tails),
			tails:          tails,
		}
	}
	return spans
}

// projectSpans is criticalPathSpans with the time that the resources take for each project's own work.
func projectSpans(in *scheduling.Instance) []span {
	spans := criticalPathSpans(in)
	possible := activitiesOf(in, func(p *scheduling.Project) bool { return !p.RuledOut })
	for _, load := range slices.Concat(workloads(in, possible)...) {
		// The items are in the activities' order, so those of a project are together.
		for items := load.items; len(items) > 0; {
			s, own := &spans[in.Activities[items[0].activity].Project], 1
			for own < len(items) && items[own].activity < s.End {
				own++
			}
			s.allowFor(in, workload{load.resource, load.calendar, items[:own]})
			items = items[own:]
		}
	}
	return spans
}

// allowFor makes a span long enough for some of the project's work. An optional project may have
// more than fits in any horizon.
func (s *span) allowFor(in *scheduling.Instance, load workload) {
	alwaysOpen := workload{resource: load.resource}.supplyAtPeak(in)
	s.leastFlowTime = max(s.leastFlowTime, min(alwaysOpen.timeFor(load.work(), 0), temporal.MaxPeriod))
	s.earliestFinish = max(s.earliestFinish, min(headAndTailBound(in, load, s.tails), temporal.MaxPeriod))
	s.latestFinish = max(s.latestFinish, s.earliestFinish)
}

// LeastFlowTimes returns, by project, the least time from its start to its finish.
func LeastFlowTimes(in *scheduling.Instance) (flowTimes []scheduling.Period) {
	for _, s := range criticalPathSpans(in) {
		flowTimes = append(flowTimes, s.leastFlowTime)
	}
	return flowTimes
}

// leastFlowTime is the longest chain of a project that begins with an activity that takes time.
func leastFlowTime(in *scheduling.Instance, p *scheduling.Project, tails []scheduling.Period) (flowTime scheduling.Period) {
	for j := p.First; j < p.End; j++ {
		if shortest, _ := in.DurationRange(in.Activities[j].Modes); shortest > 0 {
			flowTime = max(flowTime, shortest+tails[j])
		}
	}
	return flowTime
}

func (s span) leastWeightedTardiness() float64 {
	return float64(ptr.Deref(s.Spec.Weight, 1) * float64(max(0, s.earliestFinish-ptr.Deref(s.Spec.Due, s.earliestFinish))))
}

// meanBound bounds the mean, over a plan's projects, of a term that is never negative. The optional
// projects with the least terms join the mandatory ones for as long as they lower it.
func meanBound(spans []span, least func(span) float64) float64 {
	var sum, count float64
	var optional []float64
	for _, s := range spans {
		if !s.Optional {
			sum, count = sum+least(s), count+1
		} else if !s.RuledOut {
			optional = append(optional, least(s))
		}
	}
	if count == 0 {
		return 0 // of the empty plan
	}
	slices.Sort(optional)
	for _, term := range optional {
		if term < sum/count {
			sum, count = sum+term, count+1
		}
	}
	return sum / count
}

func totalProjectDelayBound(in *scheduling.Instance) (sum float64) {
	for _, s := range projectSpans(in) {
		sum += leastContribution(s.Project, float64(s.earliestFinish-s.Spec.Release-s.CriticalPath))
	}
	return sum
}

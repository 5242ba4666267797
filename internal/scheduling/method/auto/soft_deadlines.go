package auto

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// latenessShare is the most that a stage for lateness takes of the budget that is left.
	latenessShare = 0.4
	// softDeadlineShare of the first members list the activities by their soft deadlines, if there are any.
	softDeadlineShare = 0.4
)

// lowerLateness searches for the least lateness, if that comes before the objectives. It
// returns the share of the budget that is then used, or 0 if there was nothing to do.
func (p *population) lowerLateness() (used float64) {
	w := p.breeder.Workspace
	if !w.LatenessMayFall() {
		return 0
	}
	p.evolve(latenessOnly(w), afterShareOfRest(w.Meter.Used(), latenessShare))
	return w.Meter.Used()
}

// withSoftDeadlines returns the activities that have one.
func withSoftDeadlines(in *scheduling.Instance) (activities []scheduling.ActivityID) {
	for j, activity := range in.Activities {
		if activity.Spec.SoftDeadline != nil {
			activities = append(activities, scheduling.ActivityID(j))
		}
	}
	return activities
}

// listBySoftDeadlines is the latest start time rule with the soft deadlines, each moved at random.
func (b *breeder) listBySoftDeadlines() {
	in, latest := b.Instance, temporal.NewTimes(len(b.list))
	spread := b.Rand.IntN(int(slices.Max(in.Earliest.Finish))/2 + 1)
	for _, j := range slices.Backward(in.Order) {
		mode := in.Modes[b.candidate.Mode[j]].ProcessingTime
		wanted := ptr.Deref(in.Activities[j].Spec.SoftDeadline, temporal.MaxPeriod) + scheduling.Period(b.Rand.IntN(spread+1))
		latest.Set(j, mode.FinishingAt(latest.LatestFinish(in.Successors[j], mode, min(wanted, in.Latest.Finish[j]))))
	}
	b.Lists.ByTime(b.list, latest.Start, b.Rand)
}

// keepSoftDeadlines lowers the wanted finishes, so that a backward pass adds no lateness to a schedule.
func (b *breeder) keepSoftDeadlines(s *scheduling.Schedule) {
	for _, j := range b.softDeadlines {
		b.times[j] = min(b.times[j], max(s.Finish[j], *b.Instance.Activities[j].Spec.SoftDeadline))
	}
}

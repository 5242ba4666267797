package scheduling

import (
	"time"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// waitsOnDrivingPath returns the calendar time for which the driving path waits for each resource.
// That path leads back from the last activity, each time along the link that allows the latest start.
func (in *Instance) waitsOnDrivingPath(s *Schedule) []time.Duration {
	waits, spare := make([]time.Duration, len(in.Resources)), in.spareCapacities(s)
	for j := in.lastActivities(s)[0]; j != temporal.NoActivity && !in.Activities[j].Pinned(); {
		mode, start := &in.Modes[s.Mode[j]], s.Start[j]
		ready, driver := s.EarliestStart(in.Predecessors[j], mode.ProcessingTime, in.Release(j))
		if r, found := scarcestDuring(temporal.Interval{Start: ready, Finish: start}, mode, spare); found {
			from, _ := in.Axis.Times(ready, ready)
			to, _ := in.Axis.Times(start, start)
			waits[r] += to.Sub(from)
		}
		j = driver
	}
	return waits
}

// scarcestDuring returns the resource that a mode waits for. Of those that it lacks in the last
// period in which it could have worked, that is the one that it lacks longest.
func scarcestDuring(wait temporal.Interval, mode *Mode, spare []temporal.Profile) (resource int, found bool) {
	if wait.Start >= wait.Finish {
		return 0, false
	}
	last := mode.Calendar.OpenPeriod(mode.Calendar.OpenBefore(wait.Finish) - 1)
	var longest Period
	for _, need := range mode.Holds {
		left := spare[need.Resource]
		if left.At(last) >= need.Amount {
			continue
		}
		var lacking Period
		for i := left.Index(wait.Start); i < len(left) && left[i].From < wait.Finish; i++ {
			if step := left.Interval(i); left[i].Amount < need.Amount {
				lacking += mode.Calendar.OpenDuring(temporal.Interval{Start: max(step.Start, wait.Start), Finish: min(step.Finish, wait.Finish)})
			}
		}
		if lacking > longest {
			resource, longest = need.Resource, lacking
		}
	}
	return resource, longest > 0
}

// lastActivities returns the activities of a plan that finish at its makespan.
func (in *Instance) lastActivities(s *Schedule) (last []ActivityID) {
	for j := range ActivityID(len(in.Activities)) {
		if in.Has(s, j) && s.Finish[j] == s.Makespan {
			last = append(last, j)
		}
	}
	return last
}

// spareCapacities returns what a schedule leaves of each resource's regular capacity and of the units that it hires.
func (in *Instance) spareCapacities(s *Schedule) []temporal.Profile {
	loads := make([]temporal.Load, len(in.Resources))
	for j, m := range s.Mode {
		for _, need := range in.Modes[m].Holds {
			for held := range need.HeldOn(in.Modes[m].Calendar).Stretches(s.Of(ActivityID(j))) {
				loads[need.Resource].Add(held, need.Amount)
			}
		}
	}
	spare := make([]temporal.Profile, len(in.Resources))
	for r, hire := range in.NewScorer(nil).Hires(s) {
		hired := in.Resources[r].Extra.Allowed(hire.Units)
		spare[r] = temporal.Combine(in.Resources[r].Regular, loads[r].Profile(0), func(regular, load Amount) Amount { return regular + hired - load })
	}
	return spare
}

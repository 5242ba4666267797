package scheduling

import (
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// waitsOnDrivingPath returns the calendar time for which the driving path waits for each resource.
// That path leads back from the last activity, each time along the link that allows the latest start.
func (in *Instance) waitsOnDrivingPath(s *Schedule) []time.Duration {
	waits, spare := make([]time.Duration, len(in.Resources)), in.spareCapacities(s)
	for j := ActivityID(slices.Index(s.Finish, s.Makespan)); j != temporal.NoActivity && !in.Activities[j].Pinned(); {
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

// spareCapacities returns what a schedule leaves of each resource.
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
	for r, resource := range in.Resources {
		spare[r] = temporal.Combine(resource.Capacity, loads[r].Profile(0), func(capacity, load Amount) Amount { return capacity - load })
	}
	return spare
}

package scheduling

import "github.com/paretoplan/paretoplan/internal/scheduling/temporal"

// admitHistory raises the capacities before the status date to the most that the pinned
// activities can need there. Nothing else runs then, so that is the same as no limit,
// and none of the load is extra.
func (in *Instance) admitHistory() {
	loads := map[int]*temporal.Load{}
	for _, activity := range in.Activities {
		pin := activity.Spec.Pinned.Start
		if pin == nil || *pin >= in.StatusDate {
			continue
		}
		during := temporal.Interval{Start: max(*pin, 0)}
		for _, m := range activity.Modes {
			during.Finish = max(during.Finish, min(in.Modes[m].StartingAt(*pin).Finish, in.StatusDate))
		}
		for r, need := range in.NeedRanges(activity.Modes) {
			if loads[r] == nil {
				loads[r] = &temporal.Load{}
			}
			loads[r].Add(during, need.Most)
		}
	}
	for r, load := range loads {
		if resource := &in.Resources[r]; resource.Renewable {
			resource.Regular = temporal.Combine(resource.Regular, load.Profile(0), func(a, b Amount) Amount { return max(a, b) })
		}
	}
}

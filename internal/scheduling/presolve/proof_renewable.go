package presolve

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// compulsoryPart returns when an activity is under way in every plan: from its latest start to its
// earliest finish. That is all of a pinned activity, and is empty for most others.
func compulsoryPart(in *scheduling.Instance, j scheduling.ActivityID) temporal.Interval {
	return temporal.Interval{Start: in.Latest.Start[j], Finish: in.Earliest.Finish[j]}
}

// compulsoryHold returns when an activity holds a resource that all its modes need, in every plan:
// in the periods of an interval that are open on a calendar.
func compulsoryHold(in *scheduling.Instance, j scheduling.ActivityID, r int) (during temporal.Interval, on *temporal.Calendar) {
	during = compulsoryPart(in, j)
	for _, m := range in.Activities[j].Modes {
		mode := &in.Modes[m]
		if during.Start >= during.Finish || !mode.Pauses() {
			continue
		}
		held := mode.Holds[slices.IndexFunc(mode.Holds, func(n scheduling.Need) bool { return n.Resource == r })].HeldOn(mode.Calendar)
		if on == nil || on == held {
			on = held
			continue
		}
		// The modes pause at different times, so the part ends where this one first pauses.
		stretch := temporal.Interval{}
		for stretch = range held.Stretches(during) {
			break
		}
		during = stretch
	}
	return during, on
}

// compulsoryLoad returns what the compulsory parts take of a resource.
func compulsoryLoad(in *scheduling.Instance, r int, needs []activityNeed) temporal.Profile {
	// All resources together have no more stretches than this. Leaving out load never makes a false proof.
	const mostStretches = 200_000
	// The parts on one calendar are added up before its pauses are cut out, so each is cut once.
	var total temporal.Load
	var calendars []*temporal.Calendar
	loads := map[*temporal.Calendar]*temporal.Load{nil: &total}
	for _, need := range needs {
		during, on := compulsoryHold(in, need.activity, r)
		if loads[on] == nil {
			calendars, loads[on] = append(calendars, on), &temporal.Load{}
		}
		loads[on].Add(during, need.amount)
	}
	stretches := mostStretches / len(in.Renewables)
	for _, calendar := range calendars {
		load := loads[calendar].Profile(0)
		for i, step := range load {
			if step.Amount == 0 {
				continue
			}
			for stretch := range calendar.Stretches(load.Interval(i)) {
				if stretches--; stretches < 0 {
					return total.Profile(0)
				}
				total.Add(stretch, step.Amount)
			}
		}
	}
	return total.Profile(0)
}

// proveByCompulsoryParts looks for a period in which the compulsory parts alone exceed a
// renewable resource. Constraint programming calls this timetabling (Klein and Scholl 1999).
func proveByCompulsoryParts(in *scheduling.Instance, r int, needs []activityNeed) error {
	resource, load := &in.Resources[r], compulsoryLoad(in, r, needs)
	residual := temporal.Combine(resource.Capacity, load, func(capacity, load scheduling.Amount) scheduling.Amount { return capacity - load })
	overload := slices.IndexFunc(residual, func(step temporal.Step) bool { return step.Amount < 0 })
	if overload < 0 {
		return nil
	}
	period := residual[overload].From
	var running []scheduling.ActivityID
	var taken scheduling.Amount
	for _, need := range needs {
		if during, on := compulsoryHold(in, need.activity, r); during.Start <= period && period < during.Finish && on.IsOpen(period) {
			running, taken = append(running, need.activity), taken+need.amount
		}
	}
	return fmt.Errorf("pins or deadlines clash: %s must run in %s, which takes %s of %q where there is %s%s; move one of them, or raise the capacity",
		in.Labels(running, " and "), in.StartLabel(period), formatAmount(taken), resource.Name, formatAmount(resource.Capacity.At(period)), withExtra(resource))
}

// proveByWork looks for an interval that must hold more work than a renewable resource can
// do in it. This is overload checking: the simplest energetic reasoning (Baptiste, Le Pape
// and Nuijten 1999), which counts only the activities whose whole time window lies in the interval.
func proveByWork(in *scheduling.Instance, load workload) error {
	resource := &in.Resources[load.resource]
	items := slices.SortedStableFunc(slices.Values(load.items), func(a, b activityWork) int {
		return cmp.Compare(in.Latest.Finish[a.activity], in.Latest.Finish[b.activity])
	})
	supply, suppliedByEnd := newSupply(resource.Capacity, load.calendar), make([]float64, len(items))
	for i, item := range items {
		suppliedByEnd[i] = supply.workBefore(in.Latest.Finish[item.activity])
	}
	var inside []scheduling.ActivityID
	for _, head := range sampleHeads(in, items) {
		inside = inside[:0]
		work, unusable := 0.0, supply.workBefore(head)
		for i, item := range items {
			if in.Earliest.Start[item.activity] < head {
				continue
			}
			inside = append(inside, item.activity)
			work += item.work
			if float64((unusable+work)*(1-workTolerance)) <= suppliedByEnd[i] {
				continue
			}
			var whileOpen string
			if load.calendar != nil {
				whileOpen = " while their calendars are open"
			}
			return fmt.Errorf("%s need %q for %s unit-periods, more than it has%s%s from %s, when they can first start, and before %s, by which they must finish; raise the capacity, or allow more time",
				in.Labels(inside, " and "), resource.Name, scheduling.FormatNumber(math.Round(work)/temporal.AmountScale), withExtra(resource), whileOpen,
				in.StartLabel(head), in.FinishLabel(in.Latest.Finish[item.activity]))
		}
	}
	return nil
}

package scheduling

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxDefaultStretches is how often a calendar may open in a cycle, for the default horizon to be worked out.
const maxDefaultStretches = 1000

func (in *Instance) setHorizon(spec *v1alpha1.Scheduling) error {
	length := in.serialLength(func(p temporal.ProcessingTime) Period { return p.Duration })
	if length > temporal.MaxPeriod {
		return fault.At(root, "durations and lags add up to %d, past the limit of %d periods; use a longer period", length, temporal.MaxPeriod)
	}
	in.SerialLength = Period(length)
	in.Horizon = ptr.Deref(spec.Horizon, latestNamedPeriod(spec)+in.SerialLength)
	if spec.Horizon == nil && len(spec.Calendars) > 0 {
		horizon, err := in.horizonOnCalendars(latestNamedPeriod(spec))
		if err != nil {
			return err
		}
		in.Horizon = horizon
	}
	in.WorkingTime.SetHorizon(in.Horizon)
	if power(1/(1+in.DiscountRate), in.LastCashFlow()) > maxGrowth {
		return fault.At(root.Field("discountRate"), "at %s, money grows more than %s times within the horizon of %d periods; the rate is for one period",
			FormatNumber(in.DiscountRate), FormatNumber(maxGrowth), in.LastCashFlow())
	}
	return nil
}

// serialLength adds up each activity's longest mode, and each lag that keeps two activities
// apart. A lag takes as long as work of its length on its calendar.
func (in *Instance) serialLength(lengthOf func(temporal.ProcessingTime) Period) (length int64) {
	for j, activity := range in.Activities {
		var longest Period
		for _, m := range activity.Modes {
			longest = max(longest, lengthOf(in.Modes[m].ProcessingTime))
		}
		length += int64(longest)
		for _, arc := range in.Predecessors[j] {
			if apart := max(arc.Lag, -arc.MaxLag); apart > 0 {
				length += int64(lengthOf(temporal.ProcessingTime{Duration: apart, Calendar: arc.Calendar}))
			}
		}
	}
	return length
}

// horizonOnCalendars returns a period by which some best plan ends, for any objective that
// rewards haste. Once the dates are past and the calendars are regular, such a plan has no
// period in which no activity or lag is running or waiting for its calendar, as all that
// follows could move earlier. An activity that cannot move alone, or whose cost depends on
// when it runs, may wait for up to a whole cycle of all the calendars together. So may the start
// of a project with overhead, for the calendars to let it take the least time. Billing, penalties and
// bonuses add nothing, as they never make a sooner finish bring money later.
func (in *Instance) horizonOnCalendars(latestNamed Period) (Period, error) {
	together, mostStretches := temporal.Repetition{Cycle: 1}, 0
	noted := map[*temporal.Calendar]bool{}
	note := func(c *temporal.Calendar) {
		if noted[c] {
			return
		}
		r := c.Repetition()
		noted[c], together = true, together.With(r)
		mostStretches = max(mostStretches, c.CountStretches(temporal.Interval{Start: r.Regular, Finish: r.Regular + r.Cycle}))
	}
	for _, mode := range in.Modes {
		note(mode.Calendar)
	}
	var waiting int64
	for j, arcs := range in.Predecessors {
		for _, arc := range arcs {
			note(arc.Calendar)
		}
		if in.isTiedToLaterWork(ActivityID(j)) || in.costDependsOnTiming(ActivityID(j)) {
			waiting++
		}
	}
	for _, p := range in.Projects {
		if p.Spec.Overhead != 0 {
			waiting++
		}
	}
	if mostStretches > maxDefaultStretches {
		return 0, fault.At(root.Field("horizon"), "the calendars of some mode or lag open %d times before they repeat, and a default is worked out only up to %d; give a horizon",
			mostStretches, maxDefaultStretches)
	}
	lengths := map[temporal.ProcessingTime]Period{}
	length := in.serialLength(func(p temporal.ProcessingTime) Period {
		if _, known := lengths[p]; !known {
			lengths[p] = p.LongestWaitAndRun()
		}
		return lengths[p]
	})
	// Where a milestone may lie depends on the period before it, which must be regular too.
	length += int64(max(latestNamed, together.Regular+1)) + waiting*int64(together.Cycle-1)
	if length > temporal.MaxPeriod {
		return 0, fault.At(root.Field("horizon"), "the default allows every activity its longest wait for its calendars, which adds up to %d, past the limit of %d periods; give a horizon",
			length, temporal.MaxPeriod)
	}
	return Period(length), nil
}

// isTiedToLaterWork reports whether something that happens after an activity's start can keep it from starting sooner.
func (in *Instance) isTiedToLaterWork(j ActivityID) bool {
	for _, arc := range in.Predecessors[j] {
		if arc.Lag < 0 || arc.To == temporal.Finish {
			return true
		}
	}
	for _, arc := range in.Successors[j] {
		if arc.HasMaxLag {
			return true
		}
	}
	return false
}

// costDependsOnTiming reports whether an activity pays for its pauses, or for the periods in which it
// takes extra capacity.
func (in *Instance) costDependsOnTiming(j ActivityID) bool {
	return slices.ContainsFunc(in.Activities[j].Modes, func(m ModeID) bool {
		mode := &in.Modes[m]
		return mode.PauseCost != 0 || slices.ContainsFunc(mode.Holds, func(need Need) bool { return in.Resources[need.Resource].Extra.UnitCost != 0 })
	})
}

func latestNamedPeriod(spec *v1alpha1.Scheduling) Period {
	latest := max(0, spec.StatusDate)
	for _, resource := range spec.Resources {
		for _, change := range resource.Changes {
			latest = max(latest, change.From, ptr.Deref(change.To, 0))
		}
	}
	for _, project := range spec.Projects {
		latest = max(latest, project.Release, ptr.Deref(project.Due, 0), ptr.Deref(project.Deadline, 0))
		for i := range project.Activities {
			a := &project.Activities[i]
			latest = max(latest, a.NotBefore, ptr.Deref(a.Deadline, 0), ptr.Deref(a.SoftDeadline, 0), ptr.Deref(a.Pinned.Start, 0), ptr.Deref(a.BaselineStart, 0))
		}
	}
	return latest
}

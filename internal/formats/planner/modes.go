package planner

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const noteRounded = "durations, lags and dates that are not whole periods are rounded"

// round is toPeriod, with a note if that changes a time of the activity.
func (c *conversion) round(n *node, periods float64, round rounding) temporal.Period {
	if !IsWhole(periods) {
		c.Add(noteRounded, n.Activity)
	}
	return c.checked(n, toPeriod(periods, round))
}

// checked records a fault if a time of the activity is past the model's limit.
func (c *conversion) checked(n *node, period temporal.Period) temporal.Period {
	if c.tooLong == nil && max(period, -period) > temporal.MaxPeriod {
		c.tooLong = fault.At(n.Place, "a duration, lag or date takes the task %q past the limit of %d periods; correct it, or give a longer --time-unit", n.Label(), temporal.MaxPeriod)
	}
	return min(period, periodLimit)
}

// takesStoredSpan reports whether the stored dates, and not the duration, tell how long the activity lasts.
func (a *Activity) takesStoredSpan() bool {
	return (a.Started || a.Split && a.Duration > 0) && !a.Start.IsZero() && !a.Finish.IsZero()
}

// writeModes gives an activity its modes, with their durations, calendars and needs.
func (c *conversion) writeModes(n *node) {
	modes := n.Modes()
	if n.takesStoredSpan() && !n.Started {
		if span := max(n.Calendar.Between(n.Start, n.Finish), 0); span != n.Duration {
			c.Add("tasks that are split run unbroken for as long as they last in the file", n.Activity)
			n.Duration = span
		}
	}
	sharesCalendar := !slices.ContainsFunc(modes, func(m *Mode) bool { return c.calendarOf(n, m) != c.calendarOf(n, &n.Mode) })
	for _, mode := range modes {
		written := v1alpha1.Mode{Name: mode.ModeName, Needs: c.needs(n, mode)}
		if length := c.axis.length(mode.Duration, mode.Calendar); n.Started && n.takesStoredSpan() || n.runsForRemaining() {
			written.Duration = max(toPeriod(length, math.Ceil), temporal.Period(min(mode.Duration, 1))) // Its dates will replace it.
		} else {
			written.Duration = c.round(n, length, math.Ceil)
		}
		if sharesCalendar {
			n.written.Calendar = c.calendarOf(n, mode)
		} else {
			written.Calendar = c.calendarOf(n, mode)
		}
		n.modes = append(n.modes, written)
		ofResources, _ := mode.resourceCalendars()
		n.written.IgnoreResourceCalendars = n.written.IgnoreResourceCalendars || n.CalendarRule == OwnCalendar &&
			slices.ContainsFunc(ofResources, func(each *Calendar) bool { return c.calendarNames[each] != "" })
	}
	n.written.Continuous, n.written.Milestone, n.written.Revenue = n.Continuous, n.Milestone, n.Revenue
	n.copyModes()
}

// calendarOf names a mode's calendar, unless it only has it from its resources.
func (c *conversion) calendarOf(n *node, mode *Mode) string {
	if ofResources, _ := mode.resourceCalendars(); n.CalendarRule == ResourceCalendars && ofResources != nil {
		return ""
	}
	return c.calendarNames[mode.Calendar]
}

// copyModes writes the node's modes in the shortest form that the model has for them.
func (n *node) copyModes() {
	if only := &n.modes[0]; len(n.modes) == 1 && only.Name == "" {
		n.written.Duration, n.written.Needs, n.written.Cost = &only.Duration, only.Needs, only.Cost
	} else {
		n.written.Modes = n.modes
	}
}

func (c *conversion) needs(n *node, mode *Mode) (needs map[string]float64) {
	for _, assignment := range mode.Assignments {
		resource := assignment.Resource
		holdsNothing := !resource.Material && !assignment.AtRate && mode.Duration == 0 && !n.Started
		if RoundAmount(assignment.Units) == 0 || holdsNothing {
			continue
		}
		if !resource.Material && assignment.Uneven {
			c.Add("assignments that vary, or cover a part of their task, hold their units throughout", n.Activity)
		}
		if needs == nil {
			needs = map[string]float64{}
		}
		name := c.supplies[resource].written.Name
		needs[name] = RoundAmount(needs[name] + assignment.Units)
	}
	return needs
}

// writeCosts gives each mode its own cost: what the rates leave of its cost in the file. Durations must be final.
func (c *conversion) writeCosts() {
	for _, n := range c.nodes {
		for i, mode := range n.Modes() {
			written := &n.modes[i]
			worked := written.Duration
			if n.partDone != nil {
				worked += n.partDone.modes[0].Duration
			}
			written.Cost = locale.RoundOffNoise(mode.TotalCost())
			for _, assignment := range mode.Assignments {
				resource := c.supplies[assignment.Resource].written
				amount := assignment.Units
				if resource.Kind != v1alpha1.NonRenewable {
					amount *= float64(worked)
				}
				if !assignment.AtRate {
					written.Cost = RoundAmount(written.Cost - float64(RoundAmount(amount)*resource.UnitCost))
				}
			}
			if n.AccruesEarly && written.Duration > 0 {
				c.AddMinor("costs that accrue at a task's start, or as it goes, are paid at its finish", n.Activity)
			}
		}
		n.copyModes()
	}
}

// processingTime returns that of the activity's pinned mode, or else of its shortest.
func (c *conversion) processingTime(n *node) temporal.ProcessingTime {
	return c.working.ProcessingTime(n.written, *n.likelyMode())
}

func (n *node) likelyMode() *v1alpha1.Mode {
	likely := &n.modes[0]
	for i := range n.modes {
		if mode := &n.modes[i]; n.PinnedMode != "" && mode.Name == n.PinnedMode {
			return mode
		} else if mode.Duration < likely.Duration {
			likely = mode
		}
	}
	return likely
}

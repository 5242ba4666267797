package presolve

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// calendarMisfit says why a mode's calendars leave it no room at any time, or none at its pin.
func calendarMisfit(in *scheduling.Instance, j scheduling.ActivityID, mode *scheduling.Mode) misfit {
	if mode.Calendar == nil {
		return misfit{}
	}
	calendars, several := nameCalendars(in, j, mode)
	// The default horizon leaves no room for what never fits, so the search goes on past it.
	repetition, within := mode.Calendar.Repetition(), ""
	searched := temporal.Interval{Finish: repetition.Regular + repetition.Cycle + mode.Duration}
	if repetition.Regular > in.Horizon {
		searched.Finish, within = in.Horizon, " up to the horizon, "+in.FinishLabel(in.Horizon)
	}
	var longest scheduling.Period
	for stretch := range mode.Calendar.WithoutHorizon().Stretches(searched) {
		if longest = max(longest, stretch.Finish-stretch.Start); longest >= mode.Duration || !mode.Continuous {
			break
		}
	}
	switch pin := in.Activities[j].Spec.Pinned.Start; {
	case longest == 0 && several:
		return misfit{
			fmt.Sprintf("works on %s, which are never open together%s", calendars, within),
			"make those calendars overlap, or set ignoreResourceCalendars",
		}
	case longest == 0:
		return misfit{fmt.Sprintf("works on %s, which is never open%s", calendars, within), "open more periods, or allow more time"}
	case mode.Continuous && longest < mode.Duration:
		return misfit{
			fmt.Sprintf("is continuous and takes %d periods, but the longest open stretch of %s is %s%s", mode.Duration, calendars, count(longest, "period"), within),
			"let it pause, shorten it, or open a longer stretch",
		}
	case pin != nil && mode.StartingAt(*pin).Start > *pin:
		return closedAtPin(in, mode, *pin, calendars)
	case within == "":
		return closedForGood(in, j, mode, calendars)
	}
	return misfit{}
}

// closedForGood explains calendars that close for the last time before a mode's work can be done.
func closedForGood(in *scheduling.Instance, j scheduling.ActivityID, mode *scheduling.Mode, calendars string) misfit {
	c := mode.Calendar.WithoutHorizon()
	regular, cycle := c.Repetition().Regular, c.Repetition().Cycle
	all := c.OpenBefore(regular)
	if c.OpenBefore(regular+cycle) > all || all == 0 || all-c.OpenBefore(in.Release(j)) >= mode.Duration {
		return misfit{}
	}
	return misfit{
		fmt.Sprintf("takes %s of %s, with only %d left before the last closure, at %s",
			count(mode.Duration, "open period"), calendars, all-c.OpenBefore(in.Release(j)), in.FinishLabel(c.OpenPeriod(all-1)+1)),
		"open later periods, or shorten it",
	}
}

// closedAtPin explains a pin at which a mode's calendars do not let it start.
func closedAtPin(in *scheduling.Instance, mode *scheduling.Mode, pin scheduling.Period, calendars string) misfit {
	cause := fmt.Sprintf("is pinned to %s, which is closed on %s", in.StartLabel(pin), calendars)
	if mode.Calendar.IsOpen(pin) {
		cause = fmt.Sprintf("is continuous and pinned to %s, but its %d periods from there are not all open on %s", in.StartLabel(pin), mode.Duration, calendars)
	}
	if next := mode.StartingAt(pin); next.Finish <= in.Horizon {
		cause += ", so it can next start in " + in.StartLabel(next.Start)
	}
	return misfit{cause, "move or remove the pin, or open that time"}
}

// lackOfOpenPeriods says how its calendars keep a placement from meeting a deadline, if they do.
func lackOfOpenPeriods(in *scheduling.Instance, j scheduling.ActivityID, placed placement, deadline scheduling.Period) string {
	mode, left := placed.mode, temporal.Interval{Start: placed.binding.period, Finish: deadline}
	if placed.binding.end == temporal.Finish || placed.waitsFor != temporal.NoResource {
		left.Start = placed.Start
	}
	if placed.Finish <= deadline || left.Start+mode.Duration > deadline {
		return ""
	}
	calendars, _ := nameCalendars(in, j, mode)
	if open := mode.Calendar.OpenDuring(left); open < mode.Duration {
		return fmt.Sprintf("it takes %s of %s, with only %d left from %s on", count(mode.Duration, "open period"), calendars, open, in.StartLabel(left.Start))
	}
	return fmt.Sprintf("it finds no open stretch of %s on %s from %s on", count(max(1, mode.Duration), "period"), calendars, in.StartLabel(left.Start))
}

// nameCalendars names the calendars that must all be open for a mode to work.
func nameCalendars(in *scheduling.Instance, j scheduling.ActivityID, mode *scheduling.Mode) (label string, several bool) {
	activity := in.Activities[j].Spec
	names := in.WorkingTime.CalendarNames(activity, temporal.ModesOf(activity)[mode.Index])
	for i, name := range names {
		names[i] = strconv.Quote(name)
	}
	if len(names) == 1 {
		return "the calendar " + names[0], false
	}
	return "the calendars " + strings.Join(names, " and "), true
}

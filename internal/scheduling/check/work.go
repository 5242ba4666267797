package check

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// calendarNames returns the calendars that must all be open for an activity to work.
func (p *plan) calendarNames(a *placed) []string {
	var names []string
	if own := cmp.Or(a.mode.Calendar, a.activity.Calendar); own != "" {
		names = append(names, own)
	}
	if a.mode.Duration > 0 && !a.activity.IgnoreResourceCalendars {
		for resource, need := range a.mode.Needs {
			if name := p.resourceCalendars[resource]; name != "" && need > 0 {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// calendarsLabel names one calendar, or several, in a message.
func calendarsLabel(names ...string) string {
	if len(names) == 1 {
		return fmt.Sprintf("the calendar %q", names[0])
	}
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return "the calendars " + strings.Join(quoted, " and ")
}

// checkWork checks that an activity works for its duration, and pauses only where it must and may.
func (p *plan) checkWork(a *placed) {
	names, duration := p.calendarNames(a), int64(a.mode.Duration)
	if len(names) == 0 || duration == 0 || a.finish < a.start {
		if a.finish-a.start != duration {
			p.violatef("%v runs from %s to %s, but takes %d periods", a.key, p.startLabel(a.start), p.finishLabel(a.finish), duration)
			return
		}
	}
	if len(names) == 0 || p.pastHorizon(a) {
		return
	}
	work := p.calendars.named(names...)
	if duration == 0 {
		p.checkMilestone(a, work, names[0])
		return
	}
	closedIn := func(period int64) string {
		return calendarsLabel(names[slices.IndexFunc(names, func(name string) bool { return !p.calendars.named(name).isOpen(period) })])
	}
	switch worked := work.count(a.start, a.finish); {
	case !work.isOpen(a.start):
		p.violatef("%v starts at %s, when %s is closed", a.key, p.startLabel(a.start), closedIn(a.start))
	case worked != duration:
		p.violatef("%v runs from %s to %s, which holds %d open periods of %s, but takes %d",
			a.key, p.startLabel(a.start), p.finishLabel(a.finish), worked, calendarsLabel(names...), duration)
	case !work.isOpen(a.finish - 1):
		p.violatef("%v finishes at %s, but its work ends sooner, as %s is closed", a.key, p.finishLabel(a.finish), closedIn(a.finish-1))
	case a.finish-a.start > duration:
		a.pausesOn = work
		if a.activity.Continuous {
			pause := a.start
			for work.isOpen(pause) {
				_, pause = work.at(pause)
			}
			p.violatef("%v is continuous, but pauses at %s, when %s is closed", a.key, p.startLabel(pause), closedIn(pause))
		}
	}
}

func (p *plan) checkMilestone(a *placed, own *calendar, name string) {
	switch {
	case own.isOpen(a.start):
	case a.activity.Milestone == v1alpha1.StartMilestone:
		p.violatef("%v is a Start milestone at %s, when %s is closed", a.key, p.startLabel(a.start), calendarsLabel(name))
	case !own.isOpen(a.start - 1):
		p.violatef("%v is a milestone at %s, where no open period of %s begins or ends", a.key, p.startLabel(a.start), calendarsLabel(name))
	}
}

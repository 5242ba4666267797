package replan

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// split ends a started activity at some period, and adds its remainder as a new activity,
// since the model has no preemption. All that belongs to the finish goes with the
// remainder: links and deadlines, and the money and materials that have not accrued.
func (s *simulation) split(a *activity, at temporal.Period) {
	worked := s.edited.processingTime(a, a.mode).Calendar.OpenDuring(temporal.Interval{Start: a.time.Start, Finish: at})
	done := v1alpha1.Mode{Name: a.mode.Name, Duration: worked, Needs: maps.Clone(a.mode.Needs), Calendar: a.mode.Calendar}
	isMaterial := func(name string, _ float64) bool { return s.edited.resources[name].Kind == v1alpha1.NonRenewable }
	maps.DeleteFunc(done.Needs, isMaterial)
	left := a.mode
	left.Duration -= worked

	remainder := s.addRemainder(a)
	a.Revenue, a.Deadline, a.SoftDeadline, a.Weight = 0, nil, nil, nil
	if s.edited.spec.Accrual == v1alpha1.AccrualEven && worked > 0 {
		share := float64(worked) / float64(a.mode.Duration)
		a.Revenue, remainder.Revenue = divide(remainder.Revenue, share)
		done.Cost, left.Cost = divide(left.Cost, share)
		left.Needs = maps.Clone(left.Needs)
		for name, need := range left.Needs {
			if isMaterial(name, need) {
				used := temporal.ToAmount(need * share)
				done.Needs[name], left.Needs[name] = used.Float(), (temporal.ToAmount(need) - used).Float()
			}
		}
	}
	remainder.setOnlyMode(left)
	if resumed := s.edited.processingTime(remainder, left).StartingAt(at); resumed.Finish <= latestHorizon {
		remainder.BaselineStart = &resumed.Start
	}
	a.setOnlyMode(done)
	a.remainder = remainder
	a.time = s.edited.processingTime(a, done).StartingAt(a.time.Start)

	remainder.successors = filter(a.successors, func(l *link) bool { return l.From == temporal.Finish })
	for _, l := range remainder.successors {
		l.predecessor = remainder
	}
	a.successors = slices.DeleteFunc(a.successors, func(l *link) bool { return l.predecessor != a })
	connect(a, remainder, nil).countAsUnknown(1)
	a.moveLinksToRemainder(filter(a.predecessors, func(l *link) bool { return l.To == temporal.Finish }))
}

// divide returns a share of some money, and the rest.
func divide(money, share float64) (part, rest float64) {
	part = locale.RoundOffNoise(money * share)
	return part, locale.RoundOffNoise(money - part)
}

// addRemainder adds an activity under the next free name of a part, with no mode or link yet.
func (s *simulation) addRemainder(a *activity) *activity {
	remainder := &activity{project: a.project, isRemainder: true, Activity: v1alpha1.Activity{
		Name: temporal.NextPart(a.Name), Title: temporal.NextPart(a.Title), ID: a.ID, WBS: a.WBS, ApprovedBaseline: a.ApprovedBaseline,
		Calendar: a.Calendar, IgnoreResourceCalendars: a.IgnoreResourceCalendars, Continuous: a.Continuous, Milestone: a.Milestone,
		Revenue: a.Revenue, Deadline: a.Deadline, SoftDeadline: a.SoftDeadline, Weight: a.Weight,
	}}
	for s.edited.byName[activityKey{a.project.Name, remainder.Name}] != nil {
		remainder.Name = temporal.NextPart(remainder.Name)
	}
	if s.onlyPinned {
		remainder.evidence, remainder.delayReason = notStarted, unpinned
	}
	s.matchRemainder(a, remainder)
	s.edited.add(remainder)
	return remainder
}

// moveLinksToRemainder makes the remainder of an activity wait for some of its links, in its place.
func (a *activity) moveLinksToRemainder(links []*link) {
	for _, l := range links {
		if l.successor != a {
			continue // The split has moved it already.
		}
		l.countAsUnknown(-1)
		l.successor = a.remainder
		a.remainder.predecessors = append(a.remainder.predecessors, l)
		l.countAsUnknown(1)
	}
	a.predecessors = slices.DeleteFunc(a.predecessors, func(l *link) bool { return l.successor != a })
}

// matchRemainder matches a remainder with the one that an earlier re-plan made of the same activity.
func (r *replanner) matchRemainder(a, remainder *activity) {
	if a.counterpart == nil {
		return
	}
	if old := r.old.byName[activityKey{a.counterpart.project.Name, temporal.NextPart(a.counterpart.Name)}]; old != nil && old.counterpart == nil {
		old.counterpart, remainder.counterpart = remainder, old
		remainder.plannedStart = old.plannedStart
	}
}

func (a *activity) setOnlyMode(mode v1alpha1.Mode) {
	a.mode = mode
	if mode.Duration > 0 {
		a.Milestone = "" // That was for another mode.
	}
	if mode.Name != "" {
		a.Modes = []v1alpha1.Mode{mode}
	} else {
		a.Duration, a.Needs, a.Cost = &mode.Duration, mode.Needs, mode.Cost
	}
}

// repairLinks deals with the links that a started activity breaks. One that no longer matters
// is dropped. Any other goes on holding back the activity's end, and so all that follows it.
// If it is reported how much is left, a link to the start holds back all of that (retained logic).
func (s *simulation) repairLinks(a *activity) {
	var moved []*link
	resumes, waits := max(a.time.Start, s.reportedAt()), false
	for _, l := range a.predecessors {
		afterLag := l.AfterLag(l.predecessor.time)
		isPast := afterLag <= a.time.Finish || a.evidence == pinnedAsStarted && afterLag <= s.now
		switch {
		case l.Slack(l.predecessor.time, a.time) >= 0:
		case a.left > 0 && l.To == temporal.Start && afterLag > resumes:
			moved, waits = append(moved, l), true
		case l.predecessor.started && isPast:
			l.dropped = true
			s.warnings.addf(aboutLinks, "%s went ahead sooner than its link from %s allows, so that link is dropped", s.edited.label(a), s.edited.label(l.predecessor))
		default:
			moved = append(moved, l)
		}
	}
	if len(moved) == 0 {
		return
	}
	part := "its end"
	switch {
	case a.remainder != nil:
	case waits:
		s.interrupt(a, resumes)
		part = "what is left of it"
	default:
		s.split(a, a.time.Finish)
	}
	a.moveLinksToRemainder(moved)
	for _, l := range moved {
		if l.To == temporal.Start {
			l.dropMaxLag() // The start came too soon, so it has kept that.
		}
		s.warnings.addf(aboutLinks, "%s has started, but cannot keep its link from %s; %s, now %s, waits for that instead",
			s.edited.label(a), s.edited.label(l.predecessor), part, s.edited.label(a.remainder))
	}
}

// interrupt splits the reported remaining work off an activity that has taken its resources.
func (s *simulation) interrupt(a *activity, at temporal.Period) {
	work := s.edited.processingTime(a, a.mode).Calendar
	s.residual.GiveBack(s.edited.needsOf(a.mode), work, temporal.Interval{Start: at, Finish: a.time.Finish})
	a.mode.Duration = work.OpenDuring(temporal.Interval{Start: a.time.Start, Finish: at}) + a.left
	s.split(a, at)
}

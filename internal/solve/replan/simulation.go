package replan

import (
	"cmp"
	"container/heap"
	"fmt"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// simulation executes the old plan under the edited problem, in order of time, to learn
// what has started. Its policy is railway scheduling: an activity never starts before its
// planned start, and otherwise as soon as links, calendars and resources allow. Once started
// it goes on whenever its calendars are open, unless a resource is taken away.
type simulation struct {
	*replanner
	residual temporal.Residual
	queue    startQueue
}

// simulationState is how much the simulation knows of an activity.
type simulationState struct {
	// An activity is queued once its start waits for no unknown link, dispatched once it is
	// known whether it has started, and settled once its finish is final.
	queued, dispatched, settled bool
	// unknownToStart and unknownToFinish count the links that each end waits for, and whose
	// predecessor's end is not yet known.
	unknownToStart, unknownToFinish int
}

func (r *replanner) simulate() {
	s := &simulation{replanner: r}
	for _, resource := range r.edited.spec.Resources {
		s.residual = append(s.residual, r.capacityAsItWas(&resource))
	}
	for _, a := range r.edited.activities {
		for _, l := range a.predecessors {
			l.countAsUnknown(1)
		}
		s.enqueue(a)
	}
	for len(s.queue) > 0 {
		s.dispatch(heap.Pop(&s.queue).(*activity))
	}
}

// delaysStart is false for a link to the finish of work, because that work starts all the same.
func (l *link) delaysStart() bool {
	return l.successor.evidence != pinnedAsStarted && (l.To == temporal.Start || l.successor.mode.Duration == 0)
}

// countAsUnknown adds the link to those that its successor waits for (1), or removes it (-1).
// A link that is known does not count.
func (l *link) countAsUnknown(change int) {
	if l.known {
		return
	}
	l.successor.state.unknownToFinish += change
	if l.delaysStart() {
		l.successor.state.unknownToStart += change
	}
}

// enqueue queues an activity, if its earliest start can be told by now.
func (s *simulation) enqueue(a *activity) {
	if a.state.queued || a.state.unknownToStart > 0 {
		return
	}
	a.state.queued = true
	switch a.evidence {
	case pinnedAsStarted:
		a.time.Start = min(*a.Pinned.Start, s.now) // A later actual start still goes before the work to come.
	case notStarted:
		a.time.Start = s.now
	case asPlanned:
		a.time.Start = ptr.Deref(a.plannedStart, 0)
		s.delayByDatesAndLinks(a)
	}
	heap.Push(&s.queue, a)
}

func (s *simulation) delayByDatesAndLinks(a *activity) {
	// A remainder or a new milestone follows from other work, so the planner could not have pinned it.
	if s.isHistory(a.time.Start) && a.plannedStart != nil && !a.isRemainder {
		a.time.Start = s.statusDate
		a.delayReason = "only pinned work starts before the status date, " + s.axis.format(s.statusDate)
	}
	if release := max(0, a.NotBefore, a.project.Release); release > a.time.Start {
		a.time.Start = release
		a.delayReason = "it may not start before " + s.axis.format(release)
	}
	for _, l := range a.predecessors {
		if allowed := l.AfterLag(l.predecessor.time); l.delaysStart() && allowed > a.time.Start {
			a.time.Start = allowed
			a.delayReason = "it comes after " + s.edited.label(l.predecessor)
		}
	}
}

// dispatch starts the activity at the head of the queue, or has it wait for its calendar or a resource.
func (s *simulation) dispatch(a *activity) {
	if a.Progress != nil {
		a.time.Start = *a.Pinned.Start
		s.start(a, max(a.time.Start, s.reportedAt())) // It is on record until then.
		return
	}
	if a.time.Start >= s.now {
		a.state.dispatched = true
		s.settle(a)
		return
	}
	if open := s.firstOpening(a); open > a.time.Start {
		a.time.Start = min(open, s.now)
		a.delayReason = cmp.Or(a.delayReason, calendarClosed)
		heap.Push(&s.queue, a)
		return
	}
	start, scarce, found := s.residual.FirstFit(s.edited.needsOf(a.mode), s.edited.firstPeriodOf(a), a.time.Start)
	if !found {
		start = temporal.Never
	}
	switch {
	case start == a.time.Start:
		s.start(a, a.time.Start)
	case a.evidence == pinnedAsStarted:
		s.start(a, s.now) // It did run, so it had its resources until now.
	default:
		a.time.Start = min(start, s.now)
		a.delayReason = fmt.Sprintf("it has to wait for %q", s.edited.spec.Resources[scarce].Name)
		heap.Push(&s.queue, a)
	}
}

// firstOpening returns the first period, from when an activity is ready, in which its calendars let it start.
// Continuous work that is on time starts come what may. If it is late, it waits for a stretch that is long enough.
func (s *simulation) firstOpening(a *activity) temporal.Period {
	ready := a.time.Start
	open := s.edited.firstPeriodOf(a).StartingAt(ready).Start
	onTime := a.evidence == pinnedAsStarted || a.plannedStart != nil && *a.plannedStart == open
	if whole := s.edited.processingTime(a, a.mode).StartingAt(ready); !onTime && whole.Finish <= latestHorizon {
		return whole.Start
	}
	return open
}

// start starts an activity. It splits it where it lacks a resource, in or after checkFrom, or
// where it would have to pause and may not.
func (s *simulation) start(a *activity, checkFrom temporal.Period) {
	a.started = true
	needs, work := s.edited.needsOf(a.mode), s.edited.processingTime(a, a.mode)
	continuous := work.Continuous
	work.Continuous = false
	a.time = work.StartingAt(a.time.Start)
	stop := a.time.Finish
	if continuous {
		for first := range work.Calendar.Stretches(a.time) {
			stop = first.Finish
			break
		}
	}
	stop, scarce := s.residual.FirstShortage(needs, work.Calendar, temporal.Interval{Start: checkFrom, Finish: stop})
	if stop < a.time.Finish {
		cause := "it would have to pause for its calendar"
		if scarce != temporal.NoResource {
			cause = fmt.Sprintf("%q runs short", s.edited.spec.Resources[scarce].Name)
		}
		s.split(a, stop)
		s.warnings.addf(aboutBreaks, "%s is under way when %s, from %s; what is left of it is now %s",
			s.edited.label(a), cause, s.axis.format(stop), s.edited.label(a.remainder))
	}
	s.residual.Take(needs, work.Calendar, a.time)
	a.state.dispatched = true
	s.notifySuccessors(a, temporal.Start)
	s.settle(a)
}

// placeTentatively gives work to come the first times that it could have, as near as may
// be to the old plan's. They decide nothing, but a link that holds with them can be kept.
func (s *simulation) placeTentatively(a *activity) {
	s.toCome = append(s.toCome, a)
	for _, mode := range append([]v1alpha1.Mode{a.mode}, a.modes()...) {
		processingTime := s.edited.processingTime(a, mode)
		earliest := max(s.now, a.NotBefore, a.project.Release, ptr.Deref(cmp.Or(a.Pinned.Start, a.plannedStart), 0))
		for _, l := range a.predecessors {
			earliest = max(earliest, l.EarliestStart(l.predecessor.time, processingTime))
		}
		if run, found := s.edited.firstFit(s.residual, a, mode, earliest); found {
			a.time = run
			if !s.candidates[a.project] {
				s.residual.Take(s.edited.needsOf(mode), processingTime.Calendar, run)
			}
			return
		}
		a.time = temporal.Interval{Start: earliest, Finish: earliest} // If no mode ever fits, the engine will say so.
	}
}

// notifySuccessors tells the successors of an activity that one of its ends is known.
func (s *simulation) notifySuccessors(a *activity, known temporal.End) {
	for _, l := range a.successors {
		if l.From == known {
			l.countAsUnknown(-1)
			l.known = true
			s.enqueue(l.successor)
			s.settle(l.successor)
		}
	}
}

// settle fixes an activity's finish, if it has been dispatched and all its links are known.
func (s *simulation) settle(a *activity) {
	if !a.state.dispatched || a.state.settled || a.state.unknownToFinish > 0 {
		return
	}
	a.state.settled = true
	if a.started {
		s.repairLinks(a)
	} else {
		s.placeTentatively(a)
		s.notifySuccessors(a, temporal.Start)
	}
	s.notifySuccessors(a, temporal.Finish)
}

// startQueue is a heap of activities by their starts. At a tie, what is known to have started
// goes first, then the remainders of split activities, and then the old plan's order holds.
type startQueue []*activity

func (q startQueue) Len() int      { return len(q) }
func (q startQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *startQueue) Push(a any)   { *q = append(*q, a.(*activity)) }

func (q startQueue) Less(i, j int) bool {
	priority := func(a *activity) temporal.Period {
		if a.evidence == pinnedAsStarted {
			return temporal.Always
		}
		return ptr.Deref(a.plannedStart, temporal.Always+1)
	}
	a, b := q[i], q[j]
	return cmp.Or(cmp.Compare(a.time.Start, b.time.Start), cmp.Compare(priority(a), priority(b)), cmp.Compare(a.index, b.index)) < 0
}

func (q *startQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

package planner

import (
	"cmp"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// hasRemainder reports whether the activity is under way, with a known amount of work to come.
func (a *Activity) hasRemainder() bool {
	return a.Kind == Work && a.Started && !a.Finished && a.Remaining != nil && *a.Remaining > 0 && len(a.OtherModes) == 0
}

// runsForRemaining reports whether the status date and the remaining work, for want of a stored finish, tell when the activity ends.
func (a *Activity) runsForRemaining() bool {
	return a.Started && a.Finish.IsZero() && a.Remaining != nil && a.Duration > 0 && !a.Project.StatusDate.IsZero()
}

// splitWaitingWork splits each activity under way whose remaining work may have to wait, since the
// model has no preemption. A re-plan does that for links by itself.
func (c *conversion) splitWaitingWork() {
	var order, nodes []*node
	for _, n := range c.order {
		for i, a := range n.arcs {
			switch from, _ := temporal.EndsOf(a.Type); {
			case a.from.remainder == nil:
			case from == temporal.Finish:
				n.arcs[i].from = a.from.remainder
			case a.RemainingLag != nil:
				n.arcs[i].from, n.arcs[i].Lag = a.from.remainder, *a.RemainingLag
			}
		}
		order = append(order, n)
		if n.hasRemainder() && (n.isSuspended() || !c.options.ForReplan && n.mayWaitForLinks()) {
			c.AddMinor(`tasks under way whose remaining work must wait are split, and that work is named as "part 2"`, n.Activity)
			n.split()
			order = append(order, n.remainder)
		}
		n.settle()
	}
	for _, n := range c.nodes {
		if nodes = append(nodes, n); n.remainder != nil {
			nodes = append(nodes, n.remainder)
		}
	}
	c.order, c.nodes = order, nodes
}

// stop returns when the work that is done ends.
func (a *Activity) stop() time.Time {
	if !a.Stop.IsZero() {
		return calendar.Later(a.Start, a.Stop)
	}
	stop := calendar.Later(a.Start, a.Project.StatusDate)
	// Stored dates may show the work to be ahead of the status date.
	if done := a.Duration - *a.Remaining; done > 0 && (a.Project.StatusDate.IsZero() || !a.Finish.IsZero()) {
		return calendar.Later(stop, a.Calendar.AddToFinish(a.Start, done))
	}
	return stop
}

// resumption returns when the remaining work could go on, if nothing held it back.
func (a *Activity) resumption() time.Time { return calendar.Later(a.stop(), a.Project.StatusDate) }

func (a *Activity) isSuspended() bool {
	return !a.Resume.IsZero() && a.Calendar.Between(a.resumption(), a.Resume) > 0
}

// holdsRemainder reports whether a link into work under way binds what remains of it.
func (n *node) holdsRemainder(a arc) bool {
	from, to := temporal.EndsOf(a.Type)
	switch settled := a.from.settled[from]; {
	case !n.RetainsLogic && (to == temporal.Start || a.isBrokenBy(a.from.Activity, n.Activity)):
		return false
	case settled.IsZero():
		return true
	case to == temporal.Finish:
		return n.Calendar.Between(n.resumption(), a.AfterLag(settled)) > *n.Remaining
	default:
		return n.Calendar.Between(n.resumption(), a.AfterLag(settled)) > 0
	}
}

func (n *node) mayWaitForLinks() bool { return slices.ContainsFunc(n.arcs, n.holdsRemainder) }

// settle records those of the node's ends that progress has fixed. Its predecessors must be settled.
func (n *node) settle() {
	switch {
	case n.takesStoredSpan() && n.Started:
		n.settled = [2]time.Time{n.Start, n.Finish}
	case n.runsForRemaining():
		n.settled = [2]time.Time{n.Start, n.Calendar.AddToFinish(n.resumption(), *n.Remaining)}
	case n.Started && n.Duration > 0:
		n.settled = [2]time.Time{n.Start, n.Calendar.AddToFinish(n.Start, n.Duration)}
	case n.Started:
		n.settled = [2]time.Time{n.Start, n.Start}
	case n.isDummy:
		at := n.Project.Start
		for _, a := range n.arcs {
			from, _ := temporal.EndsOf(a.Type)
			if a.from.settled[from].IsZero() {
				return
			}
			at = calendar.Later(at, a.AfterLag(a.from.settled[from]))
		}
		n.settled = [2]time.Time{at, at}
	}
}

// split makes the node the part that is done, and gives it a remainder. All that belongs to the
// finish goes with that: links, deadlines, money, and the materials that are paid for then.
func (n *node) split() {
	whole := n.Activity
	done, left := *whole, *whole
	done.whole, done.Finish, done.Remaining, done.Split = whole, whole.stop(), nil, false
	done.Cost, done.Revenue, done.Weight, done.Assignments, done.AccruesEarly = 0, 0, nil, nil, false
	for _, assignment := range whole.Assignments {
		if !assignment.Resource.Material {
			done.Assignments = append(done.Assignments, Assignment{Resource: assignment.Resource, Units: assignment.Units, AtRate: true})
		}
	}
	left.whole, left.ID, left.Title, left.Duration = whole, "", temporal.NextPart(whole.Title), *whole.Remaining
	left.Started, left.Split, left.MayLead, left.Continuous, left.OnlyDayKnown = false, false, false, false, false
	left.Start, left.PinnedStart, left.PlannedStart, left.BaselineStart, left.BaselineFinish = time.Time{}, time.Time{}, time.Time{}, time.Time{}, time.Time{}

	remainder := &node{Activity: &left, partDone: n, constraints: []Constraint{{Bound: NoEarlier, At: calendar.Later(whole.resumption(), whole.Resume)}}}
	remainder.arcs = []arc{{Link: Link{Type: v1alpha1.FinishToStart}, from: n}}
	var arcs []arc
	for _, a := range n.arcs {
		switch _, to := temporal.EndsOf(a.Type); {
		case to == temporal.Finish && n.RetainsLogic || n.holdsRemainder(a):
			if to == temporal.Start {
				a.MaxLag = nil // The start came too soon, so it has kept that.
			}
			remainder.arcs = append(remainder.arcs, a)
		case to == temporal.Start:
			arcs = append(arcs, a)
		}
	}
	for i, constraint := range n.constraints {
		// Those after its own stand for the links from other files.
		if isLink := i >= len(whole.Constraints); constraint.End == temporal.Finish || isLink && whole.RetainsLogic {
			remainder.constraints = append(remainder.constraints, constraint)
		}
	}
	n.Activity, n.arcs, n.constraints, n.remainder = &done, arcs, nil, remainder
}

// inFile returns the file's activity, of which this may be a part.
func (a *Activity) inFile() *Activity { return cmp.Or(a.whole, a) }

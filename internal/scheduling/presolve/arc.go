package presolve

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/graph"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// event is the start or the finish of an activity.
type event struct {
	activity scheduling.ActivityID
	end      temporal.End
}

func (e event) in(times temporal.Times) scheduling.Period { return times.Of(e.activity).At(e.end) }

// arc says that one event cannot come too soon after another. A link's lag is an arc from its
// predecessor to its successor, and its maximum lag an arc back (Bartusch, Möhring and
// Radermacher 1988).
type arc struct {
	from, to event
	link     *temporal.Link
	isMaxLag bool
	// scarce is the resource that puts two activities in sequence, if no link of the problem does.
	scarce *scheduling.Resource
}

// earliest returns the first period for the event to, given the period of the event from.
func (a *arc) earliest(from scheduling.Period) scheduling.Period {
	if a.isMaxLag {
		return a.link.BeforeMaxLag(temporal.Interval{Start: from, Finish: from})
	}
	return a.link.AfterLag(temporal.Interval{Start: from, Finish: from})
}

// latest returns the last period for the event from, given the period of the event to.
func (a *arc) latest(to scheduling.Period) scheduling.Period {
	if a.isMaxLag {
		return a.link.AfterMaxLag(temporal.Interval{Start: to, Finish: to})
	}
	return a.link.BeforeLag(temporal.Interval{Start: to, Finish: to})
}

// length counts periods of the link's calendar.
func (a *arc) length() scheduling.Period {
	if a.isMaxLag {
		return -a.link.MaxLag
	}
	return a.link.Lag
}

// stepsBack reports whether the event to may come before the event from. On a calendar, even a
// maximum lag of 0 reaches over closed periods.
func (a *arc) stepsBack() bool { return a.length() < 0 || a.length() == 0 && a.isMaxLag }

// arcNetwork is a project network in which maximum lags close cycles. It lacks a maximum lag whose
// successor may be left out while its predecessor stays, so a plan has all of a structure or none.
type arcNetwork struct {
	// into and outOf hold each arc from both of its sides, by activity.
	into, outOf [][]*arc
	// structures are the strongly connected components, in topological order. Those of several
	// activities are cycle structures. Each lists its activities after their predecessors.
	structures [][]scheduling.ActivityID
	// structureOf holds the index of each activity's structure.
	structureOf []int
}

func newArcNetwork(in *scheduling.Instance) *arcNetwork {
	size := len(in.Activities)
	n := &arcNetwork{into: make([][]*arc, size), outOf: make([][]*arc, size), structureOf: make([]int, size)}
	// The graph numbers the activities by their places in the order, which components then keep.
	place, successors := make([]scheduling.ActivityID, size), make([][]scheduling.ActivityID, size)
	for i, j := range in.Order {
		place[j] = scheduling.ActivityID(i)
		for k := range in.Predecessors[j] {
			link := &in.Predecessors[j][k]
			predecessor, successor := event{link.Other, link.From}, event{j, link.To}
			n.add(&arc{from: predecessor, to: successor, link: &link.Link})
			if link.HasMaxLag && implies(in, link.Other, j) {
				n.add(&arc{from: successor, to: predecessor, link: &link.Link, isMaxLag: true})
			}
		}
	}
	for i, j := range in.Order {
		for _, a := range n.outOf[j] {
			successors[i] = append(successors[i], place[a.to.activity])
		}
	}
	n.structures = graph.StronglyConnectedComponents(successors)
	for s, members := range n.structures {
		for i, member := range members {
			members[i], n.structureOf[in.Order[member]] = in.Order[member], s
		}
	}
	return n
}

// withoutOptional drops the structures that a plan may leave out, so that the passes skip them.
func (n *arcNetwork) withoutOptional(in *scheduling.Instance) *arcNetwork {
	n.structures = slices.DeleteFunc(n.structures, func(members []scheduling.ActivityID) bool { return projectOf(in, members[0]).Optional })
	return n
}

func (n *arcNetwork) add(a *arc) {
	n.into[a.to.activity] = append(n.into[a.to.activity], a)
	n.outOf[a.from.activity] = append(n.outOf[a.from.activity], a)
}

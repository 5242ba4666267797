package planner

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/graph"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// bridge links an activity to those that it waits for through its predecessors, although they
// do not wait themselves: they are inactive, or ran out of sequence under retained logic.
func (net *network) bridge(activity *Activity) {
	if !net.isPlanned(activity) || activity.Started && (!activity.RetainsLogic || !activity.hasRemainder()) {
		return
	}
	for _, link := range net.acrossBridges(activity.Links) {
		// Stored dates that break the link show that the tool which wrote them did not bridge.
		if activity.Started || !link.isBrokenBy(link.From, activity) {
			net.addLink(link, activity, true)
		}
	}
}

// acrossBridges returns the links that bridged predecessors pass on, but for those that are among the given ones.
func (net *network) acrossBridges(links []Link) (passed []Link) {
	for _, second := range links {
		if second.From == nil {
			continue
		}
		awaited := net.awaitedBy(second.From)
		if !net.mayImply(len(awaited)) {
			return nil
		}
		for _, first := range awaited {
			if link, follows := join(first, second); follows {
				passed = append(passed, link)
			}
		}
	}
	if passed == nil {
		return nil
	}
	seen := map[Link]bool{}
	for _, link := range links {
		seen[Link{From: link.From, Type: link.Type}] = link.Lag >= 0
	}
	return slices.DeleteFunc(passed, func(link Link) bool {
		repeats := seen[link]
		seen[link] = true
		return repeats
	})
}

// awaitedBy returns what a bridged activity has yet to wait for, and nothing for any other.
func (net *network) awaitedBy(activity *Activity) []Link {
	isInactive := activity.Kind == Inactive || activity.Kind == Summary && !net.isPlanned(activity) && !activity.Project.isLeftOut
	// A remainder can wait for itself.
	isOutOfSequence := activity.Kind == Work && activity.Started && activity.RetainsLogic && !activity.hasRemainder()
	awaited, known := net.bridged[activity]
	if known || !isInactive && !isOutOfSequence {
		return awaited
	}
	net.bridged[activity] = nil // The links may form a cycle.
	awaited = slices.DeleteFunc(slices.Concat(activity.Links, net.acrossBridges(activity.Links)), func(link Link) bool {
		from, _ := temporal.EndsOf(link.Type)
		return link.From == nil || !net.isPlanned(link.From) && !link.From.isExternal() ||
			link.From.Finished || link.From.Started && from == temporal.Start
	})
	net.bridged[activity] = awaited
	return awaited
}

var linkTypes = [2][2]v1alpha1.LinkType{
	temporal.Start:  {temporal.Start: v1alpha1.StartToStart, temporal.Finish: v1alpha1.StartToFinish},
	temporal.Finish: {temporal.Start: v1alpha1.FinishToStart, temporal.Finish: v1alpha1.FinishToFinish},
}

// join returns the link that follows from one into an activity and one out of it, whatever its
// duration. A wait goes with the activity. A lead stays, lest the link ask more than the two did.
func join(first, second Link) (joined Link, follows bool) {
	from, into := temporal.EndsOf(first.Type)
	outOf, to := temporal.EndsOf(second.Type)
	joined = Link{From: first.From, Type: linkTypes[from][to]}
	if joined.Lag = min(first.Lag+second.Lag, 0); joined.Lag < 0 {
		joined.Calendar = first.Calendar
		if second.Lag < first.Lag {
			joined.Calendar = second.Calendar
		}
	}
	return joined, outOf == temporal.Finish || into == temporal.Start && !second.From.Started
}

// settleBridges notes the bridged links, but drops those that close a cycle: switching a task off must not be a fault.
func (net *network) settleBridges() {
	component := map[*node]int{}
	if len(net.bridged) > 0 {
		for c, members := range graph.StronglyConnectedComponents(net.predecessors()) {
			for _, i := range members {
				component[net.nodes[i]] = c
			}
		}
	}
	for _, n := range net.nodes {
		n.arcs = slices.DeleteFunc(n.arcs, func(a arc) bool { return a.isBridged && component[a.from] == component[n] })
		if slices.ContainsFunc(n.arcs, func(a arc) bool { return a.isBridged }) {
			net.Add("tasks that follow one which is inactive, or ran out of sequence, wait for its predecessors", n.Activity)
		}
	}
}

package planner

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// isBridged reports whether the activity's successors wait for its predecessors too, although
// it does not. Project has bridged inactive activities so since 2013.
func (a *Activity) isBridged() bool { return a.Kind == Inactive || a.Started && a.RetainsLogic }

// bridge links an activity to those that it waits for through a predecessor that is bridged. Only
// links from a finish to a start are bridged, and without their lags.
func (net *network) bridge(activity *Activity) {
	if activity.Started || !net.isPlanned(activity) {
		return
	}
	for _, awaited := range net.acrossBridges(activity.startsAfter()) {
		// Stored dates that overlap show that the tool which wrote them did not bridge.
		if overlaps := !activity.Start.IsZero() && awaited.Finish.After(activity.Start); !overlaps {
			net.Add("tasks that follow one which is inactive, or ran out of sequence, wait for its predecessors", activity)
			net.addLink(Link{From: awaited, Type: v1alpha1.FinishToStart}, activity)
		}
	}
}

func (a *Activity) startsAfter() []*Activity {
	var predecessors []*Activity
	for _, link := range a.Links {
		if link.From != nil && link.Type == v1alpha1.FinishToStart {
			predecessors = append(predecessors, link.From)
		}
	}
	return predecessors
}

// acrossBridges returns the other unfinished activities that bridged predecessors wait for, each once.
func (net *network) acrossBridges(predecessors []*Activity) []*Activity {
	var all []*Activity
	seen := map[*Activity]bool{}
	for _, predecessor := range predecessors {
		seen[predecessor] = true
	}
	for _, predecessor := range predecessors {
		bridged := net.bridgedBy(predecessor)
		if !net.mayImply(len(bridged)) {
			return nil
		}
		for _, awaited := range bridged {
			if !seen[awaited] {
				all = append(all, awaited)
				seen[awaited] = true
			}
		}
	}
	return all
}

func (net *network) bridgedBy(activity *Activity) []*Activity {
	awaited, known := net.bridged[activity]
	if known || !activity.isBridged() {
		return awaited
	}
	net.bridged[activity] = nil // The links may form a cycle.
	direct := activity.startsAfter()
	awaited = slices.DeleteFunc(slices.Concat(direct, net.acrossBridges(direct)), func(a *Activity) bool { return a.Finished || !net.isPlanned(a) })
	net.bridged[activity] = awaited
	return awaited
}

package sgs

import (
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// direction is an instance as one direction of time sees it. In the mirror,
// successors come first, finishes are starts, and deadlines are releases.
type direction struct {
	mirrored bool
	// nodes hold all constraints but the maximum lags within cycle structures.
	nodes           []node
	processingTimes []temporal.ProcessingTime // by mode
	minStarts       []scheduling.Period
	finishLimits    []finishLimit
	supply          *supply
	profile         profile

	// These are by activity, and nil without cycle structures. arcs holds the constraints that it puts
	// on the other members of its structure, and outside those on it from all others.
	arcs    [][]constraint
	outside []node
	// followers are the activities that must be placed after it, unless they are placed with it.
	followers [][]scheduling.ActivityID
}

// finishLimit is a limit that a pass cannot enforce, and so measures afterwards.
type finishLimit struct {
	activity scheduling.ActivityID
	finish   scheduling.Period
}

func forwardDirection(in *scheduling.Instance, structures *cycleStructures, supply *supply, profile profile) direction {
	dir := direction{minStarts: in.Earliest.Start, supply: supply, profile: profile}
	dir.setConstraints(in, structures)
	for _, mode := range in.Modes {
		dir.processingTimes = append(dir.processingTimes, mode.ProcessingTime)
	}
	for j, activity := range in.Activities {
		// An optional project's own overrun of the horizon tells a search how near it is to fitting.
		if project := in.Projects[activity.Project]; activity.Spec.Deadline != nil || project.Spec.Deadline != nil || project.Optional {
			dir.finishLimits = append(dir.finishLimits, finishLimit{scheduling.ActivityID(j), in.Latest.Finish[j]})
		}
	}
	return dir
}

func backwardDirection(in *scheduling.Instance, structures *cycleStructures, supply *supply, profile profile) direction {
	dir := direction{mirrored: true, supply: supply, profile: profile}
	dir.setConstraints(in, structures)
	for _, mode := range in.Modes {
		dir.processingTimes = append(dir.processingTimes, mode.Mirrored(in.Horizon))
	}
	for j := range scheduling.ActivityID(len(in.Activities)) {
		dir.minStarts = append(dir.minStarts, in.Horizon-in.Latest.Finish[j])
		if in.Release(j) > 0 {
			dir.finishLimits = append(dir.finishLimits, finishLimit{j, in.Horizon - in.Earliest.Start[j]})
		}
	}
	return dir
}

func (dir *direction) setConstraints(in *scheduling.Instance, structures *cycleStructures) {
	dir.nodes = newNodes(in, dir.mirrored, func(c constraint) bool { return !c.isMaxLag || !structures.joins(c.before, c.after) })
	if structures == nil {
		return
	}
	dir.outside = newNodes(in, dir.mirrored, func(c constraint) bool { return !structures.joins(c.before, c.after) })
	dir.arcs, dir.followers = make([][]constraint, len(in.Activities)), make([][]scheduling.ActivityID, len(in.Activities))
	for c := range constraints(in, dir.mirrored) {
		if structures.joins(c.before, c.after) {
			dir.arcs[c.before] = append(dir.arcs[c.before], c)
		}
		if !c.isMaxLag && !in.Activities[c.before].Pinned() && !in.Activities[c.after].Pinned() {
			dir.followers[c.before] = append(dir.followers[c.before], c.after)
		}
	}
}

func newNodes(in *scheduling.Instance, mirrored bool, keep func(constraint) bool) (nodes []node) {
	kept := make([][]constraint, len(in.Activities))
	for c := range constraints(in, mirrored) {
		if keep(c) {
			kept[c.after] = append(kept[c.after], c)
		}
	}
	for j, activity := range in.Activities {
		nodes = append(nodes, newNode(int32(len(in.Activities)), kept[j], activity.Pinned()))
	}
	return nodes
}

package sgs

import (
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// direction is an instance as one direction of time sees it. In the mirror,
// successors come first, finishes are starts, and deadlines are releases.
type direction struct {
	mirrored bool
	// nodes hold the constraints from outside an activity's cycle structure.
	nodes           []node
	processingTimes []temporal.ProcessingTime // by mode
	minStarts       []scheduling.Period
	finishLimits    []finishLimit
	profile         profile

	// These are nil without cycle structures. arcs holds, by activity, the constraints that it puts
	// on the other members of its structure. By component, laterComponents lists those that it
	// holds back, and componentLinks counts how often it is so listed.
	arcs            [][]constraint
	laterComponents [][]int32
	componentLinks  []int32
}

// finishLimit is a limit that a pass cannot enforce, and so measures afterwards.
type finishLimit struct {
	activity scheduling.ActivityID
	finish   scheduling.Period
}

func forwardDirection(in *scheduling.Instance, structures *cycleStructures, profile profile) direction {
	dir := direction{minStarts: in.Earliest.Start, profile: profile}
	dir.setConstraints(in, structures)
	for _, mode := range in.Modes {
		dir.processingTimes = append(dir.processingTimes, mode.ProcessingTime)
	}
	for j, activity := range in.Activities {
		if activity.Spec.Deadline != nil || in.Projects[activity.Project].Spec.Deadline != nil {
			dir.finishLimits = append(dir.finishLimits, finishLimit{scheduling.ActivityID(j), in.Latest.Finish[j]})
		}
	}
	return dir
}

func backwardDirection(in *scheduling.Instance, structures *cycleStructures, profile profile) direction {
	dir := direction{mirrored: true, profile: profile}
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
	n := len(in.Activities)
	if structures != nil {
		dir.arcs = make([][]constraint, n)
		dir.laterComponents, dir.componentLinks = make([][]int32, len(structures.sizes)), make([]int32, len(structures.sizes))
	}
	outside := make([][]constraint, n)
	for c := range constraints(in, dir.mirrored) {
		if structures.joins(c.before, c.after) {
			dir.arcs[c.before] = append(dir.arcs[c.before], c)
			continue
		}
		outside[c.after] = append(outside[c.after], c)
		if structures != nil && !in.Activities[c.before].Pinned() && !in.Activities[c.after].Pinned() {
			earlier, later := structures.of[c.before], structures.of[c.after]
			dir.laterComponents[earlier] = append(dir.laterComponents[earlier], later)
			dir.componentLinks[later]++
		}
	}
	for j, activity := range in.Activities {
		dir.nodes = append(dir.nodes, newNode(int32(n), outside[j], activity.Pinned()))
	}
}

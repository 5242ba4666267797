package schedulingmodel

import (
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling/sgs"
)

// These are the bytes of each part of a problem. They add up its forms in the manifest, the
// instance and the decoder's two directions, and leave room for the slack of appended slices.
const (
	projectBytes  = 400
	activityBytes = 800
	// modeBytes is mostly the manifest's map of needs, which has room for eight at least.
	modeBytes = 600
	needBytes = 150
	linkBytes = 200
	// stepBytes is for a step of a resource's capacity.
	stepBytes = 300
	// textCopies counts the buffer in which the manifest is decoded, too.
	textCopies = 3
)

func (p instance) Footprint(int) model.Footprint {
	in := p.in
	bytes := projectBytes*len(in.Projects) + sgs.GridBytes(in)
	for j, activity := range in.Activities {
		text := len(activity.Spec.Name) + len(activity.Spec.Title)
		bytes += activityBytes + textCopies*text
		for _, arc := range in.Predecessors[j] {
			bytes += linkBytes + textCopies*len(in.Activities[arc.Other].Spec.Name)
		}
	}
	for _, mode := range in.Modes {
		bytes += modeBytes + textCopies*len(mode.Name) + needBytes*(len(mode.Holds)+len(mode.Consumes))
	}
	for _, resource := range in.Resources {
		bytes += stepBytes * len(resource.Capacity)
	}
	// A schedule has a mode, a start and a finish for each activity, and decisions have the first two.
	return model.Footprint{Problem: bytes, ArchivedPlan: model.SliceBytes(3*len(in.Activities), 4), Decisions: model.SliceBytes(2*len(in.Activities), 8)}
}

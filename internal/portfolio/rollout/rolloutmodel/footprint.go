package rolloutmodel

import "github.com/paretoplan/paretoplan/internal/engine/model"

// These are the bytes of each part of a problem, in the manifest and the instance together.
const (
	projectBytes = 600
	linkBytes    = 150
)

// workingPlans covers the plans that a workspace and a method change in place, or check.
const workingPlans = 8

func (p instance) Footprint(int) model.Footprint {
	size := p.Size()
	decisions := 0
	for _, project := range p.in.Projects {
		decisions += 8 * (2 + project.LongestDuration)
	}
	bytes := projectBytes*size.Projects + linkBytes*size.Links + workingPlans*8*size.Projects*size.Periods
	return model.Footprint{Problem: bytes, ArchivedPlan: decisions, Decisions: decisions}
}

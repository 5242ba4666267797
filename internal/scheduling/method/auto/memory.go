package auto

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

const (
	// breederIndividuals covers the child, the candidate, two parents and the relaxation.
	breederIndividuals = 5
	// modeBytes is for a mode's prices and its slots on the wheel.
	modeBytes = 2*8 + maxWheelSlots*8
)

// Memory returns the most bytes that a search holds.
func Memory(s model.MemorySpec) int {
	individuals := s.PopulationSize(largestPopulation(s)) + breederIndividuals
	schedule, list, signature := model.SliceBytes(3*s.Activities, 4), model.SliceBytes(s.Activities, 4), model.SliceBytes(s.Activities, 1)
	bytes := individuals*(2*schedule+2*list+signature+2*model.PlanOverhead) + modeBytes*s.Modes
	if s.Number(exactShareName, adaptiveShare) != 0 {
		bytes += exact.Memory(s)
	}
	return bytes
}

// largestPopulation is what population.size gives a stage that has the whole budget.
func largestPopulation(s model.MemorySpec) int {
	evaluations := s.Meter.Expected(workspace.PassTime(s.Activities))
	size := sizeFactor * math.Sqrt(float64(evaluations)*min(1, referenceActivities/float64(s.Activities)))
	if s.OptionalProjects > 1 {
		size *= optionalSizeFactor
	}
	return int(min(max(size, minSize), maxSize))
}

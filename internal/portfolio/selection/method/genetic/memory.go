package genetic

import (
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// NSGA2Memory returns the most bytes that NSGA-II on start periods holds.
func NSGA2Memory(s model.MemorySpec) int {
	return s.ParentsAndChildren(defaultNSGA2Settings().ga.PopulationSize, genomeBytes(s))
}

// PSNSGA2Memory returns the most bytes that PS-NSGA-II holds. It ranks the starts by each objective.
func PSNSGA2Memory(s model.MemorySpec) int {
	return NSGA2Memory(s) + s.Objectives*rankingBytes(s)
}

// WeightedMemory returns the most bytes that the genetic algorithm on a weighted sum holds. It
// ranks the starts by each objective, and by the sum.
func WeightedMemory(s model.MemorySpec) int {
	size := search.NewWeightedGASettings().GA.PopulationSize
	return s.ParentsAndChildren(size, genomeBytes(s)) + (s.Objectives+1)*rankingBytes(s)
}

// genomeBytes is for a key or a start for each project.
func genomeBytes(s model.MemorySpec) int { return model.SliceBytes(s.Projects, 8) }

// rankingBytes is the size of a startRanking.
func rankingBytes(s model.MemorySpec) int { return s.Projects * (24 + 8*s.Periods) }

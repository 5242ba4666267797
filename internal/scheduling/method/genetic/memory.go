package genetic

import "github.com/paretoplan/paretoplan/internal/engine/model"

// NSGA2Memory returns the most bytes that NSGA-II holds.
func NSGA2Memory(s model.MemorySpec) int {
	size := min(max(leastTunedPopulation, 2*s.Activities), mostTunedPopulation) // tunedSizes gives no more.
	bytes := s.ParentsAndChildren(size, genomeBytes(s))
	if firstPopulation(s.Parameters["firstPopulation"]) == feasibleFirstPopulation {
		bytes += s.PopulationSize(size) * model.SliceBytes(s.Activities, 4) // The first members' modes are kept.
	}
	return bytes
}

// HybridMemory returns the most bytes that the hybrid holds. Its local searches work on a copy of the archive.
func HybridMemory(s model.MemorySpec) int {
	return NSGA2Memory(s) + s.ArchivedPlans*(model.SliceBytes(3*s.Activities, 4)+model.PlanOverhead)
}

// WeightedMemory returns the most bytes that the genetic algorithm on a weighted sum holds.
func WeightedMemory(s model.MemorySpec) int {
	return s.ParentsAndChildren(NewWeighted().settings.GA.PopulationSize, genomeBytes(s))
}

// genomeBytes is for a list and a mode assignment.
func genomeBytes(s model.MemorySpec) int { return 2 * model.SliceBytes(s.Activities, 4) }

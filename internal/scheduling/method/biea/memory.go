package biea

import "github.com/paretoplan/paretoplan/internal/engine/model"

// HalfMemory returns the most bytes that the memetic algorithm or the differential evolution holds.
func HalfMemory(s model.MemorySpec) int {
	listAndModes, keys := 2*model.SliceBytes(s.Activities, 4), model.SliceBytes(s.Activities, 8)
	return s.ParentsAndChildren(New().populationSize, listAndModes+keys)
}

// Memory returns the most bytes that Bi-EA holds, which runs both.
func Memory(s model.MemorySpec) int { return 2 * HalfMemory(s) }

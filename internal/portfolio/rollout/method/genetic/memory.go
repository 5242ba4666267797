package genetic

import (
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// Memory returns the most bytes that either method holds. A genome has two orders of the projects.
func Memory(s model.MemorySpec) int {
	return s.ParentsAndChildren(search.NewWeightedGASettings().GA.PopulationSize, 2*model.SliceBytes(s.Projects, 8))
}

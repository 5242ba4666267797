package auto

import "github.com/paretoplan/paretoplan/internal/engine/model"

// Memory returns the most bytes that a search holds.
func Memory(s model.MemorySpec) int {
	starts := s.Projects * s.Periods
	directions := mixedDirections + s.Objectives
	// A direction has a priced value for each start and two rankings of them, and a few numbers for each project.
	rules := directions * (3*8*starts + 10*8*s.Projects)
	// A relaxation that is being solved has a multiplier for each link and period.
	dual := 8*starts + 16*s.Links*s.Periods
	// The branch and bound, which runs on any problem while no plan is known, adds relaxations of
	// its own. It keeps each start's reduced cost under every one.
	relaxations := directions + s.Objectives + 1
	tree := (8*(s.Objectives+1) + 8*relaxations + 128) * starts
	return rules + dual + tree
}

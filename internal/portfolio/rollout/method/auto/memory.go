package auto

import "github.com/paretoplan/paretoplan/internal/engine/model"

// Memory returns the most bytes that a search holds. It changes one plan in place, and keeps
// what each project built before, in a slice that may be twice as long, to undo a move.
func Memory(s model.MemorySpec) int { return s.Projects * (128 + 2*8*s.Periods) }

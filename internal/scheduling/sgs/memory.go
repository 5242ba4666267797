package sgs

import "github.com/paretoplan/paretoplan/internal/scheduling"

// GridBytes returns about the most that a decoder's grids take. Each direction has one of the
// capacities and one of what is left of them, with cells of up to two bytes. A paged grid
// keeps no more than a plain one may have, unless one pass alone needs more.
func GridBytes(in *scheduling.Instance) int {
	cells := len(in.Renewables) * (int(in.Horizon) + int(in.SerialLength) + margin)
	return 2 * 2 * 2 * min(cells, maxCells)
}

package sgs

import (
	"math"
	"math/bits"

	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// windowPeriods is how many periods a kernel looks at: one for each bit of a mask.
const windowPeriods = 64

// mask has a bit for each period of a window.
type mask = uint64

const allPeriods mask = math.MaxUint64

// windowKernels work on the window that begins with some cells, and on at least one need.
type windowKernels[Cell cell] struct {
	// lacking returns the periods in which some need is not covered.
	lacking func(cells []Cell, needs []rowNeed) mask
	take    func(cells []Cell, needs []rowNeed, periods mask)
	// placeShort takes the first so many open periods in a row that have the needs, and returns
	// them, or none. It is a shortcut that only vector instructions have.
	placeShort func(cells []Cell, needs []rowNeed, open mask, duration scheduling.Period) mask
}

func portableKernels[Cell cell]() windowKernels[Cell] {
	return windowKernels[Cell]{
		lacking: func(cells []Cell, needs []rowNeed) (lacking mask) {
			for _, need := range needs {
				for period, residual := range cells[need.row:][:windowPeriods] {
					lacking |= mask((uint32(residual)-need.amount)>>31) << period
				}
			}
			return lacking
		},
		take: func(cells []Cell, needs []rowNeed, periods mask) { addNeeds(cells, needs, periods, ^Cell(0)) },
	}
}

func giveBack[Cell cell](cells []Cell, needs []rowNeed, periods mask) {
	addNeeds(cells, needs, periods, 1)
}

// addNeeds adds a multiple of each need to some periods. The largest cell stands for -1.
func addNeeds[Cell cell](cells []Cell, needs []rowNeed, periods mask, factor Cell) {
	for ; periods != 0; periods &= periods - 1 {
		column := cells[bits.TrailingZeros64(periods):]
		for _, need := range needs {
			column[need.row] += factor * Cell(need.amount)
		}
	}
}

package sgs

import (
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// margin lets a vector kernel read whole windows past the last period in use.
	margin = 128
	// maxDenseRows is the most rows for which every request names them all. Testing a
	// need of 0 then costs less than mispredicting the number of needs.
	maxDenseRows = 4
)

// cell holds the residual capacity of one row in one period.
type cell interface{ uint8 | uint16 }

// grid is the time-indexed profile for modes without calendars: it has a cell for each row and
// period, row after row. It is a specialised form of temporal.Residual, which vector kernels can search.
type grid[Cell cell] struct {
	residual, capacity []Cell
	stride             int
	requests           []request // by mode
	// needs serves all requests, so that a large problem stays in the cache.
	needs []rowNeed
	rows  []temporal.Profile
}

// request is a demand in the form that the vector kernels read.
type request struct {
	first, end uint32 // its needs
	duration   scheduling.Period
}

// rowNeed is a need of the row that begins at a cell. It is an alias because the
// generated declarations spell it out.
type rowNeed = struct{ row, amount uint32 }

func newGrid[Cell cell](s *supply) *grid[Cell] {
	g := &grid[Cell]{stride: s.length + margin, requests: make([]request, len(s.demands)), rows: s.rows}
	g.capacity, g.residual = make([]Cell, len(s.rows)*g.stride), make([]Cell, len(s.rows)*g.stride)
	g.reload()
	for m, demand := range s.demands {
		first := len(g.needs)
		g.needs = append(g.needs, rowNeedsOf(demand.needs, len(s.rows), g.stride)...)
		g.requests[m] = request{uint32(first), uint32(len(g.needs)), demand.Duration}
	}
	return g
}

func (g *grid[Cell]) reload() {
	for r, row := range g.rows {
		fillCells(g.capacity[r*g.stride:][:g.stride], row, 0)
	}
	copy(g.residual, g.capacity)
}

// fillCells writes a row's capacity in the periods from one on.
func fillCells[Cell cell](cells []Cell, row temporal.Profile, from scheduling.Period) {
	for i, filled := row.Index(from), 0; filled < len(cells); i++ {
		step := cells[filled:min(int(row.Interval(i).Finish)-int(from), len(cells))]
		// Doubling copies are many times as fast as a loop over the cells.
		for n := copy(step, []Cell{Cell(row[i].Amount)}); n < len(step); n *= 2 {
			copy(step[n:], step[:n])
		}
		filled += len(step)
	}
}

func rowNeedsOf(needs []scheduling.Need, rows, stride int) (rowNeeds []rowNeed) {
	if rows > maxDenseRows || len(needs) == 0 {
		for _, need := range needs {
			rowNeeds = append(rowNeeds, rowNeed{uint32(need.Resource * stride), uint32(need.Amount)})
		}
		return rowNeeds
	}
	for r := range rows {
		rowNeeds = append(rowNeeds, rowNeed{uint32(r * stride), uint32(scheduling.AmountOf(needs, r))})
	}
	return rowNeeds
}

func (g *grid[Cell]) request(mode scheduling.ModeID) (needs []rowNeed, duration scheduling.Period) {
	r := &g.requests[mode]
	return g.needs[r.first:r.end], r.duration
}

// fit tests a span from its end, so that one short period rules out every start up to it.
func (g *grid[Cell]) fit(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	needs, periods := g.request(mode)
	start, duration := int(from), int(periods)
	for untested, period := start, start+duration-1; period >= untested; period-- {
		if g.isShort(needs, period) {
			untested, start = start+duration, period+1
			period = start + duration
		}
	}
	return lasting(scheduling.Period(start), periods)
}

// place is the portable kernel.
func (g *grid[Cell]) place(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	run := g.fit(mode, from)
	g.add(mode, run, ^Cell(0))
	return run
}

func (g *grid[Cell]) remove(mode scheduling.ModeID, run temporal.Interval) { g.add(mode, run, 1) }

// add adds a multiple of a mode's needs to the periods of a run. The largest cell stands for -1.
func (g *grid[Cell]) add(mode scheduling.ModeID, run temporal.Interval, factor Cell) {
	needs, duration := g.request(mode)
	for _, need := range needs {
		span, amount := g.residual[int(need.row)+int(run.Start):][:duration], factor*Cell(need.amount)
		for i := range span {
			span[i] += amount
		}
	}
}

func lasting(start, duration scheduling.Period) temporal.Interval {
	return temporal.Interval{Start: start, Finish: start + duration}
}

// isShort reports whether some row lacks its need in a period.
func (g *grid[Cell]) isShort(needs []rowNeed, period int) bool {
	var lack int32
	for _, need := range needs {
		lack |= int32(g.residual[int(need.row)+period]) - int32(need.amount)
	}
	return lack < 0
}

func (g *grid[Cell]) release(from, to scheduling.Period) {
	for row := 0; row < len(g.residual); row += g.stride {
		copy(g.residual[row+int(from):row+int(to)], g.capacity[row+int(from):])
	}
}

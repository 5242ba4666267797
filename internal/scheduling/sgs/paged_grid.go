package sgs

import (
	"math"
	"math/bits"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// pagePeriods is how many periods a page holds: one for each bit of a mask.
	pagePeriods = 64
	// halvings is how many shifts find the starts that a blocked period rules out, for up to 16 periods before it.
	halvings = 4
)

// mask has a bit for each period of a page.
type mask = uint64

const allPeriods mask = math.MaxUint64

// pagedGrid is the time-indexed profile for calendars. It tests and takes capacity under a mask
// of open periods, a page at a time. Pauses can make the horizon far longer than any good plan,
// so a page exists only once a pass has reached it.
type pagedGrid[Cell cell] struct {
	pageKernels[Cell]
	rows     []temporal.Profile
	requests []pagedRequest // by mode
	// A page has its periods row after row. pageEnds says where each ends in both slices, or is 0.
	residual, capacity []Cell
	pageEnds           []uint32
	pageSize           int
}

// pageKernels work on one page, and on at least one need.
type pageKernels[Cell cell] struct {
	// lacking returns the periods in which some need is not covered.
	lacking func(page []Cell, needs []rowNeed) mask
	take    func(page []Cell, needs []rowNeed, periods mask)
}

type pagedRequest struct {
	temporal.ProcessingTime
	// working are the needs that are let go in a pause, and held are the others.
	working, held []rowNeed
	shifts        [halvings]uint8
}

func newPagedGrid[Cell cell](s *supply, kernels pageKernels[Cell]) *pagedGrid[Cell] {
	g := &pagedGrid[Cell]{pageKernels: kernels, rows: s.rows, pageSize: len(s.rows) * pagePeriods}
	for _, demand := range s.demands {
		var working, held []scheduling.Need
		for _, need := range demand.needs {
			if need.WhilePaused && demand.Pauses() {
				held = append(held, need)
			} else {
				working = append(working, need)
			}
		}
		r := pagedRequest{
			ProcessingTime: demand.ProcessingTime,
			working:        rowNeedsOf(working, len(s.rows), pagePeriods),
			held:           rowNeedsOf(held, len(s.rows), pagePeriods),
		}
		for i, run := 0, min(demand.Duration, 1<<halvings); i < halvings; i++ {
			r.shifts[i] = uint8(run / 2)
			run -= run / 2
		}
		g.requests = append(g.requests, r)
	}
	return g
}

func (r *pagedRequest) needsNothing() bool { return len(r.working)+len(r.held) == 0 }

// ruledOut returns starts that a blocked period would follow too soon, even without a pause.
func (r *pagedRequest) ruledOut(blocked mask) mask {
	blocked |= blocked >> (r.shifts[0] % pagePeriods)
	blocked |= blocked >> (r.shifts[1] % pagePeriods)
	blocked |= blocked >> (r.shifts[2] % pagePeriods)
	return blocked | blocked>>(r.shifts[3]%pagePeriods)
}

// fit tries one start after another, and counts the open periods up to the next blocked one.
func (g *pagedGrid[Cell]) fit(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	r := &g.requests[mode]
	if r.needsNothing() {
		return r.StartingAt(from)
	}
	// left is the work that remains after the pages before, which is all of it until a start holds.
	start, left := from, r.Duration
	for {
		first := from &^ (pagePeriods - 1)
		open := r.Calendar.Bits(first) & (allPeriods << (from - first))
		if left == r.Duration && (open == 0 || r.Continuous) {
			if next := r.StartingAt(from).Start; next > from {
				from = next
				continue
			}
		}
		blocked := g.blocked(r, first, open)
		for starts := open &^ r.ruledOut(blocked); left < r.Duration || starts != 0; {
			if left == r.Duration {
				start = first + scheduling.Period(bits.TrailingZeros64(starts))
				onwards := starts | -starts
				open, blocked = open&onwards, blocked&onwards
			}
			throughBlocked := blocked ^ (blocked - 1)
			worked := open & throughBlocked &^ blocked
			count := scheduling.Period(bits.OnesCount64(worked))
			if count >= left {
				return temporal.Interval{Start: start, Finish: first + scheduling.Period(temporal.NthBit(worked, int(left-1))) + 1}
			}
			if blocked == 0 {
				left -= count
				break
			}
			left, starts = r.Duration, starts&^throughBlocked
		}
		from = first + pagePeriods
	}
}

// blocked returns the periods of a page that a mode cannot run through.
func (g *pagedGrid[Cell]) blocked(r *pagedRequest, first scheduling.Period, open mask) (blocked mask) {
	if len(r.working) > 0 && open != 0 {
		blocked = g.lacking(g.page(first), r.working) & open
	}
	if len(r.held) > 0 {
		blocked |= g.lacking(g.page(first), r.held)
	}
	if r.Continuous {
		blocked |= ^open
	}
	return blocked
}

func (g *pagedGrid[Cell]) place(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	run := g.fit(mode, from)
	g.apply(g.take, &g.requests[mode], run)
	return run
}

func (g *pagedGrid[Cell]) remove(mode scheduling.ModeID, run temporal.Interval) {
	g.apply(giveBack, &g.requests[mode], run)
}

// apply calls a kernel with each page of a run, and the periods in which the needs are held there.
func (g *pagedGrid[Cell]) apply(kernel func([]Cell, []rowNeed, mask), r *pagedRequest, run temporal.Interval) {
	for first := run.Start &^ (pagePeriods - 1); first < run.Finish; first += pagePeriods {
		during := allPeriods << max(0, run.Start-first) &^ (allPeriods << (run.Finish - first))
		if open := during & r.Calendar.Bits(first); len(r.working) > 0 && open != 0 {
			kernel(g.page(first), r.working, open)
		}
		if len(r.held) > 0 {
			kernel(g.page(first), r.held, during)
		}
	}
}

func (g *pagedGrid[Cell]) release(from, to scheduling.Period) {
	if len(g.residual) > maxCells { // A search that roams over a long horizon would keep all of it.
		g.residual, g.capacity = g.residual[:0], g.capacity[:0]
		clear(g.pageEnds)
	}
	for i := int(from / pagePeriods); i < len(g.pageEnds) && i*pagePeriods < int(to); i++ {
		if end := int(g.pageEnds[i]); end > 0 {
			copy(g.residual[end-g.pageSize:end], g.capacity[end-g.pageSize:])
		}
	}
}

// page returns the page that begins with a period. It is valid until the next call.
func (g *pagedGrid[Cell]) page(first scheduling.Period) []Cell {
	i := int(uint32(first) / pagePeriods)
	if i >= len(g.pageEnds) || g.pageEnds[i] == 0 {
		g.addPage(i)
	}
	return g.residual[int(g.pageEnds[i])-g.pageSize:]
}

func (g *pagedGrid[Cell]) addPage(i int) {
	g.pageEnds = append(g.pageEnds, make([]uint32, max(0, i+1-len(g.pageEnds)))...)
	begin := len(g.capacity)
	g.capacity = slices.Grow(g.capacity, g.pageSize)[:begin+g.pageSize]
	for r, row := range g.rows {
		fillCells(g.capacity[begin+r*pagePeriods:][:pagePeriods], row, scheduling.Period(i*pagePeriods))
	}
	g.residual = append(g.residual, g.capacity[begin:]...)
	g.pageEnds[i] = uint32(len(g.residual))
}

func portablePageKernels[Cell cell]() pageKernels[Cell] {
	return pageKernels[Cell]{
		lacking: func(page []Cell, needs []rowNeed) (lacking mask) {
			for _, need := range needs {
				for period, residual := range page[need.row:][:pagePeriods] {
					lacking |= mask((uint32(residual)-need.amount)>>31) << period
				}
			}
			return lacking
		},
		take: func(page []Cell, needs []rowNeed, periods mask) { addNeeds(page, needs, periods, ^Cell(0)) },
	}
}

func giveBack[Cell cell](page []Cell, needs []rowNeed, periods mask) {
	addNeeds(page, needs, periods, 1)
}

// addNeeds adds a multiple of each need to some periods. The largest cell stands for -1.
func addNeeds[Cell cell](page []Cell, needs []rowNeed, periods mask, factor Cell) {
	for ; periods != 0; periods &= periods - 1 {
		column := page[bits.TrailingZeros64(periods):]
		for _, need := range needs {
			column[need.row] += factor * Cell(need.amount)
		}
	}
}

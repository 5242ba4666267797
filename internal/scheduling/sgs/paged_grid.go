package sgs

import (
	"math/bits"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	pagePeriods = 1024
	// pageStride lets a kernel read a whole window from any period of a page.
	pageStride = pagePeriods + windowPeriods
	// maxShort is the longest duration that a vector kernel places in one call.
	maxShort = 1 << halvings
	// halvings is how many shifts find the starts that a blocked period rules out, for up to maxShort periods before it.
	halvings = 4
)

// pagedGrid is the time-indexed profile for calendars. It tests and takes capacity under a mask
// of open periods, a window at a time. Pauses can make the horizon far longer than any good plan,
// so a page of periods exists only once a pass has reached it.
type pagedGrid[Cell cell] struct {
	windowKernels[Cell]
	rows     []temporal.Profile
	requests []pagedRequest // by mode
	// A page has its periods row after row. pageEnds says where each ends in both slices, or is 0.
	residual, capacity []Cell
	pageEnds           []uint32
	pageSize           int
}

type pagedRequest struct {
	temporal.ProcessingTime
	// working are the needs that are let go in a pause, and held are the others.
	working, held []rowNeed
	shifts        [halvings]uint8
	// short is true if the kernel placeShort can place it.
	short bool
}

func newPagedGrid[Cell cell](s *supply, kernels windowKernels[Cell]) *pagedGrid[Cell] {
	g := &pagedGrid[Cell]{windowKernels: kernels, rows: s.rows, pageSize: len(s.rows) * pageStride}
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
			working:        rowNeedsOf(working, len(s.rows), pageStride),
			held:           rowNeedsOf(held, len(s.rows), pageStride),
			short:          kernels.placeShort != nil && len(working) > 0 && len(held) == 0 && !demand.Continuous && demand.Duration <= maxShort,
		}
		for i, run := 0, min(demand.Duration, maxShort); i < halvings; i++ {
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
	blocked |= blocked >> (r.shifts[0] % windowPeriods)
	blocked |= blocked >> (r.shifts[1] % windowPeriods)
	blocked |= blocked >> (r.shifts[2] % windowPeriods)
	return blocked | blocked>>(r.shifts[3]%windowPeriods)
}

// windowAt returns the periods of the window from a period on that lie in the same page, and the period after them.
func windowAt(from scheduling.Period) (window mask, next scheduling.Period) {
	length := min(windowPeriods, pagePeriods-uint32(from)%pagePeriods)
	return allPeriods >> (windowPeriods - length), from + scheduling.Period(length)
}

// fit tries one start after another, and counts the open periods up to the next blocked one.
func (g *pagedGrid[Cell]) fit(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	r := &g.requests[mode]
	if r.needsNothing() {
		return r.StartingAt(from)
	}
	// left is the work that remains after the windows before, which is all of it until a start holds.
	start, left := from, r.Duration
	for {
		window, next := windowAt(from)
		open := r.Calendar.Bits(from) & window
		if left == r.Duration && (open == 0 || r.Continuous) {
			if allowed := r.StartingAt(from).Start; allowed > from {
				from = allowed
				continue
			}
		}
		blocked := g.blocked(r, from, open) & window
		for starts := open &^ r.ruledOut(blocked); left < r.Duration || starts != 0; {
			if left == r.Duration {
				start = from + scheduling.Period(bits.TrailingZeros64(starts))
				onwards := starts | -starts
				open, blocked = open&onwards, blocked&onwards
			}
			throughBlocked := blocked ^ (blocked - 1)
			worked := open & throughBlocked &^ blocked
			count := scheduling.Period(bits.OnesCount64(worked))
			if count >= left {
				return temporal.Interval{Start: start, Finish: from + scheduling.Period(temporal.NthBit(worked, int(left-1))) + 1}
			}
			if blocked == 0 {
				left -= count
				break
			}
			left, starts = r.Duration, starts&^throughBlocked
		}
		from = next
	}
}

// blocked returns the periods of a window that a mode cannot run through.
func (g *pagedGrid[Cell]) blocked(r *pagedRequest, from scheduling.Period, open mask) (blocked mask) {
	if len(r.working) > 0 && open != 0 {
		blocked = g.lacking(g.column(from), r.working) & open
	}
	if len(r.held) > 0 {
		blocked |= g.lacking(g.column(from), r.held)
	}
	if r.Continuous {
		blocked |= ^open
	}
	return blocked
}

func (g *pagedGrid[Cell]) place(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	r := &g.requests[mode]
	for r.short {
		window, _ := windowAt(from)
		open := r.Calendar.Bits(from) & window
		if taken := g.placeShort(g.column(from), r.working, open, r.Duration); taken != 0 {
			return temporal.Interval{Start: from + scheduling.Period(bits.TrailingZeros64(taken)), Finish: from + scheduling.Period(bits.Len64(taken))}
		}
		// Only the starts whose runs lie within the window have been tried.
		tried := bits.OnesCount64(open) - int(r.Duration) + 1
		if tried < maxShort {
			break
		}
		from += scheduling.Period(temporal.NthBit(open, tried-1)) + 1
	}
	run := g.fit(mode, from)
	g.apply(g.take, r, run)
	return run
}

func (g *pagedGrid[Cell]) remove(mode scheduling.ModeID, run temporal.Interval) {
	g.apply(giveBack, &g.requests[mode], run)
}

// apply calls a kernel with each window of a run, and the periods in which the needs are held there.
func (g *pagedGrid[Cell]) apply(kernel func([]Cell, []rowNeed, mask), r *pagedRequest, run temporal.Interval) {
	for from := run.Start; from < run.Finish; {
		window, next := windowAt(from)
		window &^= allPeriods << (run.Finish - from)
		if open := window & r.Calendar.Bits(from); len(r.working) > 0 && open != 0 {
			kernel(g.column(from), r.working, open)
		}
		if len(r.held) > 0 {
			kernel(g.column(from), r.held, window)
		}
		from = next
	}
}

func (g *pagedGrid[Cell]) release(from, to scheduling.Period) {
	if len(g.residual) > maxCells { // A search that roams over a long horizon would keep all of it.
		g.reload()
	}
	for page := int(from / pagePeriods); page < len(g.pageEnds) && page*pagePeriods < int(to); page++ {
		first, last := max(0, int(from)-page*pagePeriods), min(pagePeriods, int(to)-page*pagePeriods)
		end := int(g.pageEnds[page])
		for row := max(0, end-g.pageSize); row < end; row += pageStride {
			copy(g.residual[row+first:row+last], g.capacity[row+first:])
		}
	}
}

func (g *pagedGrid[Cell]) reload() {
	g.residual, g.capacity = g.residual[:0], g.capacity[:0]
	clear(g.pageEnds)
}

// column returns the cells from a period of the first row on. They are valid until the next call.
func (g *pagedGrid[Cell]) column(period scheduling.Period) []Cell {
	page := int(uint32(period) / pagePeriods)
	if page >= len(g.pageEnds) || g.pageEnds[page] == 0 {
		g.addPage(page)
	}
	return g.residual[int(g.pageEnds[page]+uint32(period)%pagePeriods)-g.pageSize:]
}

func (g *pagedGrid[Cell]) addPage(page int) {
	g.pageEnds = append(g.pageEnds, make([]uint32, max(0, page+1-len(g.pageEnds)))...)
	begin := len(g.capacity)
	g.capacity = slices.Grow(g.capacity, g.pageSize)[:begin+g.pageSize]
	for r, row := range g.rows {
		fillCells(g.capacity[begin+r*pageStride:][:pagePeriods], row, scheduling.Period(page*pagePeriods))
	}
	g.residual = append(g.residual, g.capacity[begin:]...)
	g.pageEnds[page] = uint32(len(g.residual))
}

package check

import "math"

// flow is an amount that is received, or paid if it is negative, at the end of each period of a
// stretch in which a calendar is open.
type flow struct {
	stretch
	on     *calendar
	amount float64
}

// at returns the flow of one amount at the start of a period, which is the end of the one before.
func at(period int64, amount float64) flow {
	return flow{stretch: stretch{period - 1, period}, amount: amount}
}

// periodsIn returns how often the flow occurs within a stretch.
func (f flow) periodsIn(s stretch) int64 {
	return max(0, f.on.count(max(f.from, s.from), min(f.to, s.to)))
}

// ledger adds up the cash flows of a plan.
type ledger struct {
	rate  float64
	flows []flow
	cost  float64
	// turnover is the size of all flows, by which their sums may be inexact.
	turnover float64
	// These are discounted, and settle works them out.
	balance, peakNeed float64
}

func (l *ledger) receive(f flow) {
	if f.amount != 0 {
		l.flows = append(l.flows, f)
		l.turnover += float64(math.Abs(f.amount) * float64(f.periodsIn(f.stretch)) * max(1, discount(l.rate, f.to)))
	}
}

func (l *ledger) pay(f flow) {
	l.cost += float64(f.amount * float64(f.periodsIn(f.stretch)))
	f.amount = -f.amount
	l.receive(f)
}

// settle follows the balance from the first flow to the last.
func (l *ledger) settle() {
	var last int64
	for _, f := range l.flows {
		last = max(last, f.to)
	}
	l.settleDuring(stretch{-1, last}, 0, l.flows)
}

// settleDuring moves the balance through a stretch, each of whose periods brings a steady amount
// and whatever some flows add. It halves the stretch until all of its periods bring the same. The
// balance then moves one way only, so that it is lowest at an end.
func (l *ledger) settleDuring(s stretch, steady float64, flows []flow) {
	var partial []flow
	for _, f := range flows {
		if periods := f.periodsIn(s); periods == s.to-s.from {
			steady += f.amount
		} else if periods > 0 {
			partial = append(partial, f)
		}
	}
	if len(partial) > 0 {
		middle := s.from + (s.to-s.from)/2
		l.settleDuring(stretch{s.from, middle}, steady, partial)
		l.settleDuring(stretch{middle, s.to}, steady, partial)
	} else if steady != 0 {
		l.balance += float64(steady * discount(l.rate, s.from+1) * annuity(l.rate, s.to-s.from))
		l.peakNeed = max(l.peakNeed, -l.balance)
	}
}

// annuity returns the sum of the discounts of the first periods, from period 0.
func annuity(rate float64, periods int64) float64 {
	switch {
	case periods == 1:
		return 1
	case periods%2 == 1:
		return annuity(rate, periods-1) + discount(rate, periods-1)
	}
	return float64(annuity(rate, periods/2) * (1 + discount(rate, periods/2)))
}

// discount returns (1 + rate)^-period. The last bits of math.Pow may differ
// between processors; those of plain products do not.
func discount(rate float64, period int64) float64 {
	growth := 1.0
	for square := 1 + rate; period > 0; square, period = square*square, period>>1 {
		if period&1 == 1 {
			growth *= square
		}
	}
	return 1 / growth
}

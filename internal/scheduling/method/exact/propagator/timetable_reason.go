package propagator

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// inference is what the timetable concluded about a demand from one period.
type inference int32

const (
	overloaded inference = iota
	pushedLater
	pushedEarlier
	lowered
	inferences
)

func hint(demand int32, kind inference, period scheduling.Period) lcg.Hint {
	return lcg.Hint{Constraint: demand*int32(inferences) + int32(kind), Detail: period}
}

// holder is a demand whose compulsory part has covered a period since some event.
type holder struct {
	since  int
	demand *demand
	level  int
}

// Explain implements lcg.Propagator.
func (t *Timetable) Explain(implied lcg.Literal, hint lcg.Hint, before int) {
	s, period := t.solver, hint.Detail
	d, kind := &t.demands[hint.Constraint/int32(inferences)], inference(hint.Constraint)%inferences
	a, r := &t.activities[d.activity], &t.resources[d.Resource]
	if kind == overloaded {
		t.explainLoad(r, period, r.Extra.Allowed(int(implied.Value()-1)), nil, before)
		return
	}
	if kind != pushedLater {
		s.Because(a.start.AtMost(period))
	}
	if kind != pushedEarlier {
		s.Because(a.finish.AtLeast(period + 1))
	}
	var level Level
	if kind == lowered {
		level = d.Levels[slices.IndexFunc(d.Levels, func(l Level) bool { return l.Condition == implied.Not() })]
	} else {
		level = d.Levels[t.levelBefore(d, before)]
		s.Because(level.Condition)
	}
	hired := -s.LowerBefore(r.Hired.Negated(), before)
	s.Because(lcg.AtMost(r.Hired, hired))
	t.explainLoad(r, period, r.Extra.Allowed(int(hired))-level.Amount, d, before)
}

// levelBefore returns the index of the highest level of a demand that held before some event, or -1.
func (t *Timetable) levelBefore(d *demand, before int) int {
	level := 0
	for level < len(d.Levels) && t.solver.HeldBefore(d.Levels[level].Condition, before) {
		level++
	}
	return level - 1
}

// explainLoad says why the demands, but for one, take more of a resource in a period than its regular
// capacity plus an amount. It leaves out the latest of those that it can do without.
func (t *Timetable) explainLoad(r *resource, period scheduling.Period, plus scheduling.Amount, except *demand, before int) {
	s, holders := t.solver, t.holders[:0]
	excess := -r.Regular.At(period) - plus
	for _, i := range r.demands {
		d := &t.demands[i]
		a := &t.activities[d.activity]
		if period < a.part.Start || period >= a.part.Finish || d == except || d.held == 0 || d.Calendar != nil && !d.Calendar.IsOpen(period) {
			continue
		}
		h := holder{max(s.Since(a.start.AtMost(period)), s.Since(a.finish.AtLeast(period+1))), d, 0}
		if a.isConditional {
			h.level = t.levelBefore(d, before)
		}
		if h.since < before && h.level >= 0 {
			position := len(holders)
			for holders = append(holders, h); position > 0 && holders[position-1].since < h.since; position-- {
				holders[position] = holders[position-1]
			}
			holders[position] = h
			excess += d.Levels[h.level].Amount
		}
	}
	s.Count(len(r.demands))
	for _, h := range holders {
		levels := h.demand.Levels[:h.level+1]
		excess -= levels[h.level].Amount
		if excess > 0 {
			continue
		}
		for excess+levels[0].Amount <= 0 && len(levels) > 1 {
			levels = levels[1:]
		}
		excess += levels[0].Amount
		a := &t.activities[h.demand.activity]
		s.Because(a.start.AtMost(period))
		s.Because(a.finish.AtLeast(period + 1))
		s.Because(levels[0].Condition)
	}
	t.holders = holders
}

package temporal

import "slices"

// Union returns a calendar that is open, up to a horizon, when any of some is. If that takes a
// table of more than some periods, it returns the calendar that is always open.
func Union(calendars []*Calendar, horizon, maxLength Period) *Calendar {
	if len(calendars) == 1 {
		return calendars[0]
	}
	r := Repetition{Cycle: 1}
	for _, c := range calendars {
		r = r.With(c.Repetition())
	}
	if horizon < r.Regular+r.Cycle {
		r = Repetition{Regular: horizon + 1, Cycle: 1}
	}
	if len(calendars) == 0 || slices.Contains(calendars, nil) || r.tableLength() > maxLength {
		return nil
	}
	words := newWords(r)
	for i := range words {
		for _, c := range calendars {
			words[i] |= c.Bits(Period(i * wordBits))
		}
	}
	union := indexed(r, words)
	union.table.setEnd(horizon + 1)
	return union
}

// WithoutHorizon returns a calendar that goes on repeating where this one opens for good.
func (c *Calendar) WithoutHorizon() *Calendar {
	if c == nil {
		return nil
	}
	table := *c.table
	table.setEnd(endless)
	return &Calendar{&table, c.origin, c.mirrored}
}

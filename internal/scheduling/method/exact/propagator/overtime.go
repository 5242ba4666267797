package propagator

import (
	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Overtime bounds a resource's work beyond its regular capacity by that of the compulsory parts.
// Its reason is all of those parts that meet an overload, which is the naive one of Schutt et al. (2011).
type Overtime struct {
	timetable *Timetable
	source    lcg.Source
	resource  *resource
	// work counts amounts times periods.
	work lcg.View
}

// BoundOvertime registers the propagator for one of a timetable's resources, by its index.
func BoundOvertime(t *Timetable, resource int, work lcg.View) {
	o := &Overtime{timetable: t, resource: &t.resources[resource], work: work}
	o.source = t.solver.Register(o)
}

// Propagate implements lcg.Propagator. The timetable has run before it.
func (o *Overtime) Propagate([]lcg.Event) bool {
	s, spare := o.timetable.solver, &o.resource.spare
	s.Count(len(spare.cells) + len(spare.steps))
	return s.Imply(lcg.AtLeast(o.work, int64(spare.deficit())), o.source, lcg.Hint{})
}

// Undo implements lcg.Propagator.
func (*Overtime) Undo([]lcg.Event) {}

// Explain implements lcg.Propagator.
func (o *Overtime) Explain(_ lcg.Literal, _ lcg.Hint, before int) {
	t, s := o.timetable, o.timetable.solver
	for _, i := range o.resource.demands {
		d := &t.demands[i]
		a, level := &t.activities[d.activity], t.levelBefore(d, before)
		part := temporal.Interval{
			Start:  a.start.Offset - temporal.Period(s.LowerBefore(a.start.View.Negated(), before)),
			Finish: a.finish.Offset + temporal.Period(s.LowerBefore(a.finish.View, before)),
		}
		// The overloads have only grown since, so they span those that counted then.
		if first := o.resource.spare.firstBelow(part, d.Calendar, 0); first != noPeriod && level >= 0 {
			s.Because(a.start.AtMost(first))
			s.Because(a.finish.AtLeast(o.resource.spare.lastBelow(part, d.Calendar, 0) + 1))
			s.Because(d.Levels[level].Condition)
		}
	}
}

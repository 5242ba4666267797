package planner

import (
	"cmp"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxPeriods bounds how finely a file's span is cut. A search slows down as periods grow in number.
const maxPeriods = 1_000_000

// askedPeriod returns the unit and the step that the options or the file ask for, if they do.
func (c *conversion) askedPeriod() (v1alpha1.TimeUnit, *int32) {
	if c.options.TimeUnit != "" || c.Axis == nil {
		return c.options.TimeUnit, c.options.Step
	}
	if step := cmp.Or(c.options.Step, c.Axis.Step); step != nil || c.Axis.Unit != v1alpha1.Hour {
		return c.Axis.Unit, step
	}
	return "", nil
}

// choosePeriod returns the unit that is asked for, or else the longest period in which all
// of the file's times are whole.
func (c *conversion) choosePeriod(axis *calendar.Timetable, start calendar.Day, calendars []*Calendar) (v1alpha1.TimeUnit, *int32) {
	unit, stated := c.askedPeriod()
	if unit != "" && (unit != v1alpha1.Minute || stated != nil) {
		return unit, stated
	}
	g := &grain{axis: axis, origin: axis.Worked(start.At(0))}
	for _, n := range c.nodes {
		g.addActivity(n, c.release(n))
	}
	if unit == "" && c.Axis == nil && haveLikeDays(calendars) && g.isWhole(axis.Usual().Minutes()) {
		return v1alpha1.Day, nil
	}
	for _, each := range calendars {
		if len(calendars) > 1 {
			g.add(&g.planned, shiftGrain(each))
		}
	}
	step := temporal.GCD(g.planned, calendar.MinutesInHour)
	for _, coarser := range []int64{5, 15, 30, calendar.MinutesInHour} {
		if g.span/step > maxPeriods {
			step = max(step, coarser)
		}
	}
	if step == calendar.MinutesInHour && unit == "" {
		return v1alpha1.Hour, nil
	}
	return v1alpha1.Minute, new(int32(step))
}

// haveLikeDays reports whether a day's work is the same on any day of any calendar. Otherwise
// moving an activity would change how much of it fits in a day.
func haveLikeDays(calendars []*Calendar) bool {
	usual := calendars[0].Usual()
	for _, each := range calendars {
		for shifts := range each.AllShifts {
			if shifts.Minutes() != usual.Minutes() || len(calendars) > 1 && !slices.Equal(shifts, usual) {
				return false
			}
		}
	}
	return true
}

// grain finds the greatest common divisor of a file's times, in minutes of the axis.
type grain struct {
	axis   *calendar.Timetable
	origin int64
	// planned is the divisor for the work to come. Actual dates count apart, since a
	// stray minute in the past is no reason to plan in minutes.
	planned, actual int64
	// span is the longest of the times.
	span int64
}

func (g *grain) isWhole(minutes int64) bool { return g.planned%minutes == 0 && g.actual%minutes == 0 }

func (g *grain) add(divisor *int64, minutes int64) {
	minutes = max(minutes, -minutes)
	*divisor, g.span = temporal.GCD(*divisor, minutes), max(g.span, minutes)
}

func (g *grain) addMoment(divisor *int64, moment time.Time) {
	if !moment.IsZero() {
		g.add(divisor, g.axis.Worked(moment)-g.origin)
	}
}

func (g *grain) addActivity(n *node, release time.Time) {
	if !n.Finish.IsZero() {
		g.span = max(g.span, g.axis.Worked(n.Finish)-g.origin)
	}
	switch {
	case n.Finished:
		g.addMoment(&g.actual, n.Start)
		g.addMoment(&g.actual, n.Finish)
		return
	case n.takesStoredSpan():
		g.addMoment(&g.actual, n.Start)
		g.addMoment(&g.planned, n.Finish)
	case n.runsForRemaining():
		g.addMoment(&g.actual, n.Start)
		g.addMoment(&g.planned, n.resumption())
		g.add(&g.planned, *n.Remaining)
	default:
		for _, mode := range n.Modes() {
			g.add(&g.planned, mode.Duration)
		}
	}
	if n.Started {
		return
	}
	g.addMoment(&g.planned, release)
	g.addMoment(&g.planned, n.PinnedStart)
	for _, constraint := range n.constraints {
		// A limit on the late side is kept by rounding it down, and one before the release binds nothing.
		if (constraint.Bound == NoEarlier && constraint.At.After(release)) || constraint.Bound == Exactly {
			g.addMoment(&g.planned, constraint.At)
		}
	}
	for _, a := range n.arcs {
		g.add(&g.planned, a.Lag)
		if from, _ := temporal.EndsOf(a.Type); !a.from.settled[from].IsZero() {
			if a.AfterLag(a.from.settled[from]).After(release) {
				g.addMoment(&g.planned, a.from.settled[from]) // That actual date is not only history.
			}
		}
		if a.MaxLag != nil {
			g.add(&g.planned, *a.MaxLag)
		}
	}
}

// shiftGrain returns the minutes of the longest period with which every shift begins and ends.
func shiftGrain(c *Calendar) int64 {
	minutes := int64(calendar.MinutesInDay)
	for shifts := range c.AllShifts {
		for _, shift := range shifts {
			minutes = temporal.GCD(temporal.GCD(minutes, int64(shift.From)), int64(shift.To))
		}
	}
	return minutes
}

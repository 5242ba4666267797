package temporal

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// These limits keep the tables of open periods within 100 MB, and quick to make.
const (
	// MaxCalendarLength is the period by which a calendar must have gone through its first regular cycle.
	MaxCalendarLength = 20_000_000
	maxStoredPeriods  = 500_000_000
	// maxStretches bounds the search for room in which a continuous mode fits.
	maxStretches = 100_000
	// MaxCalendars is the most named calendars in a problem, and MaxCalendarsOfMode the most that one mode needs together.
	MaxCalendars       = 1000
	MaxCalendarsOfMode = 32
	// MaxCycleLength is the most periods in a calendar's cycle.
	MaxCycleLength = 1_000_000
)

const calendarsPlace fault.Place = "spec.scheduling.calendars"

// WorkingTime holds the calendars of a problem, and those that its modes combine from them.
type WorkingTime struct {
	spec *v1alpha1.Scheduling
	// index finds a calendar of the manifest by its name, and ofResource by its resource's.
	index, ofResource map[string]int
	// all begins with the manifest's calendars, in its order.
	all []*Calendar
	// combined holds the intersections, by the indices of their calendars.
	combined      map[string]*Calendar
	storedPeriods int64
}

// NewWorkingTime returns the calendars of a problem whose fields are valid. They hold up to
// its horizon, if it gives one. The error is a *fault.Invalid, for calendars past a limit.
func NewWorkingTime(spec *v1alpha1.Scheduling) (*WorkingTime, error) {
	w := &WorkingTime{spec: spec, index: map[string]int{}, ofResource: map[string]int{}, combined: map[string]*Calendar{}}
	if len(spec.Calendars) == 0 {
		return w, nil
	}
	if err := w.addNamed(); err != nil {
		return nil, err
	}
	for _, resource := range spec.Resources {
		if resource.Calendar != "" {
			w.ofResource[resource.Name] = w.index[resource.Calendar]
		}
	}
	for _, project := range spec.Projects {
		for j := range project.Activities {
			for _, mode := range ModesOf(&project.Activities[j]) {
				if err := w.combine(w.indicesOf(&project.Activities[j], mode)); err != nil {
					return nil, err
				}
			}
		}
	}
	return w, nil
}

// SetHorizon opens every calendar after the horizon. The horizon's own period stays as it is,
// since it decides whether a Start milestone may lie there.
func (w *WorkingTime) SetHorizon(horizon Period) {
	for _, c := range w.all {
		c.table.setEnd(horizon + 1)
	}
}

// Bytes returns how much memory the calendars take: a bit and a half for each stored period.
func (w *WorkingTime) Bytes() int { return int(w.storedPeriods * 3 / 16) }

// Named returns the calendar of some name. The empty name stands for every period.
func (w *WorkingTime) Named(name string) *Calendar {
	if name == "" {
		return nil
	}
	return w.all[w.index[name]]
}

// CalendarNames returns the calendars that must all be open for an activity to work in a mode.
func (w *WorkingTime) CalendarNames(activity *v1alpha1.Activity, mode v1alpha1.Mode) []string {
	return w.names(w.indicesOf(activity, mode))
}

// ProcessingTime returns the processing time of one of an activity's modes.
func (w *WorkingTime) ProcessingTime(activity *v1alpha1.Activity, mode v1alpha1.Mode) ProcessingTime {
	p := ProcessingTime{Duration: mode.Duration}
	switch indices := w.indicesOf(activity, mode); len(indices) {
	case 0:
		return p
	case 1:
		p.Calendar = w.all[indices[0]]
	default:
		p.Calendar = w.combined[fmt.Sprint(indices)]
	}
	p.Continuous = activity.Continuous && mode.Duration > 1
	p.onlyAtStart = activity.Milestone == v1alpha1.StartMilestone && mode.Duration == 0
	return p
}

// Link returns a manifest's link.
func (w *WorkingTime) Link(written v1alpha1.Link) Link {
	link := NewLink(written.Type, written.Lag)
	link.Calendar = w.Named(written.Calendar)
	if written.MaxLag != nil {
		link.HasMaxLag, link.MaxLag = true, *written.MaxLag
	}
	return link
}

func (w *WorkingTime) indicesOf(activity *v1alpha1.Activity, mode v1alpha1.Mode) (indices []int) {
	if name := cmp.Or(mode.Calendar, activity.Calendar); name != "" {
		indices = append(indices, w.index[name])
	}
	if len(w.ofResource) > 0 && mode.Duration > 0 && !activity.IgnoreResourceCalendars {
		for resource, quantity := range mode.Needs {
			if i, has := w.ofResource[resource]; has && quantity > 0 {
				indices = append(indices, i)
			}
		}
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}

func (w *WorkingTime) names(indices []int) (names []string) {
	for _, i := range indices {
		names = append(names, w.spec.Calendars[i].Name)
	}
	return names
}

func (w *WorkingTime) addNamed() error {
	var axis *calendar.Calendar
	if w.spec.Calendar != nil {
		var err error
		if axis, err = calendar.New(*w.spec.Calendar); err != nil {
			return fault.At(calendarsPlace, "%v", err)
		}
	}
	for i := range w.spec.Calendars {
		named := &w.spec.Calendars[i]
		patterns, err := patternsOf(named, axis)
		if err != nil {
			return fault.At(calendarsPlace.Index(i), "%v", err)
		}
		repetition := Repetition{Cycle: 1}
		for _, p := range patterns {
			repetition = repetition.With(p.Repetition)
		}
		if repetition.tableLength() > MaxCalendarLength {
			return fault.At(calendarsPlace.Index(i), "%q runs past the limit of %d periods before it repeats; remove the latest dates or closed spans, shorten its cycle, or use a longer period",
				named.Name, MaxCalendarLength)
		}
		if err := w.reserve(repetition); err != nil {
			return err
		}
		var parts []*Calendar
		for _, p := range patterns {
			parts = append(parts, newCalendar(p.Repetition, p.open))
		}
		w.index[named.Name] = i
		w.all = append(w.all, intersection(repetition, parts))
		if opensTooOften(w.all[i]) {
			return fault.At(calendarsPlace.Index(i), "%q opens more than the limit of %d times before it repeats; remove the latest dates or closed spans, or shorten its cycle",
				named.Name, maxStretches)
		}
	}
	return nil
}

// combine makes the intersection of some of the manifest's calendars, unless it has it.
func (w *WorkingTime) combine(indices []int) error {
	if len(indices) < 2 || w.combined[fmt.Sprint(indices)] != nil {
		return nil
	}
	if len(indices) > MaxCalendarsOfMode {
		return fault.At(calendarsPlace, "a mode needs %d calendars (%s and more), past the limit of %d; let resources that work alike share a calendar",
			len(indices), strings.Join(w.names(indices[:2]), ", "), MaxCalendarsOfMode)
	}
	var parts []*Calendar
	repetition := Repetition{Cycle: 1}
	for _, i := range indices {
		parts = append(parts, w.all[i])
		repetition = repetition.With(w.all[i].Repetition())
	}
	if horizon := w.spec.Horizon; horizon != nil && *horizon < repetition.Regular+repetition.Cycle {
		repetition = Repetition{Regular: *horizon + 1, Cycle: 1}
	}
	if repetition.tableLength() > MaxCalendarLength {
		return fault.At(calendarsPlace, "a mode needs the calendars %s, which do not repeat together within the limit of %d periods; give a horizon below that",
			strings.Join(w.names(indices), " and "), MaxCalendarLength)
	}
	if err := w.reserve(repetition); err != nil {
		return err
	}
	together := intersection(repetition, parts)
	if opensTooOften(together) {
		return fault.At(calendarsPlace, "a mode needs the calendars %s, which open together more than the limit of %d times before they repeat; give a horizon, or a shorter one",
			strings.Join(w.names(indices), " and "), maxStretches)
	}
	w.all = append(w.all, together)
	w.combined[fmt.Sprint(indices)] = together
	return nil
}

func opensTooOften(c *Calendar) bool {
	return c.CountStretches(Interval{0, c.table.Regular + c.table.Cycle}) > maxStretches
}

func (w *WorkingTime) reserve(r Repetition) error {
	w.storedPeriods += int64(r.tableLength())
	if w.storedPeriods > maxStoredPeriods {
		return fault.At(calendarsPlace, "the calendars, and those that modes combine from them, span more than the limit of %d periods in all; give a horizon, remove their latest dates, or use a longer period",
			maxStoredPeriods)
	}
	return nil
}

// pattern is what one kind of a named calendar's fields leaves open.
type pattern struct {
	Repetition
	open iter.Seq[Interval]
}

func patternsOf(named *v1alpha1.NamedCalendar, axis *calendar.Calendar) (patterns []pattern, err error) {
	if named.HasDates() {
		dated, err := axis.OpenPeriods(named)
		if err != nil {
			return nil, err
		}
		patterns = append(patterns, patternOfDates(dated))
	}
	if cycle := named.Cycle; cycle != nil {
		patterns = append(patterns, pattern{Repetition{Cycle: cycle.Length}, slices.Values(sortedSpans(cycle.Open))})
	}
	var open []Interval
	var reopens Period
	for _, closed := range sortedSpans(named.Closed) {
		open = append(open, Interval{reopens, closed.Start})
		reopens = max(reopens, closed.Finish)
	}
	return append(patterns, pattern{Repetition{reopens, 1}, slices.Values(append(open, Interval{reopens, Never}))}), nil
}

func patternOfDates(dated calendar.OpenPeriods) pattern {
	limited := func(period int64) Period { return Period(min(period, MaxPeriod)) }
	return pattern{Repetition{limited(dated.Regular), limited(dated.Cycle)}, func(yield func(Interval) bool) {
		for from, to := range dated.Spans {
			if !yield(Interval{limited(from), limited(to)}) {
				return
			}
		}
	}}
}

func sortedSpans(spans []v1alpha1.PeriodSpan) (sorted []Interval) {
	for _, span := range spans {
		sorted = append(sorted, Interval{span.From, span.To})
	}
	slices.SortFunc(sorted, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	return sorted
}

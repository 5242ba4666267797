package summary

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// maxSpans is the most spans of time that are given for one hire.
	maxSpans = 3
	// A hire that stretches over more than maxTimed is given in days, without the time of day.
	maxTimed = 7 * 24 * time.Hour
)

// Hire is the extra capacity of one resource that a plan uses.
type Hire struct {
	Resource string
	// Units is the most that is in use at once, rounded up.
	Units int
	// InUse counts the periods in which any is in use.
	InUse scheduling.Period
	Cost  float64

	// spans hold all those periods, and may hold others.
	spans []temporal.Interval
	axis  *calendar.Calendar
}

// CanHire reports whether any resource has extra capacity.
func (s *Summarizer) CanHire() bool {
	spec := s.result.Spec.Scheduling
	return spec != nil && slices.ContainsFunc(spec.Resources, func(r v1alpha1.Resource) bool { return r.Extra != nil })
}

// Hires returns what a plan hires, in the order of the resources.
func (s *Summarizer) Hires(plan v1alpha1.Plan) (hires []Hire) {
	if !s.CanHire() {
		return nil
	}
	for r, hired := range s.scorer.Hires(s.instance.ScheduleOf(plan.Activities)) {
		if resource := &s.instance.Resources[r]; hired.Units > 0 {
			hire := Hire{Resource: resource.Name, Units: hired.Units, Cost: hired.Cost(resource.Extra), spans: spansOf(hired.Uses), axis: s.instance.Axis}
			for _, use := range hired.Uses {
				hire.InUse += use.Finish - use.Start
			}
			hires = append(hires, hire)
		}
	}
	return hires
}

// spansOf joins uses across their shortest gaps, until at most maxSpans are left. Gaps of one
// length, such as nights, are all joined or all kept.
func spansOf(uses []scheduling.Use) []temporal.Interval {
	gaps := make([]scheduling.Period, len(uses)) // The first is 0, so that uses that touch are always joined.
	for i := 1; i < len(uses); i++ {
		gaps[i] = uses[i].Start - uses[i-1].Finish
	}
	longestJoined := slices.Sorted(slices.Values(gaps))[max(0, len(gaps)-maxSpans)]
	var spans []temporal.Interval
	for i, use := range uses {
		if i > 0 && gaps[i] <= longestJoined {
			spans[len(spans)-1].Finish = use.Finish
		} else {
			spans = append(spans, use.Interval)
		}
	}
	return spans
}

// When gives the first and the last period of each span of time in which the hire is in use. It
// gives their dates if they have any, in a form that format makes of what calendar.Span writes.
func (h Hire) When(format func(date string) string) string {
	texts := make([]string, len(h.spans))
	for i, span := range h.spans {
		first, last := fmt.Sprint(span.Start), fmt.Sprint(span.Finish-1)
		if h.axis != nil {
			first, last = h.datesOf(span)
			first, last = format(first), format(last)
		}
		if texts[i] = first; last != first {
			texts[i] += " to " + last
		}
	}
	when := strings.Join(slices.Compact(texts), ", ")
	switch {
	case h.axis != nil:
		return when
	case h.InUse == 1:
		return "period " + when
	}
	return "periods " + when
}

func (h Hire) datesOf(span temporal.Interval) (first, last string) {
	first, last = h.axis.Span(span.Start, span.Finish)
	if begin, end := h.axis.Times(h.spans[0].Start, h.spans[len(h.spans)-1].Finish); end.Sub(begin) > maxTimed {
		first, _, _ = strings.Cut(first, " ")
		last, _, _ = strings.Cut(last, " ")
	}
	return first, last
}

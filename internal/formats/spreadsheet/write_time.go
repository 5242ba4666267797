package spreadsheet

import (
	"fmt"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// lengthTitle returns the title of a field that holds lengths of time, with their unit.
func (w scheduleWriter) lengthTitle(f *field) string {
	if w.dates == nil {
		return f.title
	}
	return f.title + " (" + plural(locale.Unit(w.dates.Unit())) + ")"
}

// length returns some periods in the unit of lengthTitle.
func (w scheduleWriter) length(periods int32) float64 { return float64(int64(periods) * w.step) }

var unitSymbols = map[v1alpha1.TimeUnit]string{
	v1alpha1.Minute: "min", v1alpha1.Hour: "h", v1alpha1.Day: "d", v1alpha1.Week: "w",
	v1alpha1.TimeUnit(locale.Month): "mo", v1alpha1.TimeUnit(locale.Year): "y",
}

// lag writes some periods with their sign and their unit, as in +2d.
func (w scheduleWriter) lag(periods int32) string {
	if w.dates == nil {
		return fmt.Sprintf("%+d", periods)
	}
	return fmt.Sprintf("%+.0f%s", w.length(periods), unitSymbols[w.dates.Unit()])
}

// timeTitle returns the title of a field that holds dates or, without a calendar, periods.
func (w scheduleWriter) timeTitle(f *field) string {
	if w.dates == nil {
		return f.title + " " + periodWord
	}
	return f.title
}

// startCell returns when a period begins.
func (w scheduleWriter) startCell(period *int32) grid.Cell {
	if period == nil || w.dates == nil {
		return optionalCell(period)
	}
	first, _ := w.dates.Span(*period, *period)
	return dateCell(first)
}

// deadlineCell returns the last day of work that must finish by a period.
func (w scheduleWriter) deadlineCell(period *int32) grid.Cell {
	if period == nil || w.dates == nil {
		return optionalCell(period)
	}
	_, last := w.dates.Span(*period-1, *period)
	return dateCell(last)
}

// plannedCell returns one end of an activity, dated on its own calendar.
func (w scheduleWriter) plannedCell(a temporal.Planned, end temporal.End) grid.Cell {
	if a.Activity == nil { // Its project is left out.
		return grid.Cell{}
	}
	if w.dates == nil {
		return grid.NumberCell(float64(a.Run.At(end)))
	}
	first, last := temporal.Dates(a.Activity, a.Calendar, a.Run, w.dates.Span)
	if end == temporal.Finish {
		return dateCell(last)
	}
	return dateCell(first)
}

// exactStart returns the start of a milestone whose date, which is on its own calendar, would be read as another period.
func (w scheduleWriter) exactStart(a temporal.Planned) grid.Cell {
	shown, exact := w.plannedCell(a, temporal.Start), w.startCell(&a.Run.Start)
	if shown == exact || a.Activity.Progress != nil {
		return grid.Cell{}
	}
	return exact
}

// reportedCell returns a date that was reported or, failing that, the plan's.
func (w scheduleWriter) reportedCell(a temporal.Planned, end temporal.End, reported v1alpha1.DateTime) grid.Cell {
	if reported == "" || w.dates == nil {
		return w.plannedCell(a, end)
	}
	return dateCell(reported)
}

func dateCell[Text ~string](when Text) grid.Cell {
	if when == "" {
		return grid.Cell{}
	}
	return grid.Cell{Kind: grid.Date, Text: string(when)}
}

func positive(period int32) *int32 {
	if period <= 0 {
		return nil
	}
	return &period
}

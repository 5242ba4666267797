package spreadsheet

import (
	"math"
	"slices"
	"strings"
	"time"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

const complete = 100

// readStatusDate returns the first moment that is not yet history. Microsoft Project gives the evening before.
func (t *timescale) readStatusDate() time.Time {
	c := t.setting(statusDate)
	if c.isEmpty() || isPeriod(c) || t.hasTimesOfDay() {
		return t.startIn(c)
	}
	if when, _ := t.parseDate(c); when.HasClock && t.axis.Work.Between(when.Time, t.finishIn(c)) == 0 {
		return t.finishIn(c)
	}
	return t.startIn(c)
}

// actualCell returns the cell of an actual date: in its own column, or in that of the planned one with Primavera's A.
func actualCell(cellOf func(*field) cell, actual, planned *field) cell {
	if c := cellOf(planned); cellOf(actual).isEmpty() && strings.HasSuffix(c.Text, " A") {
		return c
	}
	return cellOf(actual)
}

// actualStartCell returns when a task began. Without an actual start, one that shows any progress began at its Start.
func (r *reader) actualStartCell(cellOf func(*field) cell) cell {
	begins, ends := actualCell(cellOf, actualStart, start), actualCell(cellOf, actualFinish, finish)
	if !begins.isEmpty() || ends.isEmpty() && strings.Trim(cellOf(percentComplete).Text, "0.,% ") == "" {
		return begins
	}
	if begins = cellOf(pinnedStart); begins.isEmpty() {
		begins = startCell(cellOf(start).record)
	}
	if !begins.isEmpty() && !ends.isEmpty() && !isPeriod(begins) && !isPeriod(ends) {
		first, _ := r.parseDate(begins)
		if last, _ := r.parseDate(ends); last.Before(first.Time) {
			return ends // It was done ahead of its plan.
		}
	}
	return begins
}

// readProgress reads what has been done of an activity or, if nothing has, when it must start.
func (s *scheduleReader) readProgress(a *activity) {
	begins, ends := s.actualStartCell(a.cell), actualCell(a.cell, actualFinish, finish)
	a.RetainsLogic = true
	a.PercentComplete = s.percentIn(a.cell(percentComplete))
	if a.PercentComplete > complete {
		s.faults.Addf(a.cell(percentComplete).place(), "%q is not a percentage from 0 to 100", a.cell(percentComplete).Text)
	}
	if begins.isEmpty() {
		s.readUnstarted(a, !ends.isEmpty() || a.PercentComplete > 0)
		return
	}

	// A percentage may be of something else than time, so work may remain at 100.
	a.Started, a.Finished = true, !ends.isEmpty() || a.PercentComplete == complete && ptr.Deref(s.remainingOf(a), 0) == 0
	a.Start, a.Finish, a.OnlyDayKnown = s.startIn(begins), time.Time{}, s.isDay(begins)
	switch {
	case !a.Finished:
		s.readRemaining(a)
	case a.Duration == 0:
		a.Finish = a.Start
	case !ends.isEmpty():
		a.Start, a.Finish = s.spanBetween(begins, ends, a.Calendar)
	default:
		a.Finish = a.Calendar.AddToFinish(a.Start, a.Duration)
		if !s.statusDate.IsZero() && a.Calendar.Between(a.Start, s.statusDate) > 0 && a.Finish.After(s.statusDate) {
			a.Finish = a.Calendar.FinishAfter(a.Calendar.Worked(s.statusDate))
			s.warnings.addf(a.place(), "a task that is complete sooner than its duration allows was taken to end at the status date; give its %s", actualFinish.title)
		}
	}
}

// readUnstarted reads an activity that has no actual start, though it may show progress.
func (s *scheduleReader) readUnstarted(a *activity, showsProgress bool) {
	a.PinnedStart, a.OnlyDayKnown = s.startIn(a.cell(pinnedStart)), s.isDay(a.cell(pinnedStart))
	switch remaining := s.remainingOf(a); {
	case remaining != nil && *remaining > 0 && *remaining != a.Duration && len(a.rows) == 1:
		a.Duration = *remaining
		s.warnings.addf(a.place(), "a task without a start takes its remaining duration, and not its whole one")
	case showsProgress:
		s.warnings.addf(a.place(), "the progress of a task without a start was not read; add the column %s", actualStart.title)
	}
}

// remainingOf returns the minutes that an activity has yet to take, if the file says. With a status date, a percentage says so too.
func (s *scheduleReader) remainingOf(a *activity) *int64 {
	c := a.cell(remainingDuration)
	switch {
	case !c.isEmpty():
		remaining, on := s.durationIn(c, a.Calendar)
		if on != a.Calendar && remaining > 0 {
			s.faults.Addf(c.place(), "%q is in elapsed time, but the task's duration is not; write both alike", c.Text)
		}
		return &remaining
	case a.PercentComplete == 0 || s.statusDate.IsZero() || s.main.has(pinned):
		return nil
	}
	left, period := math.Round(float64(a.Duration)*(1-a.PercentComplete/complete)), s.period.minutes(a.Calendar)
	return new(int64(math.Ceil(left/period) * period))
}

// readRemaining reads what is left of an activity under way, which runs from the status date on.
func (s *scheduleReader) readRemaining(a *activity) {
	a.Remaining = s.remainingOf(a)
	switch hasStatus := !s.statusDate.IsZero(); {
	case ptr.Deref(a.Remaining, 1) == 0 && a.Duration > 0 && s.main.has(pinned) && (!hasStatus || a.Calendar.Between(a.Start, s.statusDate) >= a.Duration):
		// In an export this is the part that is done of work that was split, which may end before the status date.
		a.Finish = a.Calendar.AddToFinish(a.Start, a.Duration)
	case a.Remaining != nil && (hasStatus || s.options.ForReplan), a.Duration == 0:
	case a.Remaining != nil || a.PercentComplete > 0 && !hasStatus:
		s.warnings.addf(a.place(), "a task under way lasts its duration, whatever remains of it; to count that, give the setting %s, or re-plan", statusDate.title)
	case a.firstRow().table.has(actualFinish) && !s.main.has(pinned):
		s.warnings.addf(a.place(), "a task under way counts as done once its duration is over; if it is late, lengthen that")
	}
}

// percentIn reads a share as a percentage. Numbers without the sign are fractions if none in their column is above 1.
func (s *scheduleReader) percentIn(c cell) float64 {
	if c.isEmpty() {
		return 0
	}
	number := s.unscaledNumber(c)
	if number < 0 {
		s.faults.Addf(c.place(), "%q is negative", c.Text)
	}
	isBare := func(c cell) bool { return !strings.Contains(c.Text+c.Unit, "%") }
	fractions, known := s.holdsFractions[c.column]
	if t := c.record.table; !known && isBare(c) {
		fractions = !slices.ContainsFunc(t.rows, func(row grid.Row) bool {
			other := record{t, row}.cellIn(value, c.column)
			return plainNumber.MatchString(other.Text) && isBare(other) && s.unscaledNumber(other) > 1
		})
		s.holdsFractions[c.column] = fractions
	}
	if isBare(c) && !fractions {
		return number
	}
	if isBare(c) && number == 1 {
		s.warnings.addf(c.place(), "a 1 was taken for 100%%, since no number in its column is larger; write 1%% if it is one percent")
	}
	return planner.RoundAmount(number * complete)
}

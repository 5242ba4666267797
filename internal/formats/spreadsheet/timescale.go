package spreadsheet

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// timescale turns a file's durations into minutes, and its dates and periods into moments.
type timescale struct {
	*reader
	calendars *calendarSet
	// period is the longest that suits the file, and counted is what a number without a unit counts.
	period, counted timeStep
	// isPeriodFixed is true if a shorter period may not be chosen, even where times need one.
	isPeriodFixed bool
	axis          planner.Axis
	// dates counts in periods of the plan's own calendar.
	dates *calendar.Calendar
	// planStart is later than the axis's start if work began before it.
	planStart time.Time
	// startDateReported keeps a missing first day from being reported once for each date.
	startDateReported bool
	// showsTimes tells of a column of dates whether any has a time of day.
	showsTimes map[*column]bool
	// exclusiveFinishes is the column Finish, if its dates are the first after the work.
	exclusiveFinishes *column
}

func (r *reader) timescale(activities []record) *timescale {
	t := &timescale{reader: r, showsTimes: map[*column]bool{}}
	days := r.planDays()
	days.Start = r.firstDay(activities)
	if days.Start == "" {
		if days.Workdays != nil || days.Holidays != nil {
			r.warnings.addf("", "the plan has no first day, so it has no dates and no days off; give one, as in --start-date 2027-01-04")
		}
		t.axis.Undated = true
		days = v1alpha1.Calendar{Start: nominalStart, Workdays: days.Workdays, WorkingTimes: days.WorkingTimes}
	}
	t.calendars = r.readCalendars(days)
	t.axis.Work = t.calendars.plan
	if r.faults.Err() != nil {
		return t
	}
	t.choosePeriod(activities)
	t.axis.Calendar = days
	t.axis.Unit = v1alpha1.TimeUnit(t.period.unit)
	t.findPlanStart()
	days = t.calendars.planDays
	days.Start, days.Unit, days.Step = t.axis.Start, t.axis.Unit, &t.period.count
	t.dates, _ = calendar.New(days) // Only its period is new.
	return t
}

func (t *timescale) hasTimesOfDay() bool {
	return t.period.unit == locale.Hour || t.period.unit == locale.Minute
}

// minutesIn returns the working time in one of some unit, on a calendar.
func minutesIn(unit locale.Unit, on *planner.Calendar) float64 {
	const weeksInMonth, weeksInYear = 4, 52
	switch unit {
	case locale.Month:
		return weeksInMonth * on.MinutesIn(v1alpha1.Week)
	case locale.Year:
		return weeksInYear * on.MinutesIn(v1alpha1.Week)
	}
	return on.MinutesIn(v1alpha1.TimeUnit(unit))
}

// minutesOf is minutesIn, where no unit stands for what a bare number counts.
func (t *timescale) minutesOf(unit locale.Unit, on *planner.Calendar) float64 {
	if unit == "" {
		return t.counted.minutes(on)
	}
	return minutesIn(unit, on)
}

// minutes is minutesOf on the plan's own calendar.
func (t *timescale) minutes(unit locale.Unit) float64 { return t.minutesOf(unit, t.axis.Work) }

func (t *timescale) periodMinutes() float64 { return t.period.minutes(t.axis.Work) }

func plural(unit locale.Unit) string { return strings.ToLower(string(unit)) + "s" }

func (t *timescale) spans(c cell) ([]locale.Span, error) {
	spans, err := t.typedSpans(c)
	if err == nil && c.column.elapsed && (spans[0].Unit == "" || spans[0].Unit == c.column.unit) {
		spans = slices.Clone(spans)
		spans[0].Elapsed = true
	}
	return spans, err
}

// typedSpans reads a cell without regard to its title.
func (t *timescale) typedSpans(c cell) ([]locale.Span, error) {
	if spans, known := t.parsedDurations[c.Cell]; known {
		return spans, nil
	}
	spans, err := parseWithDecimalMark(t.reader, c, locale.ParseDuration)
	if err != nil {
		return nil, err
	}
	if strings.ContainsFunc(c.Unit, unicode.IsLetter) {
		if shown, err := locale.ParseDuration("1 "+c.Unit, ""); err == nil {
			spans[0].Unit, spans[0].Elapsed = shown[0].Unit, shown[0].Elapsed
		} else {
			t.warnings.addf(c.place(), "%q, which the cell's format shows, is no unit of time that is known, and was passed over", c.Unit)
		}
	}
	t.parsedDurations[c.Cell] = spans
	return spans, nil
}

// inMinutes returns the length of some spans, and the calendar that counts it: the one given, unless
// they are in elapsed time. A percentage is a share of base minutes.
func (t *timescale) inMinutes(c cell, spans []locale.Span, on *planner.Calendar, base int64) (float64, *planner.Calendar) {
	if spans[0].Elapsed {
		on = planner.TwentyFourHours
	}
	var minutes float64
	for _, span := range spans {
		each := float64(base) / 100
		if unit := cmp.Or(span.Unit, c.column.unit); unit != locale.Percent {
			each = t.minutesOf(unit, on)
		}
		minutes += float64(span.Amount * each)
	}
	return minutes, on
}

// durationIn reads a duration, as inMinutes does.
func (t *timescale) durationIn(c cell, on *planner.Calendar) (int64, *planner.Calendar) {
	switch {
	case strings.HasPrefix(c.Text, "-"):
		t.faults.Addf(c.place(), "the duration %q is negative", c.Text)
	case strings.HasSuffix(c.Text, "%"):
		t.faults.Addf(c.place(), "%q is not a duration; only a lag can be a percentage", c.Text)
	default:
		return t.lengthIn(c, on, 0)
	}
	return 0, on
}

// lengthIn is durationIn for a time that may be a percentage of base minutes.
func (t *timescale) lengthIn(c cell, on *planner.Calendar, base int64) (int64, *planner.Calendar) {
	spans, err := t.spans(c)
	if !t.check(c, err) {
		return 0, on
	}
	minutes, on := t.inMinutes(c, spans, on, base)
	if !t.isWithinReach(c, minutes/t.periodMinutes()) {
		return 0, on
	}
	if minutes > 0 {
		minutes = max(minutes, 1) // A few seconds of work are no milestone.
	}
	return int64(math.Round(minutes)), on
}

func (t *timescale) isWithinReach(c cell, periods float64) bool {
	within := math.Abs(periods) <= maxWhole
	if !within {
		t.faults.Addf(c.place(), "%q is too long a time", c.Text)
	}
	return within
}

// isDay reports whether a cell names a whole day, in which a moment may lie anywhere.
func (t *timescale) isDay(c cell) bool {
	if c.isEmpty() || isPeriod(c) {
		return false
	}
	when, _ := t.parseDate(c)
	return !when.HasClock || !t.hasTimesOfDay()
}

// startIn returns the moment at which work starts on a cell's date, which is zero for an empty cell.
func (t *timescale) startIn(c cell) time.Time {
	return t.momentIn(c, math.Ceil, func(when locale.DateTime) time.Time {
		day := calendar.DayOf(when.Time).At(0)
		switch t.period.unit {
		case locale.Day:
			return day
		case locale.Week:
			period := t.dates.StartOn(day)
			first, _ := t.dates.Days(period, period+1)
			if day.After(first) {
				t.warnings.addf(c.place(), midweekWarning, "beginning")
			}
			return first
		}
		return when.Time
	})
}

// finishIn returns the finish of work whose last day is a cell's date, which is zero for an empty cell.
func (t *timescale) finishIn(c cell) time.Time {
	return t.momentIn(c, math.Floor, func(when locale.DateTime) time.Time {
		when.HasClock = when.HasClock || t.isMidnight(c)
		if when.HasClock && t.hasTimesOfDay() {
			return when.Time
		}
		last := when.Time
		if when.HasClock {
			last = last.Add(-time.Minute) // The last minute of work lies before the time of day, which may be 24:00.
		}
		if t.period.unit == locale.Week {
			period := t.dates.FinishOn(last)
			if _, last = t.dates.Days(period-1, period); when.Before(last) {
				t.warnings.addf(c.place(), midweekWarning, "end")
			}
		}
		if t.hasTimesOfDay() {
			return (calendar.DayOf(last) + 1).At(0)
		}
		return t.endOf(calendar.DayOf(last))
	})
}

// endOf returns the midnight after a day or, if that is later, the end of its night shift.
func (t *timescale) endOf(day calendar.Day) time.Time {
	minute := calendar.MinutesInDay
	for _, shift := range t.axis.Work.On(day) {
		minute = max(minute, shift.To)
	}
	return day.At(minute)
}

func (t *timescale) momentIn(c cell, round func(float64) float64, ofDate func(locale.DateTime) time.Time) (moment time.Time) {
	if c.isEmpty() {
		return moment
	}
	if isPeriod(c) {
		return t.periodIn(c, round)
	}
	when, err := t.parseDate(c)
	switch {
	case !t.check(c, err):
	case !t.axis.Undated:
		return ofDate(when)
	case !t.startDateReported:
		t.startDateReported = true
		t.faults.Addf(c.place(), "a date needs the plan's first day; give it in the setting %q, or as in --start-date 2027-01-04", planStart.title)
	}
	return moment
}

// periodIn returns when the period begins that a cell counts from the plan's start.
func (t *timescale) periodIn(c cell, round func(float64) float64) (moment time.Time) {
	number := t.unscaledNumber(c)
	periods := number * t.minutes(c.column.unit) / t.periodMinutes()
	switch {
	case !t.isWithinReach(c, periods):
		return moment
	case planner.IsWhole(periods):
		round = math.Round
	case !planner.IsWhole(number):
		t.warnings.addf(c.place(), "a number was taken for a period, and rounded; if it is a day and a month, add the year")
	}
	period := max(0, t.dates.StartAt(t.planStart)) + int32(round(periods))
	moment, _ = t.dates.Times(period, period)
	return moment
}

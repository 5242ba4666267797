package spreadsheet

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// periodUnits are those that a period can have, from the longest.
var periodUnits = []locale.Unit{locale.Week, locale.Day, locale.Hour, locale.Minute}

// timeStep is a length such as a day, or 15 minutes.
type timeStep struct {
	unit  locale.Unit
	count int32
}

func (s timeStep) minutes(on *planner.Calendar) float64 {
	return float64(s.count) * minutesIn(s.unit, on)
}

// stepOf returns a step of one unit, or the zero value for no unit.
func stepOf(unit locale.Unit) timeStep {
	if unit == "" {
		return timeStep{}
	}
	return timeStep{unit, 1}
}

// choosePeriod takes the period that is given, or else the longest in which the durations are whole.
func (t *timescale) choosePeriod(activities []record) {
	var inTitle locale.Unit
	if t.main.has(duration) {
		c := t.main.columns[duration][0]
		inTitle = c.unit
		if inTitle == "" && c.remark != "" && !c.inPeriods {
			t.warnings.addf(t.main.titlePlace(c), "%q is no unit of time that is known, and was passed over", c.remark)
		}
	}
	inSetting, inOption := t.statedPeriod(), stepOf(locale.Unit(t.options.TimeUnit))
	t.counted = cmp.Or(inSetting, stepOf(inTitle))
	if t.counted.unit == "" {
		t.counted = stepOf(t.bareUnit(activities))
	}
	t.period = cmp.Or(inOption, inSetting)
	if inOption.unit == inSetting.unit {
		t.period = inSetting
	}
	// The flag for minutes leaves their number to suit the file, unless that has no dates to show it.
	t.isPeriodFixed = t.axis.Undated || t.period.unit != "" && (t.period.unit != locale.Minute || t.period == inSetting)
	if c := t.calendars.inPeriods; !c.isEmpty() {
		t.period, t.isPeriodFixed = cmp.Or(t.period, t.counted), true
		if t.period != t.counted || !slices.Contains(periodUnits, t.period.unit) {
			t.faults.Addf(c.place(), "this counts the file's own periods, so they cannot change; give them in the setting %s, and leave out --time-unit", timeUnit.title)
		}
	}
	if t.period.unit == "" {
		t.period = stepOf(t.longestUnit(activities))
		t.isPeriodFixed = t.isPeriodFixed || t.period.unit == locale.Hour && slices.ContainsFunc(activities, t.isRoughEstimate)
	}
}

// isRoughEstimate reports whether a row's duration is a fraction such as 1.33 days, which is no reason to count minutes.
func (t *timescale) isRoughEstimate(rec record) bool {
	const quarterHour = 15
	c := rec.cell(duration)
	spans, err := t.spans(c)
	if err != nil || planner.IsWhole(spans[0].Amount) {
		return false
	}
	minutes, _ := t.inMinutes(c, spans, t.axis.Work, 0)
	return !planner.IsWhole(minutes / quarterHour)
}

// statedPeriod reads the setting, which is a unit, or some minutes or hours.
func (t *timescale) statedPeriod() timeStep {
	c := t.setting(timeUnit)
	if unit, _ := locale.Units.Find(c.Text); c.isEmpty() || slices.Contains(periodUnits, unit) {
		return stepOf(unit)
	}
	const most = 10_000
	if spans, _ := t.typedSpans(c); len(spans) == 1 && !spans[0].Elapsed && planner.IsWhole(spans[0].Amount) && spans[0].Amount >= 1 && spans[0].Amount <= most {
		step := timeStep{spans[0].Unit, int32(spans[0].Amount)}
		if step.unit == locale.Minute || step.unit == locale.Hour || step.count == 1 && slices.Contains(periodUnits, step.unit) {
			return step
		}
	}
	t.faults.Addf(c.place(), "%q is not the length of a period; write Minute, Hour, Day or Week, or a length such as 15 minutes or 2 hours", c.Text)
	return timeStep{}
}

// longestUnit returns the longest unit that suits the file.
func (t *timescale) longestUnit(activities []record) locale.Unit {
	others := t.calendars.others(activities)
	unit, severalCalendars := locale.Day, others != nil && !t.axis.Undated
	switch {
	case t.counted.unit == locale.Hour, t.startsMidday(), slices.ContainsFunc(activities, t.waitsUntilMidday),
		severalCalendars && slices.ContainsFunc(others, t.calendars.hasOwnShifts):
		unit = locale.Hour
	case t.counted.unit != locale.Week:
	case t.hasDates() || severalCalendars:
		t.warnings.addMinorf("", "the file has dates, so periods are days; to plan in whole weeks instead, use --time-unit Week")
	default:
		unit = locale.Week
	}
	var finer cell
	for _, rec := range activities {
		for unit != locale.Minute {
			c, fits := t.fitsIn(unit, rec.cell(duration), severalCalendars)
			if fits && rec.hasValue(crashDuration) {
				c, fits = t.fitsIn(unit, rec.cell(crashDuration), severalCalendars)
			}
			if fits {
				break
			}
			unit, finer = periodUnits[slices.Index(periodUnits, unit)+1], c
		}
	}
	if !finer.isEmpty() {
		t.warnings.addMinorf(finer.place(), "%q is no whole number of %s, so periods are %s; to round durations up instead, use --time-unit Day",
			finer.Text, plural(periodUnits[slices.Index(periodUnits, unit)-1]), plural(unit))
	}
	return unit
}

// fitsIn reports whether a row's duration is a whole number of some unit, and returns the cell that gives it.
func (t *timescale) fitsIn(unit locale.Unit, c cell, severalCalendars bool) (_ cell, fits bool) {
	rec := c.record
	if c.isEmpty() {
		return rec.cell(finish), unit != locale.Day || !t.lastsPartOfDay(rec)
	}
	spans, err := t.spans(c)
	if err != nil || spans[0].Elapsed && t.axis.Undated {
		return c, true
	}
	last := cmp.Or(spans[len(spans)-1].Unit, c.column.unit, t.counted.unit)
	switch {
	case unit == locale.Hour && last != locale.Minute && (last != locale.Hour || t.isRoughEstimate(rec)):
		return c, true
	case unit == locale.Day && severalCalendars && !spans[0].Elapsed && (last == locale.Hour || last == locale.Minute):
		return c, false // The calendars' days differ in length.
	}
	minutes, on := t.inMinutes(c, spans, t.axis.Work, 0)
	return c, planner.IsWhole(minutes / minutesIn(unit, on))
}

// waitsUntilMidday reports whether a row gives a start within the working times that the file states.
func (t *timescale) waitsUntilMidday(rec record) bool {
	return len(t.settings[workingTimes]) > 0 && slices.ContainsFunc([]*field{start, pinnedStart, notBefore}, func(f *field) bool {
		c := rec.cell(f)
		if c.isEmpty() || isPeriod(c) {
			return false
		}
		when, _ := t.parseDate(c)
		worked, day := t.workedBefore(when.Time)
		return worked > 0 && worked < day
	})
}

// lastsPartOfDay reports whether the times of a row's Start and Finish do. Unless the file gives its
// working times, 09:00 to 17:00 may well be a whole day.
func (t *timescale) lastsPartOfDay(rec record) bool {
	first, last, ok := t.datesIn(rec)
	if !ok || !first.HasClock || !last.HasClock || !last.After(first.Time) {
		return false
	}
	day := t.minutes(locale.Day)
	if len(t.settings[workingTimes]) == 0 {
		return last.Sub(first.Time).Minutes() <= day/2
	}
	return !planner.IsWhole(float64(t.axis.Work.Between(first.Time, last.Time)) / day)
}

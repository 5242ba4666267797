package scheduling

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const axisPlace = root + ".calendar"

// longestStep holds the units that take a step, and keeps a period within 24 hours.
var longestStep = map[v1alpha1.TimeUnit]int32{
	v1alpha1.Minute: calendar.MinutesInDay,
	v1alpha1.Hour:   calendar.MinutesInDay / calendar.MinutesInHour,
}

func (v *validator) axis(axis *v1alpha1.Calendar) {
	v.date(axisPlace.Field("start"), axis.Start)
	oneOf(v, axisPlace.Field("unit"), "unit", axis.Unit, v1alpha1.Minute, v1alpha1.Hour, v1alpha1.Day, v1alpha1.Week)
	longest, hasTimesOfDay := longestStep[axis.Unit]
	switch place := axisPlace.Field("step"); {
	case axis.Step == nil:
	case !hasTimesOfDay:
		v.Addf(place, "only the units Minute and Hour take a step, and the unit is %s; remove the step, or change the unit", cmp.Or(axis.Unit, v1alpha1.Day))
	case *axis.Step < 1 || *axis.Step > longest:
		v.Addf(place, "%d is not between 1 and %d; for periods longer than 24 hours, use the unit Day or Week", *axis.Step, longest)
	}
	if hasTimesOfDay && len(axis.WorkingTimes) == 0 {
		v.Addf(axisPlace.Field("workingTimes"), `the unit %s needs the day's working times, such as [{from: "08:00", to: "16:00"}]`, axis.Unit)
	}
	v.days(axisPlace, axis)
}

// days checks the fields that the axis and a named calendar have in common.
func (v *validator) days(place fault.Place, days *v1alpha1.Calendar) {
	for i, holiday := range days.Holidays {
		v.date(place.Field("holidays").Index(i), holiday)
	}
	for i, day := range days.Workdays {
		place := place.Field("workdays").Index(i)
		if day == "" {
			v.Addf(place, "a day is required, such as Mon")
		}
		v.weekday(place, day)
	}
	for i, day := range days.SpecialDays {
		v.specialDay(place.Field("specialDays").Index(i), day)
	}
	v.workingTimes(place.Field("workingTimes"), days.WorkingTimes)
}

func (v *validator) specialDay(place fault.Place, day v1alpha1.SpecialDay) {
	switch {
	case (day.Date == "") == (day.Weekday == ""):
		v.Addf(place, "give either a date or a weekday")
	case day.Date != "":
		v.date(place.Field("date"), day.Date)
	default:
		v.weekday(place.Field("weekday"), day.Weekday)
	}
	v.workingTimes(place.Field("workingTimes"), day.WorkingTimes)
}

func (v *validator) weekday(place fault.Place, day v1alpha1.Weekday) {
	oneOf(v, place, "day", day, "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
}

func (v *validator) workingTimes(place fault.Place, spans []v1alpha1.WorkingTime) {
	var previous calendar.Shift
	for i, span := range spans {
		place := place.Index(i)
		from, fromOK := v.timeOfDay(place.Field("from"), span.From)
		to, toOK := v.timeOfDay(place.Field("to"), span.To)
		switch {
		case !fromOK || !toOK:
		case from == calendar.MinutesInDay:
			v.Addf(place.Field("from"), `24:00 is the end of the day; write "00:00" for its beginning`)
		case previous.To > calendar.MinutesInDay:
			v.Addf(place, "the span above runs past midnight, to %s; a night shift must be the day's last span", calendar.FormatTimeOfDay(previous.To))
		case from < previous.To:
			v.Addf(place, "%s is before the end of the span above; list spans in order, without overlap", span.From)
		default:
			previous = calendar.NewShift(from, to)
		}
	}
}

func (v *validator) date(place fault.Place, date v1alpha1.Date) {
	if _, err := time.Parse(time.DateOnly, string(date)); err != nil {
		v.Addf(place, "%q is not a date; write year, month and day, as in 2027-01-04", date)
	}
}

// timeOfDay returns the minutes since midnight.
func (v *validator) timeOfDay(place fault.Place, text string) (minute int, ok bool) {
	minute, ok = calendar.ParseTimeOfDay(text)
	// Planners' files give seconds, which the parser drops. A manifest may not lose them.
	if !ok || len(text) > len("08:30") {
		v.Addf(place, `%q is not a time of day; write it as "08:30"`, text)
		return 0, false
	}
	return minute, true
}

// validAxis returns the time axis of a problem whose fields are valid, or nil if it has none.
func validAxis(spec *v1alpha1.Calendar) (*calendar.Calendar, error) {
	if spec == nil {
		return nil, nil
	}
	axis, err := calendar.New(*spec)
	if overlap, is := errors.AsType[*calendar.OverlapError](err); is {
		return nil, fault.At(workingTimesPlace(spec, overlap), "%v; end the night shift by then, as the axis cannot hold a minute twice", overlap)
	}
	if err != nil {
		return nil, fault.At(axisPlace, "%v", err)
	}
	return axis, nil
}

// workingTimesPlace returns where the axis gives the night shift that overlaps the next day's work.
func workingTimesPlace(spec *v1alpha1.Calendar, overlap *calendar.OverlapError) fault.Place {
	for _, wanted := range []v1alpha1.SpecialDay{{Date: overlap.Date}, {Weekday: overlap.Weekday}} {
		i := slices.IndexFunc(spec.SpecialDays, func(day v1alpha1.SpecialDay) bool { return day.Date == wanted.Date && day.Weekday == wanted.Weekday })
		if i < 0 {
			continue
		}
		if len(spec.SpecialDays[i].WorkingTimes) > 0 {
			return axisPlace.Field("specialDays").Index(i).Field("workingTimes")
		}
		break
	}
	return axisPlace.Field("workingTimes")
}

package planner

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	// maxNumber is the largest sum of money in a model.
	maxNumber = 1e15
	// maxMinutes is a thousand years, and keeps the arithmetic on moments from overflowing.
	maxMinutes = 1000 * 366 * calendar.MinutesInDay
)

// Fields are the named texts of one row or element of a file.
type Fields interface {
	// Text returns a field, or "" if it is missing.
	Text(name string) string
	Place(name string) fault.Place
}

// FirstError keeps the first fault in a file. A program wrote the file, so one
// fault is as a rule repeated in every row.
type FirstError struct{ Err error }

// Record reads fields as values. One that is missing or malformed reads as zero.
type Record struct {
	Fields
	Faults *FirstError
}

// Failf records a fault in a field.
func (r Record) Failf(name, format string, args ...any) {
	if r.Faults.Err == nil {
		r.Faults.Err = fault.At(r.Place(name)+": "+fault.Place(name), format, args...)
	}
}

// Word returns a field without the space around it.
func (r Record) Word(name string) string { return strings.TrimSpace(r.Text(name)) }

// Has reports whether a field holds anything.
func (r Record) Has(name string) bool { return r.Word(name) != "" }

// Number reads a number, with a decimal point or comma. Neither tool groups digits.
func (r Record) Number(name string) float64 {
	text := r.Word(name)
	if text == "" {
		return 0
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !(math.Abs(number) <= maxNumber) {
		r.Failf(name, "%q is not a number such as 1234.5, of at most 15 digits", text)
		return 0
	}
	return number
}

// Amount reads a number that may not be negative.
func (r Record) Amount(name string) float64 {
	number := r.Number(name)
	if number < 0 {
		r.Failf(name, "%s is negative; it must be 0 or more", r.Word(name))
	}
	return max(number, 0)
}

// Minutes rounds a length of time that was read from a field.
func (r Record) Minutes(name string, minutes float64) int64 {
	if math.Abs(minutes) > maxMinutes {
		r.Failf(name, "%q is more than a thousand years", r.Word(name))
		return 0
	}
	return int64(math.Round(minutes))
}

// Moment reads a date, perhaps with a time. It ignores a zone, as both tools do.
func (r Record) Moment(name string) time.Time {
	text := r.Word(name)
	if text == "" || text == "NA" {
		return time.Time{}
	}
	date, clock, hasClock := strings.Cut(strings.Replace(text, "T", " ", 1), " ")
	day, err := time.Parse("2006-1-2", withoutZone(date, len(time.DateOnly)))
	minute, isClock := calendar.ParseTimeOfDay(withoutZone(clock, 0))
	if err != nil || hasClock && !isClock {
		r.Failf(name, "%q is not a date such as 2027-01-04 or 2027-01-04 08:00", text)
		return time.Time{}
	}
	return calendar.DayOf(day).At(minute)
}

// TimeOfDay reads a time of day, as minutes from midnight.
func (r Record) TimeOfDay(name string) int {
	minute, ok := calendar.ParseTimeOfDay(withoutZone(r.Word(name), 0))
	if !ok {
		r.Failf(name, "%q is not a time of day such as 08:30", r.Word(name))
	}
	return minute
}

// withoutZone cuts a zone from text whose time begins at an offset.
func withoutZone(text string, offset int) string {
	offset = min(offset, len(text))
	if zone := strings.IndexAny(text[offset:], "Z+-"); zone >= 0 {
		return text[:offset+zone]
	}
	return text
}

// OneOf reads a code, and returns what it stands for.
func OneOf[Meaning any](r Record, name string, codes map[string]Meaning) Meaning {
	meaning, known := codes[r.Word(name)]
	if !known {
		r.Failf(name, "%q is not one of the format's codes for this field", r.Word(name))
	}
	return meaning
}

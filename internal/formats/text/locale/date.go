package locale

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Weekdays are the words for the days of the week.
var Weekdays = wordsBetween(time.Sunday, time.Saturday)

var (
	months = wordsBetween(time.January, time.December)
	// afternoon has the marks of both halves of a day.
	afternoon   = NewWords(map[bool]string{false: "AM", true: "PM"})
	fillerWords = NewWords(map[bool]string{true: "of"})
)

// wordsBetween returns the words for some weekdays or months, whose English names are their terms.
func wordsBetween[Name time.Weekday | time.Month](first, last Name) Words[Name] {
	terms := map[Name]string{}
	for name := first; name <= last; name++ {
		terms[name] = fmt.Sprint(name)
	}
	return NewWords(terms)
}

// DateTime is a date, perhaps with a time of day, in no time zone.
type DateTime struct {
	time.Time
	// HasClock is true if a time of day was given, other than the 00:00 that programs add to a date.
	HasClock bool
}

var (
	clock      = regexp.MustCompile(`(?i)T?(\d{1,2})[:h](\d\d)(?::\d\d(?:[.,]\d+)?)? *(?:([ap])\.? ?m\b\.?)? *(?:Z|UTC|GMT)?(?:[-+]\d\d:?\d\d)?`)
	dateTokens = regexp.MustCompile(`\d+|\p{Greek}\.\p{Greek}|\pL+`)
	compact    = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)$`)
	dotted     = regexp.MustCompile(`\d\. ?\d+\. ?\d`)
	// monthOfYear is how a spreadsheet shows March 2027.
	monthOfYear = regexp.MustCompile(`^\pL+\.?-\d\d$`)
)

// ParseDate reads a date such as 2027-03-01, 1.3.27, Mon 3/1/27, 1 mars 2027 or
// March 1, 2027 8:00 AM. The order settles what 3/1/27 means, and may be empty.
func ParseDate(text string, order v1alpha1.DateOrder) (DateTime, error) {
	d, ok := splitDate(text)
	if !ok {
		return DateTime{}, notDate(text)
	}
	if order != "" && d.needsOrder() {
		if parsed, ok := d.inOrder(order); ok {
			return parsed, nil
		}
		return DateTime{}, fmt.Errorf("%q is not a date in the order %s, which the file's other dates or --date-order have set", text, order)
	}
	var readings []DateTime
	for _, order := range d.possibleOrders() {
		parsed, _ := d.inOrder(order)
		readings = append(readings, parsed)
	}
	switch len(slices.Compact(readings)) {
	case 0:
		return DateTime{}, notDate(text)
	case 1:
		return readings[0], nil
	}
	return DateTime{}, fmt.Errorf("%q may be %s or %s; say which with --date-order DMY or --date-order MDY",
		text, readings[0].Format("2 January"), readings[1].Format("2 January"))
}

// DateOrderOf returns the order that a date of three numbers shows, as 13/1/27 does, or nothing.
func DateOrderOf(text string) v1alpha1.DateOrder {
	if d, ok := splitDate(text); ok && d.needsOrder() {
		if orders := d.possibleOrders(); len(orders) == 1 {
			return orders[0]
		}
	}
	return ""
}

// HasP6Mark reports whether a date has Primavera's A for an actual one, or its * for a constraint.
func HasP6Mark(text string) bool {
	return strings.HasSuffix(text, " A") || strings.HasSuffix(text, "*")
}

// LacksYear reports whether text is a day and the name of a month, as 1-Mar is.
func LacksYear(text string) bool {
	d, ok := splitDate(text + " 2000")
	return ok && d.month != 0 && !d.yearFirst() && !monthOfYear.MatchString(text)
}

// CutClock returns the first time of day in text, as minutes from midnight, and the
// text without it.
func CutClock(text string) (minute int, rest string, found bool) {
	at := clock.FindStringSubmatchIndex(text)
	if at == nil {
		return 0, text, false
	}
	hour, _ := strconv.Atoi(text[at[2]:at[3]])
	minute, _ = strconv.Atoi(text[at[4]:at[5]])
	if at[6] >= 0 {
		hour = hourOfDay(hour, strings.EqualFold(text[at[6]:at[7]], "p"))
	}
	if minute >= 60 || hour*60+minute > 24*60 {
		return 0, text, false
	}
	return hour*60 + minute, text[:at[0]] + " " + text[at[1]:], true
}

// hourOfDay counts an hour of a twelve-hour clock from midnight.
func hourOfDay(hour int, isAfternoon bool) int {
	switch {
	case hour > 12:
		return hour
	case isAfternoon:
		return hour%12 + 12
	}
	return hour % 12
}

// dateParts is a date whose numbers have no meaning yet.
type dateParts struct {
	numbers []string
	month   time.Month
	weekday *time.Weekday
	dotted  bool
	minute  int
}

func splitDate(typed string) (d dateParts, ok bool) {
	minute, text, hasClock := CutClock(foldWidth(typed))
	d.minute = minute
	text = compact.ReplaceAllString(strings.TrimSpace(text), "$1-$2-$3")
	d.dotted = dotted.MatchString(text)
	var words []string
	for _, token := range dateTokens.FindAllString(text, -1) {
		word := Key(token)
		switch isAfternoon, isMark := afternoon[word]; {
		case token[0] >= '0' && token[0] <= '9':
			d.numbers = append(d.numbers, token)
		// SA is a Saturday too, unless it comes last.
		case isMark && hasClock && (!Weekdays.Has(word) || strings.HasSuffix(typed, token)):
			d.minute = hourOfDay(minute/60, isAfternoon)*60 + minute%60
		case !fillerWords[word]:
			words = append(words, word)
		}
	}
	// The month is the last word, since the French "mar." may be a Tuesday too.
	if len(d.numbers) == 2 && len(words) > 0 {
		d.month, ok = months[words[len(words)-1]]
		if !ok {
			return d, false
		}
		words = words[:len(words)-1]
	}
	if len(words) == 1 {
		weekday, known := Weekdays[words[0]]
		if !known {
			return d, false
		}
		d.weekday = &weekday
	}
	return d, len(words) <= 1 && (len(d.numbers) == 3 || d.month != 0)
}

func (d dateParts) yearFirst() bool { return len(d.numbers[0]) == 4 }

func (d dateParts) needsOrder() bool { return d.month == 0 && !d.yearFirst() }

// possibleOrders returns those in which the date exists and falls on its weekday.
func (d dateParts) possibleOrders() []v1alpha1.DateOrder {
	likely := []v1alpha1.DateOrder{v1alpha1.DayFirst, v1alpha1.MonthFirst}
	if d.yearFirst() {
		likely = []v1alpha1.DateOrder{v1alpha1.YearFirst}
	}
	var possible, onWeekday []v1alpha1.DateOrder
	for _, order := range likely {
		if parsed, ok := d.inOrder(order); ok {
			possible = append(possible, order)
			if d.weekday != nil && parsed.Add(-time.Duration(d.minute)*time.Minute).Weekday() == *d.weekday {
				onWeekday = append(onWeekday, order)
			}
		}
	}
	switch {
	case len(onWeekday) == 1:
		return onWeekday
	case d.dotted && len(possible) > 1:
		// Those who write dots put the day first.
		return possible[:1]
	}
	return possible
}

func (d dateParts) inOrder(order v1alpha1.DateOrder) (DateTime, bool) {
	numbers := d.numbers
	if d.month != 0 {
		numbers = []string{numbers[0], strconv.Itoa(int(d.month)), numbers[1]}
	}
	dayText, monthText, yearText := numbers[0], numbers[1], numbers[2]
	if order == v1alpha1.YearFirst {
		dayText, yearText = yearText, dayText
	} else if order == v1alpha1.MonthFirst && d.month == 0 {
		dayText, monthText = monthText, dayText
	}
	day, _ := strconv.Atoi(dayText)
	month, _ := strconv.Atoi(monthText)
	year, _ := strconv.Atoi(yearText)
	// Two digits stand for a year from 1970 to 2069.
	if len(yearText) == 2 {
		year = 1970 + (year+30)%100
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	exists := (len(yearText) == 2 || len(yearText) == 4) && date.Day() == day && int(date.Month()) == month
	return DateTime{date.Add(time.Duration(d.minute) * time.Minute), d.minute > 0}, exists
}

func notDate(text string) error {
	return fmt.Errorf("%q is not a date; write it as 2027-01-04", text)
}

package xer

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// serialOf1970 is 1 January 1970 in P6's count of days, which is that of spreadsheets.
const serialOf1970 = 25569

// calendarData is a calendar while it is read from text in which the days of the week count from 1 for Sunday:
//
//	(0||CalendarData()(
//	  (0||DaysOfWeek()( (0||1()()) (0||2()( (0||0(s|08:00|f|16:00)()) )) … ))
//	  (0||Exceptions()( (0||0(d|46391)()) … ))))
//
// Other programs add and drop brackets, so it goes by the order of the parts, and uses their depth only as a check.
type calendarData struct {
	planner.Definition
	inExceptions, hasUndatedException bool
	// addShift adds to the day that was named last, at dayDepth. It is nil before a list's first day.
	addShift func(calendar.Shift)
	dayDepth int
	weekday  time.Weekday
}

var calendarParts = regexp.MustCompile(`DaysOfWeek|Exceptions|\|\|(\d+)\(\)|\bd\|([^()|]*)|\b([sf])\|([^()|]*)\|[sf]\|([^()|]*)`)

func (c *calendarData) parse(data string) error {
	text := strings.Join(strings.FieldsFunc(data, func(r rune) bool { return r <= ' ' || r == '\x7f' }), "")
	depth, counted := 0, 0
	countTo := func(offset int) {
		depth, counted = depth+strings.Count(text[counted:offset], "(")-strings.Count(text[counted:offset], ")"), offset
	}
	for _, at := range calendarParts.FindAllStringSubmatchIndex(text, -1) {
		group := func(i int) string { return text[max(at[2*i], 0):max(at[2*i+1], 0)] }
		countTo(at[0])
		var err error
		switch part := group(0); {
		case part == "DaysOfWeek", part == "Exceptions":
			c.inExceptions, c.addShift = part == "Exceptions", nil
		case group(1) != "":
			err = c.openNumbered(group(1), depth+1)
		case group(3) == "s":
			err = c.readShift(group(4), group(5), depth)
		case group(3) == "f":
			err = c.readShift(group(5), group(4), depth)
		default:
			err = c.openException(group(2), depth)
		}
		if err != nil {
			return err
		}
	}
	if countTo(len(text)); depth > 1 {
		return errors.New("it is cut short, since its brackets do not match")
	}
	return nil
}

// openNumbered reads a part that has only a number: a day of the week, an exception without a date, or an empty shift.
func (c *calendarData) openNumbered(text string, depth int) error {
	number, _ := strconv.Atoi(text)
	day, isWithinDay := time.Weekday(number-1), c.addShift != nil && depth > c.dayDepth
	switch {
	case c.inExceptions && !isWithinDay:
		return c.openException("", depth)
	case !c.inExceptions && day >= time.Sunday && day <= time.Saturday && (!isWithinDay || day > c.weekday):
		// Once a calendar lists any day of the week, the days that it omits are days off.
		for each := time.Sunday; len(c.Week) < calendar.DaysInWeek; each++ {
			c.Week[each] = nil
		}
		c.weekday, c.dayDepth = day, depth
		c.addShift = func(shift calendar.Shift) { c.Week[day] = planner.NormalizeShifts(append(c.Week[day], shift)) }
	case !isWithinDay:
		return fmt.Errorf("%q is not a day of the week", text)
	}
	return nil
}

func (c *calendarData) openException(text string, depth int) error {
	c.dayDepth = depth
	if text == "" {
		c.hasUndatedException, c.addShift = true, func(calendar.Shift) {}
		return nil
	}
	serial, err := strconv.ParseUint(text, 10, 22) // Past the year 9999.
	if err != nil {
		return fmt.Errorf("%q is not the number of a day", text)
	}
	day := calendar.Day(serial) - serialOf1970
	c.Exceptions[day] = nil
	c.addShift = func(shift calendar.Shift) {
		c.Exceptions[day] = planner.NormalizeShifts(append(c.Exceptions[day], shift))
	}
	return nil
}

func (c *calendarData) readShift(start, finish string, depth int) error {
	from, fromOK := parseTimeOfDay(start)
	to, toOK := parseTimeOfDay(finish)
	switch {
	case start == "" && finish == "":
	case !fromOK || !toOK:
		return fmt.Errorf("%q to %q is not a span of a day", start, finish)
	case c.addShift == nil || depth <= c.dayDepth:
		return fmt.Errorf("the working time from %s belongs to no day", start)
	default:
		c.addShift(calendar.Shift{From: from, To: to})
	}
	return nil
}

// parseTimeOfDay also reads the twelve-hour times that some versions write, and a dot for the colon.
func parseTimeOfDay(text string) (minute int, ok bool) {
	if !strings.Contains(text, ":") {
		text = strings.Replace(text, ".", ":", 1)
	}
	minute, rest, found := locale.CutClock(text)
	return minute, found && strings.TrimSpace(rest) == ""
}

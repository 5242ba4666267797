package xer

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// serialOf1970 is 1 January 1970 in P6's count of days, which is that of spreadsheets.
const serialOf1970 = 25569

func (r *reader) readCalendars() {
	r.calendars = planner.NewCalendars(&r.Notes)
	var defaultID string
	for _, row := range r.db.records("CALENDAR", "clndr_id") {
		defined := r.calendars.Define(row.Word("clndr_id"), row.Word("clndr_name"), row.Word("base_clndr_id"))
		if err := parseCalendarData(defined, row.Text("clndr_data")); err != nil {
			row.Failf("clndr_data", "the calendar %q is damaged: %v; open and save it in P6, and export the file again", defined.Name, err)
		}
		if len(defined.Week) == 0 && defined.BaseID == "" {
			r.Add("calendars that give no working times are taken as Monday to Friday, 08:00 to 17:00", planner.Name(defined.Name))
		}
		if row.Word("default_flag") == "Y" {
			defaultID = row.Word("clndr_id")
		}
	}
	r.defaultCalendar = r.calendars.Find(defaultID, planner.Standard)
}

// parseCalendarData fills a calendar from its data, in which days of the week count from 1 for Sunday:
//
//	(0||CalendarData()(
//	  (0||DaysOfWeek()( (0||1()()) (0||2()( (0||0(s|08:00|f|16:00)()) )) … ))
//	  (0||Exceptions()( (0||0(d|46391)()) … ))))
func parseCalendarData(defined planner.Definition, data string) error {
	text := strings.Map(func(r rune) rune {
		if r <= ' ' || r == '\x7f' {
			return -1
		}
		return r
	}, data)
	if text == "" {
		return nil
	}
	root, _, err := parseNode(text, 0)
	if err != nil {
		return err
	}
	days := root.child("DaysOfWeek").children
	// Once a calendar lists any day of the week, the days that it omits are days off.
	for day := time.Sunday; len(days) > 0 && day <= time.Saturday; day++ {
		defined.Week[day] = nil
	}
	for _, day := range days {
		number, err := strconv.Atoi(day.name)
		if err != nil || number < 1 || number > calendar.DaysInWeek {
			return fmt.Errorf("%q is not a day of the week", day.name)
		}
		defined.Week[time.Weekday(number-1)], err = day.shifts()
		if err != nil {
			return err
		}
	}
	for _, day := range root.child("Exceptions").children {
		serial, err := strconv.ParseUint(day.attribute("d"), 10, 21) // Up to the year 7641.
		if err != nil {
			return fmt.Errorf("%q is not the number of a day", day.attribute("d"))
		}
		defined.Exceptions[calendar.Day(serial)-serialOf1970], err = day.shifts()
		if err != nil {
			return err
		}
	}
	return nil
}

// A calendarNode is written (0||name(key|value|key|value)(children)).
type calendarNode struct {
	name       string
	attributes []string
	children   []calendarNode
}

var errBrackets = errors.New("its brackets do not match")

func parseNode(text string, depth int) (node calendarNode, rest string, err error) {
	const maxDepth = 16
	rest, opens := strings.CutPrefix(text, "(")
	head, rest, _ := strings.Cut(rest, "(")
	attributes, rest, hasChildren := strings.Cut(rest, ")(")
	if !opens || !hasChildren || depth > maxDepth {
		return calendarNode{}, "", errBrackets
	}
	node = calendarNode{name: head[strings.LastIndexByte(head, '|')+1:], attributes: strings.Split(attributes, "|")}
	for strings.HasPrefix(rest, "(") {
		var child calendarNode
		child, rest, err = parseNode(rest, depth+1)
		if err != nil {
			return calendarNode{}, "", err
		}
		node.children = append(node.children, child)
	}
	rest, closes := strings.CutPrefix(rest, "))")
	if !closes {
		return calendarNode{}, "", errBrackets
	}
	return node, rest, nil
}

func (node calendarNode) child(name string) calendarNode {
	if i := slices.IndexFunc(node.children, func(child calendarNode) bool { return child.name == name }); i >= 0 {
		return node.children[i]
	}
	return calendarNode{}
}

func (node calendarNode) attribute(key string) string {
	for pair := range slices.Chunk(node.attributes, 2) {
		if len(pair) == 2 && pair[0] == key {
			return pair[1]
		}
	}
	return ""
}

func (node calendarNode) shifts() (calendar.Shifts, error) {
	var shifts calendar.Shifts
	for _, child := range node.children {
		start, finish := child.attribute("s"), child.attribute("f")
		if start == "" && finish == "" {
			continue
		}
		from, fromOK := parseTimeOfDay(start)
		to, toOK := parseTimeOfDay(finish)
		if !fromOK || !toOK {
			return nil, fmt.Errorf("%q to %q is not a span of a day", start, finish)
		}
		shifts = append(shifts, calendar.Shift{From: from, To: to})
	}
	return planner.NormalizeShifts(shifts), nil
}

// parseTimeOfDay also reads the twelve-hour times that some versions write.
func parseTimeOfDay(text string) (minute int, ok bool) {
	if parsed, err := time.Parse(time.Kitchen, strings.ToUpper(text)); err == nil {
		text = parsed.Format("15:04")
	}
	return calendar.ParseTimeOfDay(text)
}

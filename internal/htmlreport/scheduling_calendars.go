package htmlreport

import (
	"k8s.io/apimachinery/pkg/util/sets"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxCalendarChanges is the most periods in which calendars may open or close while the loads are
// charted. Each is a step of a chart, and needs a date in the page.
const maxCalendarChanges = 100_000

// calendarData holds the open periods of one of the problem's calendars, or those that several share.
// It ends with the plans, or sooner if the calendar repeats.
type calendarData struct {
	Names []string `json:"names"`
	// Runs has the lengths of the closed and the open runs of periods, in turn, from period 0 on.
	Runs []int32 `json:"runs"`
	// Cycle is how many of the last of those periods repeat after them.
	Cycle int32 `json:"cycle"`
}

// calendarList lists each calendar once, however many modes and resources work on it.
type calendarList struct {
	// end is the last finish of any plan.
	end       temporal.Period
	indices   map[*temporal.Calendar]int
	described []calendarData
}

func newCalendarList(end temporal.Period) *calendarList {
	return &calendarList{end: end, indices: map[*temporal.Calendar]int{}}
}

// add returns a calendar's index in the list, or nil for the calendar that is always open.
func (l *calendarList) add(c *temporal.Calendar, names ...string) *int {
	if c == nil {
		return nil
	}
	if _, listed := l.indices[c]; !listed {
		l.indices[c] = len(l.described)
		l.described = append(l.described, describeCalendar(c, names, l.end))
	}
	return new(l.indices[c])
}

func describeCalendar(c *temporal.Calendar, names []string, end temporal.Period) calendarData {
	repetition := c.Repetition()
	// A chart shows at least one period, and the scripts look at the one after its last.
	length := min(max(end, 1)+1, repetition.Regular+repetition.Cycle)
	described := calendarData{Names: names, Cycle: min(repetition.Cycle, length)}
	var closes temporal.Period
	for open := range c.Stretches(temporal.Interval{Finish: length}) {
		described.Runs = append(described.Runs, open.Start-closes, open.Finish-open.Start)
		closes = open.Finish
	}
	described.Runs = append(described.Runs, length-closes)
	return described
}

// changes returns the periods in which a calendar opens or closes, unless they are too many.
func (l *calendarList) changes() (periods []temporal.Period, few bool) {
	changes := sets.New[temporal.Period]()
	for c := range l.indices {
		for open := range c.Stretches(temporal.Interval{Finish: l.end}) {
			if changes.Insert(open.Start, open.Finish).Len() > maxCalendarChanges {
				return nil, false
			}
		}
	}
	return changes.UnsortedList(), true
}

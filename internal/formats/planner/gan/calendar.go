package gan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

const (
	projectCalendarID = "project"
	// yearsAhead is how long after the last task's start the yearly holidays go on.
	yearsAhead = 20
	leapYear   = 2000
)

// readCalendar reads the week, then the yearly holidays, and then the single days, which outrank both.
func (r *reader) readCalendar(root *element) {
	r.calendars = planner.NewCalendars(&r.Notes)
	defined := r.calendars.Define(projectCalendarID, "Project", "")
	worksWeekends := slices.ContainsFunc(root.all("calendars", "day-types", "only-show-weekends"), func(e *element) bool { return e.Word("value") == "true" })
	for _, week := range root.all("calendars", "day-types", "default-week") {
		for day := time.Sunday; day <= time.Saturday; day++ {
			defined.Week[day] = planner.OfficeHours
			if week.Word(strings.ToLower(day.String()[:3])) == "1" && !worksWeekends {
				defined.Week[day] = nil
			}
		}
	}
	var yearly []time.Time
	for _, event := range root.all("calendars", "date") {
		switch date, kind := dateOf(event), cmp.Or(event.Word("type"), "HOLIDAY"); {
		case kind == "HOLIDAY" && !event.Has("year"):
			yearly = append(yearly, date)
		case kind == "HOLIDAY":
			defined.Exceptions[calendar.DayOf(date)] = nil
		case kind == "WORKING_DAY" && event.Has("year"): // GanttProject ignores a yearly one.
			defined.Exceptions[calendar.DayOf(date)] = planner.OfficeHours
		}
	}
	r.repeatYearly(yearly, defined)
	r.calendar = r.calendars.Find(projectCalendarID, planner.Standard)
}

// dateOf returns the date of a calendar's event, in a leap year if it is yearly.
func dateOf(event *element) time.Time {
	text := fmt.Sprintf("%s-%s-%s", cmp.Or(event.Word("year"), fmt.Sprint(leapYear)), event.Word("month"), event.Word("date"))
	date, err := time.Parse("2006-1-2", text)
	if err != nil {
		event.Failf("date", "there is no day %q in the month %q of the year %q", event.Word("date"), event.Word("month"), event.Word("year"))
	}
	return date
}

func (r *reader) repeatYearly(holidays []time.Time, defined planner.Definition) {
	first, last := r.project.Start.Year(), 0
	for _, activity := range r.Activities {
		last = max(last, activity.Start.Year()+yearsAhead)
	}
	if r.exceedsDays((last - first) * len(holidays)) {
		return
	}
	for _, holiday := range holidays {
		for year := first; year <= last; year++ {
			date := holiday.AddDate(year-leapYear, 0, 0)
			if _, isSet := defined.Exceptions[calendar.DayOf(date)]; !isSet && date.Day() == holiday.Day() {
				defined.Exceptions[calendar.DayOf(date)] = nil
			}
		}
	}
}

// exceedsDays records a fault if the days off are past their limit, and reports whether the file has any fault.
func (r *reader) exceedsDays(days int) bool {
	r.faults.Err = cmp.Or(r.faults.Err, limit.Check(days, planner.MaxCalendarDays, "holidays and days off"))
	return r.faults.Err != nil
}

// readDaysOff returns the days off of each resource that has some during the project, by its id.
func (r *reader) readDaysOff(root *element) map[string][]calendar.Day {
	daysOff, count := map[string][]calendar.Day{}, 0
	for _, vacation := range root.all("vacations", "vacation") {
		// The end is the first day back.
		from, to := max(calendar.DayOf(vacation.Moment("start")), calendar.DayOf(r.project.Start)), calendar.DayOf(vacation.Moment("end"))
		if count += int(max(to-from, 0)); r.exceedsDays(count) {
			break
		}
		id := vacation.Word("resourceid")
		for day := from; day < to; day++ {
			daysOff[id] = append(daysOff[id], day)
		}
	}
	return daysOff
}

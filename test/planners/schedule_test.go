package planners

import (
	"fmt"
	"slices"
	"time"
)

// schedule is what a file says, as far as a plan must keep to it.
type schedule struct {
	tasks []*task
	links []link
}

type task struct {
	name          string
	start, finish time.Time
	started       bool
	// minutes is the work that the task takes, when all its calendars are open.
	minutes   int
	calendars []*calendar
	uses      map[*resource]float64
}

type resource struct {
	name    string
	unitsAt func(time.Time) float64
}

type link struct {
	from, to             *task
	fromFinish, toFinish bool
	lag                  int
	calendar             *calendar
}

// spans are the minutes of a day at which work begins and ends.
type spans [][2]int

type calendar struct {
	base *calendar
	week map[time.Weekday]spans
	days map[string]spans
}

var allHours = &calendar{week: map[time.Weekday]spans{0: {{0, 1440}}, 1: {{0, 1440}}, 2: {{0, 1440}}, 3: {{0, 1440}}, 4: {{0, 1440}}, 5: {{0, 1440}}, 6: {{0, 1440}}}}

func newCalendar() *calendar {
	return &calendar{week: map[time.Weekday]spans{}, days: map[string]spans{}}
}

func (c *calendar) on(moment time.Time) spans {
	for each := c; each != nil; each = each.base {
		if day, found := each.days[moment.Format(time.DateOnly)]; found {
			return day
		}
	}
	for each := c; each != nil; each = each.base {
		if day, found := each.week[moment.Weekday()]; found {
			return day
		}
	}
	return nil
}

// span reads two times of day, of which the second is 24:00 if it is written as 00:00.
func span(from, to string) [2]int {
	var s [2]int
	for i, text := range []string{from, to} {
		var hour, minute int
		_, _ = fmt.Sscanf(text, "%d:%d", &hour, &minute)
		s[i] = hour*60 + minute
	}
	if s[1] == 0 {
		s[1] = 1440
	}
	return s
}

// workedMinutes lists the minutes between two moments in which some calendars are all open, counted from 1970.
func workedMinutes(from, to time.Time, calendars ...*calendar) (worked []int64) {
	for day := from.Truncate(24 * time.Hour); day.Before(to); day = day.AddDate(0, 0, 1) {
		var open [1440]int
		for _, c := range calendars {
			for _, span := range c.on(day) {
				for minute := span[0]; minute < span[1]; minute++ {
					open[minute]++
				}
			}
		}
		for minute, count := range open {
			if moment := day.Unix()/60 + int64(minute); count >= len(calendars) && from.Unix()/60 <= moment && moment < to.Unix()/60 {
				worked = append(worked, moment)
			}
		}
	}
	return worked
}

func (t *task) at(finish bool) time.Time {
	if finish {
		return t.finish
	}
	return t.start
}

// broken returns each rule that the dates of the work to come do not keep.
func (s schedule) broken() (rules []string) {
	if i := slices.IndexFunc(s.tasks, func(t *task) bool { return t.start.IsZero() || t.finish.IsZero() }); i >= 0 {
		return []string{"dates: " + s.tasks[i].name + " has none"}
	}
	type use struct {
		*resource
		minute int64
	}
	load, toCome := map[use]float64{}, map[use]bool{}
	for _, t := range s.tasks {
		worked := workedMinutes(t.start, t.finish, t.calendars...)
		if !t.started && len(worked) != t.minutes {
			rules = append(rules, fmt.Sprintf("calendar: %s works %d minutes of its %d", t.name, len(worked), t.minutes))
		}
		for _, minute := range worked {
			for r, units := range t.uses {
				load[use{r, minute}] += units
				toCome[use{r, minute}] = toCome[use{r, minute}] || !t.started
			}
		}
	}
	overloaded := map[*resource]bool{}
	for u, units := range load {
		if toCome[u] && units > u.unitsAt(time.Unix(u.minute*60, 0))+1e-3 && !overloaded[u.resource] {
			overloaded[u.resource] = true
			rules = append(rules, "units: "+u.name)
		}
	}
	for _, l := range s.links {
		from, to := l.from.at(l.fromFinish), l.to.at(l.toFinish)
		calendars := l.to.calendars
		if l.lag != 0 {
			calendars = []*calendar{l.calendar}
		}
		gap := len(workedMinutes(from, to, calendars...)) - len(workedMinutes(to, from, calendars...))
		if !l.to.started && gap < l.lag {
			rules = append(rules, fmt.Sprintf("link: %s is %d minutes after %s, not %d", l.to.name, gap, l.from.name, l.lag))
		}
	}
	return rules
}

package mspdi

import (
	"cmp"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/graph"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

type activityKey struct{ project, name string }

// exportedActivity is an activity's place in the plan and in the file.
type exportedActivity struct {
	temporal.Planned
	project *v1alpha1.Project
	// index counts the activities, and uid the tasks.
	index, uid    int
	start, finish time.Time
	calendar      baseCalendar
	links         []exportedLink
}

type exportedLink struct {
	temporal.Link
	linkType v1alpha1.LinkType
	from, to *exportedActivity
	// minutes is the lag, which Project counts on the successor's calendar.
	minutes int64
}

func (a *exportedActivity) at(end temporal.End) time.Time {
	if end == temporal.Finish {
		return a.finish
	}
	return a.start
}

func (a *exportedActivity) isMilestone() bool { return a.Run.Start == a.Run.Finish }

// placeActivities dates each activity on its own calendar.
func (w *writer) placeActivities(plan []v1alpha1.PlannedActivity) error {
	rows := map[activityKey]v1alpha1.PlannedActivity{}
	for _, row := range plan {
		rows[activityKey{row.Project, row.Name}] = row
	}
	w.activityOf = map[activityKey]*exportedActivity{}
	for p, project := range w.model.Projects {
		for j, activity := range project.Activities {
			key := activityKey{project.Name, activity.Name}
			row, found := rows[key]
			if !found {
				return fault.At("", "the plan lacks activity %q of project %q", activity.Name, project.Name)
			}
			planned, err := w.workingTime.Planned(&project.Activities[j], row)
			if err != nil {
				return err
			}
			a := &exportedActivity{Planned: planned, project: &w.model.Projects[p], index: len(w.activities)}
			a.start, a.finish = temporal.Dates(a.Activity, a.Calendar, a.Run, w.dates.Times)
			w.activities, w.activityOf[key] = append(w.activities, a), a
		}
	}
	return nil
}

// linkActivities gives each activity its calendar and its links.
func (w *writer) linkActivities() (err error) {
	for _, a := range w.activities {
		if a.calendar, err = w.calendarFor(a.Calendar, w.workingTime.CalendarNames(a.Activity, a.Mode)...); err != nil {
			return err
		}
		for _, name := range a.Activity.After {
			w.addLink(a, v1alpha1.Link{Activity: name})
		}
		for _, link := range a.Activity.Links {
			w.addLink(a, link)
		}
	}
	return nil
}

func (w *writer) addLink(to *exportedActivity, link v1alpha1.Link) {
	from := w.activityOf[activityKey{cmp.Or(link.Project, to.project.Name), link.Activity}]
	l := exportedLink{Link: w.workingTime.Link(link), linkType: cmp.Or(link.Type, v1alpha1.FinishToStart), from: from, to: to}
	// Periods may differ in length, so the lag is measured where the plan has it.
	end := l.AfterLag(from.Run)
	if later := to.Run.At(l.To); l.Lag < 0 && to.Calendar.NextOpen(end) > later {
		end = later - 1 // A lead reaches back to the start of an open period, and the next would be too late.
	}
	l.minutes = to.calendar.timetable.Between(w.periodStart(from.Run.At(l.From)), w.periodStart(end))
	to.links = append(to.links, l)
}

// seemsBroken reports whether Project would move the successor, or show it before its predecessor.
func (l exportedLink) seemsBroken() bool {
	earlier, later := l.from.at(l.From), l.to.at(l.To)
	return l.to.calendar.timetable.Between(earlier, later) < l.minutes || l.minutes >= 0 && later.Before(earlier)
}

// orderMilestones moves the milestones that Project would find late, or out of order. The boundary between two
// periods is one moment to a plan and two to Project, such as Friday evening and Monday morning.
func (w *writer) orderMilestones() {
	predecessors := make([][]int, len(w.activities))
	for j, a := range w.activities {
		for _, l := range a.links {
			predecessors[j] = append(predecessors[j], l.from.index)
		}
		seemsLate := func(deadline *int32) bool {
			return deadline != nil && *deadline >= a.Run.Finish && a.finish.After(w.deadlineAt(*deadline))
		}
		if slices.ContainsFunc([]*int32{a.Activity.Deadline, a.Activity.SoftDeadline, a.project.Deadline}, seemsLate) {
			w.bringForward(a)
		}
	}
	order, _ := graph.TopologicalOrder(predecessors)
	for _, j := range slices.Backward(order) {
		for _, l := range w.activities[j].links {
			if l.seemsBroken() {
				w.bringForward(l.from)
			}
		}
	}
	for _, j := range order {
		a := w.activities[j]
		for _, moment := range []time.Time{w.evening(a), w.periodStart(a.Run.Start)} {
			if a.isMilestone() && moment.After(a.start) && slices.ContainsFunc(a.links, exportedLink.seemsBroken) {
				a.start, a.finish = moment, moment
			}
		}
	}
}

// bringForward moves a milestone to the first moment of its place in the plan, if it is later than that.
func (w *writer) bringForward(a *exportedActivity) {
	if moment := w.evening(a); a.isMilestone() && moment.Before(a.start) {
		a.start, a.finish = moment, moment
	}
}

// evening returns the end of the period before an activity's first, but nothing before the plan's start.
func (w *writer) evening(a *exportedActivity) time.Time {
	if a.Run.Start == 0 {
		return w.periodStart(0)
	}
	return w.deadlineAt(a.Run.Start)
}

func (w *writer) periodStart(period int32) time.Time {
	when, _ := w.dates.Times(period, period)
	return when
}

// deadlineAt returns the evening before a period begins, as a deadline.
func (w *writer) deadlineAt(finish int32) time.Time {
	_, when := w.dates.Times(finish-1, finish)
	return when
}

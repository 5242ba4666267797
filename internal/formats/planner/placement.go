package planner

import (
	"cmp"
	"fmt"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Placement is when a plan runs one of a file's activities or, if that is under way, its remaining work.
type Placement struct {
	Activity      *Activity
	Start, Finish time.Time
	// Hold says that the tool would start the work sooner, going by its links and constraints
	// and the other placements.
	Hold bool
}

// Placements returns a placement for each of the file's activities that is planned and has not
// finished, in the file's order. An optional project that the plan leaves out gets none.
// The plan's model may have been edited or re-planned since it was read, but it is a fault if activities were added or removed.
func (l Lowered) Placements(model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) ([]Placement, error) {
	if model.Calendar == nil {
		return nil, fault.At("", "the problem has no calendar, so its plans have no dates to write")
	}
	axis, err := calendar.New(*model.Calendar)
	if err != nil {
		return nil, fault.At("", "%v", err)
	}
	p := &placer{conversion: l.conversion, planAxis: axis, placed: map[*node]Placement{}, intersections: map[string]*calendar.Timetable{}}
	leftOut := LeftOut(model, plan)
	if p.parts, err = l.conversion.partsIn(plan, leftOut); err != nil {
		return nil, err
	}
	for _, n := range p.order {
		if !leftOut[n.project.Name] {
			p.placed[n] = p.place(n)
		}
	}
	var placements []Placement
	for _, activity := range p.Activities {
		if n := p.nodeOf[activity]; n != nil && !activity.Finished && !leftOut[n.project.Name] {
			placements = append(placements, p.placed[cmp.Or(n.remainder, n)])
		}
	}
	return placements, nil
}

// partsIn returns when a plan runs each activity of the file: in one part or, if it was split, in several.
func (c *conversion) partsIn(plan []v1alpha1.PlannedActivity, leftOut map[string]bool) (map[*Activity][]temporal.Interval, error) {
	const remedy = "change the file and solve that, or export the plan without --into"
	type key struct{ project, name string }
	runs, inFile := map[key]temporal.Interval{}, map[key]bool{}
	for _, row := range plan {
		runs[key{row.Project, row.Name}] = temporal.Interval{Start: row.Start, Finish: row.Finish}
	}
	for _, n := range c.nodes {
		inFile[key{n.project.Name, n.written.Name}] = n.partDone == nil
	}
	parts := map[*Activity][]temporal.Interval{}
	for _, n := range c.nodes {
		if n.partDone != nil || leftOut[n.project.Name] {
			continue
		}
		activity, first := n.inFile(), key{n.project.Name, n.written.Name}
		for part := first; ; part.name = temporal.NextPart(part.name) {
			if part != first && inFile[part] {
				continue
			}
			run, isPlanned := runs[part]
			if !isPlanned {
				break
			}
			parts[activity] = append(parts[activity], run)
			delete(runs, part)
		}
		if parts[activity] == nil && !n.Finished && !n.isDummy {
			return nil, fault.At("", "the file has the task %q of project %q, and the plan does not; %s", n.Label(), n.project.Name, remedy)
		}
	}
	for _, row := range plan {
		if _, isLeft := runs[key{row.Project, row.Name}]; isLeft {
			return nil, fault.At("", "the plan has the activity %q of project %q, and the file does not; %s", row.Name, row.Project, remedy)
		}
	}
	return parts, nil
}

// placer is the state of Placements.
type placer struct {
	*conversion
	planAxis      *calendar.Calendar
	parts         map[*Activity][]temporal.Interval
	placed        map[*node]Placement
	intersections map[string]*calendar.Timetable
}

// place needs the placements of the node's predecessors.
func (p *placer) place(n *node) Placement {
	work, parts := p.timetableOf(n), p.parts[n.inFile()]
	if n.Finished || n.remainder != nil {
		return Placement{Start: n.Start, Finish: calendar.Later(n.Start, n.Finish)}
	}
	earliest := p.earliestInFile(n, work)
	if n.isDummy { // The tool knows of none, so it must delay nothing.
		return Placement{Start: earliest, Finish: earliest}
	}
	start, finish := p.workOf(n.inFile(), work, parts)
	placement := Placement{Activity: n.inFile(), Start: work.StartAfter(start), Finish: work.FinishAfter(finish)}
	placement.Hold = start > work.Worked(earliest) && (!n.Started || len(parts) > 1)
	if finish <= start {
		// Friday evening and Monday morning are the same to the plan, but not to the tool.
		switch {
		case n.Milestone == v1alpha1.StartMilestone:
		case start == work.Worked(earliest):
			placement.Start = earliest
		case n.Milestone == v1alpha1.FinishMilestone:
			placement.Start = work.FinishAfter(start)
		}
		placement.Finish = placement.Start
	}
	return placement
}

// workOf returns when an activity's remaining work starts and finishes, in minutes of its timetable.
// It undoes what rounding to periods has added.
func (p *placer) workOf(a *Activity, work *calendar.Timetable, parts []temporal.Interval) (start, finish int64) {
	last := parts[len(parts)-1]
	start, finish = p.worked(work, parts[0].Start), p.worked(work, last.Finish)
	isNear := func(minutes int64) bool {
		return p.worked(work, last.Finish-1) < minutes && minutes < p.worked(work, last.Finish+1)
	}
	switch resumed := p.worked(work, last.Start); {
	case !a.Started && isNear(start+a.Duration):
		return start, min(finish, start+a.Duration)
	case !a.Started:
		return start, finish
	case a.Remaining == nil:
		return min(max(resumed, work.Worked(calendar.Later(a.Start, a.Project.StatusDate))), finish), finish
	case len(parts) > 1 && isNear(resumed+*a.Remaining):
		return resumed, resumed + *a.Remaining
	case !a.Finish.IsZero() && isNear(work.Worked(a.Finish)):
		finish = work.Worked(a.Finish)
	}
	return max(finish-*a.Remaining, min(work.Worked(a.Start), finish)), finish
}

// worked counts a timetable's minutes before a period of the plan.
func (p *placer) worked(work *calendar.Timetable, period temporal.Period) int64 {
	begin, _ := p.planAxis.Times(period, period)
	if !p.planAxis.HasTimesOfDay() {
		begin, _ = p.planAxis.Days(period, period)
	}
	return work.Worked(begin)
}

// earliestInFile returns when the tool lets the work start, or go on, if its predecessors keep their placements.
func (p *placer) earliestInFile(n *node, work *calendar.Timetable) time.Time {
	earliest, duration := n.releaseInFile(), n.Duration
	if n.Started {
		duration = *cmp.Or(n.Remaining, new(int64))
	}
	if !p.StatusDateHoldsNothing && !n.isDummy {
		earliest = calendar.Later(earliest, n.Project.StatusDate)
	}
	holdBack := func(end temporal.End, until time.Time) {
		if end == temporal.Finish && duration > 0 && !until.IsZero() {
			until = work.AddToStart(until, -duration)
		}
		earliest = calendar.Later(earliest, until)
	}
	holdBack(temporal.Start, n.PinnedStart)
	for _, constraint := range n.constraints {
		if constraint.Bound == NoEarlier || constraint.Bound == Exactly {
			holdBack(constraint.End, constraint.At)
		}
	}
	for _, a := range n.arcs {
		from, to := temporal.EndsOf(a.Type)
		if moment := p.endInFile(a.from, from); !moment.IsZero() {
			holdBack(to, a.AfterLag(moment))
		}
	}
	return earliest
}

// endInFile returns where the tool has one end of a node that is placed.
func (p *placer) endInFile(n *node, end temporal.End) time.Time {
	switch placement := p.placed[n]; {
	case end == temporal.Start && n.Started:
		return n.Start
	case end == temporal.Start:
		return placement.Start
	case n.Started || n.Duration == 0:
		return placement.Finish
	default: // The file keeps its duration, though the plan may have another.
		work := p.timetableOf(n)
		return work.AddToFinish(placement.Start, n.Duration)
	}
}

// timetableOf returns when all the calendars that an activity heeds are open.
func (p *placer) timetableOf(n *node) *calendar.Timetable {
	if n.Calendar == nil {
		return p.axis.Timetable()
	}
	var all []*calendar.Timetable
	var key []byte
	for _, each := range p.heededCalendars(n) {
		all, key = append(all, p.standsFor[each].Timetable), fmt.Appendf(key, "%p", p.standsFor[each])
	}
	if len(all) == 1 {
		return all[0]
	}
	if p.intersections[string(key)] == nil {
		p.intersections[string(key)] = cmp.Or(calendar.Intersection(all), all[0])
	}
	return p.intersections[string(key)]
}

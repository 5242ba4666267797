package spreadsheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// scheduleWriter writes periods as dates, if the problem has a calendar.
type scheduleWriter struct {
	*tableWriter
	dates *calendar.Calendar
	// step is how many of the time axis's units a period has.
	step        int64
	workingTime *temporal.WorkingTime
	// ids number the activities from 1, so that links need not spell their names.
	ids map[activityKey]int
}

type activityKey struct{ project, activity string }

// activityRow is an activity in one of its modes.
type activityRow struct {
	activityKey
	// spec is empty in the rows of later modes.
	spec v1alpha1.Activity
	mode v1alpha1.Mode
	// planned is empty in a template.
	planned temporal.Planned
}

func (b *tableWriter) addScheduling(model *v1alpha1.Scheduling) (err error) {
	w := scheduleWriter{tableWriter: b, step: 1, ids: map[activityKey]int{}}
	if model.Calendar != nil {
		w.dates, err = calendar.New(*model.Calendar)
		if err != nil {
			return fault.At(schedulingPath.Field("calendar"), "%v", err)
		}
		w.step = int64(ptr.Deref(model.Calendar.Step, 1))
	}
	if w.workingTime, err = temporal.NewWorkingTime(model); err != nil {
		return err
	}
	rows, err := w.activityRows(model)
	if err != nil {
		return err
	}
	w.addActivities(rows)
	w.addResources(model.Resources)
	w.addProjects(model.Projects)
	if model.Calendar != nil {
		w.addCalendar(*model.Calendar)
	}
	if model.StatusDate > 0 {
		b.setAs(w.timeTitle(statusDate), w.startCell(&model.StatusDate))
	}
	if !b.singleTable {
		b.setAs(w.timeTitle(horizon), w.deadlineCell(model.Horizon))
		b.set(discountRate, nonZeroCell(model.DiscountRate))
	}
	return nil
}

// activityRows returns a row for each mode or, with a plan, for the one that it has chosen.
func (w scheduleWriter) activityRows(model *v1alpha1.Scheduling) (rows []activityRow, err error) {
	planned := map[activityKey]v1alpha1.PlannedActivity{}
	if w.plan != nil {
		for _, a := range w.plan.Activities {
			planned[activityKey{a.Project, a.Name}] = a
		}
	}
	for _, project := range model.Projects {
		for _, activity := range project.Activities {
			key := activityKey{project.Name, activity.Name}
			w.ids[key] = len(w.ids) + 1
			if w.plan == nil {
				for _, m := range temporal.ModesOf(&activity) {
					rows = append(rows, activityRow{activityKey: key, spec: activity, mode: m})
					activity = v1alpha1.Activity{}
				}
				continue
			}
			inPlan, isPlanned := planned[key]
			run, err := w.workingTime.Planned(&activity, inPlan)
			if !isPlanned || err != nil {
				return nil, fault.At("", "the plan does not say how %q of the project %q is done", activity.Name, project.Name)
			}
			rows = append(rows, activityRow{key, activity, run.Mode, run})
		}
	}
	return rows, nil
}

func (w scheduleWriter) addActivities(rows []activityRow) {
	t := addTable(w.tableWriter, activityTable, rows)
	t.column(id.title, func(r activityRow) grid.Cell { return grid.NumberCell(float64(w.ids[r.activityKey])) })
	t.column(inProject.title, func(r activityRow) grid.Cell { return textCell(r.project) })
	t.column(activityName.title, func(r activityRow) grid.Cell { return textCell(r.activity) })
	t.column(mode.title, func(r activityRow) grid.Cell { return textCell(r.mode.Name) })
	t.column(w.lengthTitle(duration), func(r activityRow) grid.Cell { return grid.NumberCell(w.length(r.mode.Duration)) })
	if w.plan != nil {
		t.column(w.timeTitle(start), func(r activityRow) grid.Cell { return w.plannedCell(r.planned, temporal.Start) })
		t.column(w.timeTitle(finish), func(r activityRow) grid.Cell { return w.plannedCell(r.planned, temporal.Finish) })
		t.column(w.lengthTitle(paused), func(r activityRow) grid.Cell { return nonZeroCell(w.length(r.planned.Paused())) })
		t.column(calendars.title, func(r activityRow) grid.Cell { return nameListCell(w.workingTime.CalendarNames(&r.spec, r.mode)) })
	}
	t.column(predecessors.title, w.predecessors)
	if w.plan != nil {
		t.column(linkDetails.title, w.linkDetails)
	}
	t.column(needs.title, needsOf)
	t.column(activityCost.title, func(r activityRow) grid.Cell { return nonZeroCell(r.mode.Cost) })
	t.column(revenue.title, func(r activityRow) grid.Cell { return nonZeroCell(r.spec.Revenue) })
	t.column(w.timeTitle(notBefore), func(r activityRow) grid.Cell { return w.startCell(positive(r.spec.NotBefore)) })
	t.column(w.timeTitle(deadline), func(r activityRow) grid.Cell { return w.deadlineCell(r.spec.Deadline) })
	if w.plan != nil {
		t.column(w.timeTitle(softDeadline), func(r activityRow) grid.Cell { return w.deadlineCell(r.spec.SoftDeadline) })
		t.column(w.lengthTitle(missedBy), func(r activityRow) grid.Cell {
			return nonZeroCell(w.length(temporal.MissedBy(&r.spec, r.planned.Run.Finish)))
		})
		t.column(w.timeTitle(baselineStart), func(r activityRow) grid.Cell { return w.startCell(r.spec.BaselineStart) })
		t.column(title.title, func(r activityRow) grid.Cell { return textCell(r.spec.Title) })
		t.column(pinned.title, func(activityRow) grid.Cell { return booleanCell(true) })
	} else {
		t.column(w.timeTitle(pinnedStart), func(r activityRow) grid.Cell { return w.startCell(r.spec.Pinned.Start) })
	}
}

var linkLetters = map[v1alpha1.LinkType]string{v1alpha1.StartToStart: "SS", v1alpha1.FinishToFinish: "FF", v1alpha1.StartToFinish: "SF"}

func (w scheduleWriter) predecessors(r activityRow) grid.Cell {
	var items []string
	for _, name := range r.spec.After {
		items = append(items, strconv.Itoa(w.ids[activityKey{r.project, name}]))
	}
	for _, l := range r.spec.Links {
		item := w.predecessorID(r, l)
		if l.Lag == 0 {
			item += linkLetters[l.Type]
		} else {
			item += cmp.Or(linkLetters[l.Type], "FS") + w.lag(l.Lag)
		}
		items = append(items, item)
	}
	return textCell(strings.Join(items, ";"))
}

// linkDetails says what Project's notation for links cannot, as in "4: at most +2d, counted on office".
func (w scheduleWriter) linkDetails(r activityRow) grid.Cell {
	var items []string
	for _, l := range r.spec.Links {
		var details []string
		if l.MaxLag != nil {
			details = append(details, "at most "+w.lag(*l.MaxLag))
		}
		if l.Calendar != "" {
			details = append(details, "counted on "+locale.Quote(l.Calendar))
		}
		if len(details) > 0 {
			items = append(items, w.predecessorID(r, l)+linkLetters[l.Type]+": "+strings.Join(details, ", "))
		}
	}
	return textCell(strings.Join(items, "; "))
}

func (w scheduleWriter) predecessorID(r activityRow, l v1alpha1.Link) string {
	return strconv.Itoa(w.ids[activityKey{cmp.Or(l.Project, r.project), l.Activity}])
}

func needsOf(r activityRow) grid.Cell {
	names := slices.Sorted(maps.Keys(r.mode.Needs))
	items := mapSlice(names, func(name string) string { return withAmount(name, r.mode.Needs[name]) })
	return textCell(strings.Join(items, "; "))
}

func (w scheduleWriter) addResources(resources []v1alpha1.Resource) {
	type row struct {
		v1alpha1.Resource
		from, to *int32
	}
	var rows []row
	for _, r := range resources {
		r.Kind = cmp.Or(r.Kind, v1alpha1.Renewable)
		rows = append(rows, row{Resource: r})
		for _, change := range r.Changes {
			rows = append(rows, row{v1alpha1.Resource{Name: r.Name, Capacity: change.Capacity}, &change.From, change.To})
		}
	}
	t := addTable(w.tableWriter, resourceTable, rows)
	t.column(resourceName.title, func(r row) grid.Cell { return textCell(r.Name) })
	t.column(resourceKind.title, func(r row) grid.Cell { return textCell(string(r.Kind)) })
	t.column(capacity.title, func(r row) grid.Cell { return grid.NumberCell(r.Capacity) })
	t.column(unitCost.title, func(r row) grid.Cell { return nonZeroCell(r.UnitCost) })
	t.column(w.timeTitle(from), func(r row) grid.Cell { return w.startCell(r.from) })
	t.column(w.timeTitle(to), func(r row) grid.Cell { return w.deadlineCell(r.to) })
}

func (w scheduleWriter) addProjects(projects []v1alpha1.Project) {
	type row = v1alpha1.Project
	t := addTable(w.tableWriter, projectTable, projects)
	t.column(projectName.title, func(p row) grid.Cell { return textCell(p.Name) })
	t.column(w.timeTitle(release), func(p row) grid.Cell { return w.startCell(new(max(0, p.Release))) })
	t.column(w.timeTitle(due), func(p row) grid.Cell { return w.deadlineCell(p.Due) })
	t.column(weight.title, func(p row) grid.Cell { return optionalCell(p.Weight) })
	t.column(w.timeTitle(deadline), func(p row) grid.Cell { return w.deadlineCell(p.Deadline) })
	t.column(investment.title, func(p row) grid.Cell { return nonZeroCell(p.Investment) })
	t.column(payment.title, func(p row) grid.Cell { return nonZeroCell(p.Payment) })
}

func (w scheduleWriter) addCalendar(spec v1alpha1.Calendar) {
	w.set(planStart, dateCell(spec.Start))
	period := string(w.dates.Unit())
	if w.step > 1 {
		period = fmt.Sprint(w.step, " ", plural(locale.Unit(w.dates.Unit())))
	}
	w.set(timeUnit, textCell(period))
	w.set(workdays, nameListCell(spec.Workdays))
	w.set(workingTimes, textCell(shiftList(spec.WorkingTimes)))
	w.set(specialDays, mapSlice(spec.SpecialDays, specialDayCell)...)
	if w.singleTable {
		w.set(holidays, mapSlice(spec.Holidays, dateCell)...)
	} else {
		addTable(w.tableWriter, holidayTable, spec.Holidays).column(holiday.title, dateCell)
	}
}

func specialDayCell(day v1alpha1.SpecialDay) grid.Cell {
	return textCell(strings.TrimSpace(string(day.Date) + string(day.Weekday) + " " + shiftList(day.WorkingTimes)))
}

func shiftList(shifts []v1alpha1.WorkingTime) string {
	items := mapSlice(shifts, func(shift v1alpha1.WorkingTime) string { return shift.From + "-" + shift.To })
	return strings.Join(items, ", ")
}

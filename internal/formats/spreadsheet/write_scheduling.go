package spreadsheet

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/util/sets"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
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
	ids         activityIDs
	// leftOut holds the names of the projects that the plan leaves out.
	leftOut sets.Set[string]
}

// activityRow is an activity in one of its modes, or else a summary.
type activityRow struct {
	activityKey
	planner.OutlineRow
	// spec is empty in the rows of later modes.
	spec v1alpha1.Activity
	mode v1alpha1.Mode
	// planned is empty in a template, and in a project that is left out.
	planned temporal.Planned
}

func (b *tableWriter) addScheduling(model *v1alpha1.Scheduling) (err error) {
	w := scheduleWriter{tableWriter: b, step: 1, ids: idsOf(model), leftOut: leftOutOf(model, b.plan)}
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
	w.addActivities(model, rows)
	w.addResources(model)
	w.addProjects(model.Projects)
	if model.Calendar != nil {
		w.addAxis(*model.Calendar)
	}
	w.addCalendars(model)
	b.setAs(w.timeTitle(statusDate), w.startCell(positive(model.StatusDate)))
	b.set(accrual, accrualCell(model))
	if b.singleTable {
		return nil
	}
	b.setAs(w.timeTitle(horizon), w.deadlineCell(model.Horizon))
	b.set(discountRate, nonZeroCell(model.DiscountRate))
	if b.plan == nil {
		b.set(creditLimit, grid.Cell{})
		return nil
	}
	// The reader takes these two sheets for notes.
	w.addHires(b.accounts.Hires)
	w.addCashFlow(b.accounts.CashFlows)
	return nil
}

func leftOutOf(model *v1alpha1.Scheduling, plan *v1alpha1.Plan) sets.Set[string] {
	if plan == nil {
		return nil
	}
	names := sets.New[string]()
	for _, p := range model.Projects {
		if p.Optional {
			names.Insert(p.Name)
		}
	}
	return names.Delete(mapSlice(plan.Activities, func(a v1alpha1.PlannedActivity) string { return a.Project })...)
}

// chosenCell says whether a plan has a project, if it lacks any.
func (w scheduleWriter) chosenCell(project string) grid.Cell {
	if len(w.leftOut) == 0 {
		return grid.Cell{}
	}
	return booleanCell(!w.leftOut.Has(project))
}

// activityRows returns a row for each element of the WBS, and for each mode or, with a plan, for the one that it has chosen.
func (w scheduleWriter) activityRows(model *v1alpha1.Scheduling) (rows []activityRow, err error) {
	planned := map[activityKey]v1alpha1.PlannedActivity{}
	if w.plan != nil {
		for _, a := range w.plan.Activities {
			planned[activityKey{a.Project, a.Name}] = a
		}
	}
	for _, project := range model.Projects {
		for _, listed := range planner.OutlineRows(&project) {
			row := activityRow{activityKey: activityKey{project: project.Name}, OutlineRow: listed}
			if listed.Element != nil {
				row.activity, row.spec.WBS = cmp.Or(locale.Clean(listed.Element.Title), listed.Element.Code), listed.Element.Code
				rows = append(rows, row)
				continue
			}
			row.activity, row.spec = listed.Activity.Name, *listed.Activity
			if w.plan == nil || w.leftOut.Has(project.Name) {
				for _, row.mode = range temporal.ModesOf(listed.Activity) {
					if pin := listed.Activity.Pinned.Mode; pin == "" || pin == row.mode.Name {
						rows, row.spec = append(rows, row), v1alpha1.Activity{}
					}
				}
				continue
			}
			inPlan, isPlanned := planned[row.activityKey]
			if row.planned, err = w.workingTime.Planned(listed.Activity, inPlan); !isPlanned || err != nil {
				return nil, fault.At("", "the plan does not say how %q of the project %q is done", row.activity, project.Name)
			}
			row.mode = row.planned.Mode
			rows = append(rows, row)
		}
	}
	return rows, nil
}

// ofWork leaves the cell of a summary empty.
func ofWork(cellOf func(activityRow) grid.Cell) func(activityRow) grid.Cell {
	return func(r activityRow) grid.Cell {
		if r.Element != nil {
			return grid.Cell{}
		}
		return cellOf(r)
	}
}

// blank fills a column that only a template has, since an export says the same in another.
func blank[Item any](Item) grid.Cell { return grid.Cell{} }

func (w scheduleWriter) addActivities(model *v1alpha1.Scheduling, rows []activityRow) {
	type row = activityRow
	t := addTable(w.tableWriter, activityTable.name, rows)
	t.column(id.title, ofWork(func(r row) grid.Cell { return w.ids.cell(r.activityKey) }))
	t.column(inProject.title, func(r row) grid.Cell { return nameCell(r.project) })
	if chosenCell := func(r row) grid.Cell { return w.chosenCell(r.project) }; w.singleTable {
		t.column(active.title, chosenCell) // Nothing else would keep the project out when the file is read.
	} else {
		t.column(chosen.title, chosenCell)
	}
	t.column(activityName.title, func(r row) grid.Cell { return nameCell(r.activity) })
	t.column(mode.title, func(r row) grid.Cell { return nameCell(r.mode.Name) })
	t.column(w.lengthTitle(duration), ofWork(func(r row) grid.Cell { return grid.NumberCell(w.length(r.mode.Duration)) }))
	if w.plan != nil {
		t.column(w.timeTitle(start), ofWork(func(r row) grid.Cell { return w.plannedCell(r.planned, temporal.Start) }))
		t.column(w.timeTitle(finish), ofWork(func(r row) grid.Cell { return w.plannedCell(r.planned, temporal.Finish) }))
		t.column(w.lengthTitle(paused), func(r row) grid.Cell { return nonZeroCell(w.length(r.planned.Paused())) })
	}
	t.column(predecessors.title, w.predecessors)
	t.column(needs.title, needsOf)
	t.column(activityCost.title, func(r row) grid.Cell { return nonZeroCell(r.mode.Cost) })
	t.column(crashDuration.title, blank)
	t.column(crashCost.title, blank)
	t.column(revenue.title, func(r row) grid.Cell { return nonZeroCell(r.spec.Revenue) })
	t.column(w.timeTitle(notBefore), func(r row) grid.Cell { return w.startCell(positive(r.spec.NotBefore)) })
	t.column(w.timeTitle(deadline), func(r row) grid.Cell { return w.deadlineCell(r.spec.Deadline) })
	if w.plan == nil {
		t.column(w.timeTitle(pinnedStart), func(r row) grid.Cell { return w.startCell(r.spec.Pinned.Start) })
	}
	w.addWorkingTime(t)
	w.addTracking(t, planner.HasApprovedBaseline(model))
	t.column(wbs.title, func(r row) grid.Cell { return textCell(r.spec.WBS) })
	if w.plan == nil {
		return
	}
	hasOutline := slices.ContainsFunc(rows, func(r row) bool { return r.Element != nil })
	// Without levels, the reader would put the id 2.1 below 2.
	if hasOutline || slices.ContainsFunc(rows, func(r row) bool { return strings.Contains(w.ids.of[r.activityKey], ".") }) {
		t.column(outlineLevel.title, func(r row) grid.Cell { return grid.NumberCell(float64(r.Level)) })
	}
	projects := sets.New(mapSlice(model.Projects, func(p v1alpha1.Project) string { return fold(p.Name) })...)
	// Beside Pinned, this column tells the reader to take the names as they are.
	if titleOf := func(r row) grid.Cell { return nameCell(locale.Clean(r.spec.Title)) }; w.ids.hideNames || hasOutline || len(projects) < len(model.Projects) {
		t.requiredColumn(title.title, titleOf)
	} else {
		t.column(title.title, titleOf)
	}
	t.requiredColumn(pinned.title, func(r row) grid.Cell { return markCell(r.planned.Activity != nil) })
	t.column(w.timeTitle(pinnedStart), func(r row) grid.Cell {
		if r.planned.Activity == nil {
			return w.startCell(r.spec.Pinned.Start)
		}
		return w.exactStart(r.planned)
	})
}

func (w scheduleWriter) addWorkingTime(t outputTable[activityRow]) {
	type row = activityRow
	t.column(w.timeTitle(softDeadline), func(r row) grid.Cell { return w.deadlineCell(r.spec.SoftDeadline) })
	t.column(weight.title, func(r row) grid.Cell { return optionalCell(r.spec.Weight) })
	if w.plan != nil {
		t.column(w.lengthTitle(missedBy), func(r row) grid.Cell { return nonZeroCell(w.length(temporal.MissedBy(&r.spec, r.planned.Run.Finish))) })
	}
	t.column(milestone.title, func(r row) grid.Cell { return textCell(string(r.spec.Milestone)) })
	t.column(workCalendar.title, ofWork(func(r row) grid.Cell {
		if w.singleTable { // No table says what the resources' calendars are.
			return textCell(strings.Join(w.workingTime.CalendarNames(r.Activity, r.mode), " + "))
		}
		return nameCell(cmp.Or(r.mode.Calendar, r.Activity.Calendar))
	}))
	t.column(ignoreResourceCalendars.title, func(r row) grid.Cell { return markCell(r.spec.IgnoreResourceCalendars) })
	t.column(continuous.title, func(r row) grid.Cell { return markCell(r.spec.Continuous) })
	t.column(maxLag.title, blank)
	t.column(lagCalendar.title, blank)
}

// addTracking adds the baseline and the progress. In a model with no approved baseline, the baseline starts take its place.
func (w scheduleWriter) addTracking(t outputTable[activityRow], hasApprovedBaseline bool) {
	type row = activityRow
	if hasApprovedBaseline {
		t.column(baselineStart.title, func(r row) grid.Cell { return dateCell(r.spec.ApprovedBaseline.Start) })
	} else {
		t.column(w.timeTitle(baselineStart), func(r row) grid.Cell { return w.startCell(r.spec.BaselineStart) })
	}
	t.column(baselineFinish.title, func(r row) grid.Cell { return dateCell(r.spec.ApprovedBaseline.Finish) })
	reported := func(title string, cellOf func(row, *v1alpha1.ActivityProgress) grid.Cell) {
		t.column(title, func(r row) grid.Cell {
			if r.spec.Progress == nil {
				return grid.Cell{}
			}
			return cellOf(r, r.spec.Progress)
		})
	}
	reported(w.timeTitle(actualStart), func(r row, p *v1alpha1.ActivityProgress) grid.Cell {
		return w.reportedCell(r.planned, temporal.Start, p.ActualStart)
	})
	reported(w.timeTitle(actualFinish), func(r row, p *v1alpha1.ActivityProgress) grid.Cell {
		if p.ActualFinish == "" {
			return grid.Cell{}
		}
		return w.reportedCell(r.planned, temporal.Finish, p.ActualFinish)
	})
	reported(percentComplete.title, func(_ row, p *v1alpha1.ActivityProgress) grid.Cell {
		return textCell(locale.FormatNumber(p.PercentComplete) + "%")
	})
	reported(w.lengthTitle(remainingDuration), func(_ row, p *v1alpha1.ActivityProgress) grid.Cell {
		if p.RemainingDuration == nil {
			return grid.Cell{}
		}
		return grid.NumberCell(w.length(*p.RemainingDuration))
	})
}

var linkLetters = map[v1alpha1.LinkType]string{v1alpha1.StartToStart: "SS", v1alpha1.FinishToFinish: "FF", v1alpha1.StartToFinish: "SF"}

// predecessors lists items such as 7, 7SS+2d and 7FS+0d max 5d on Office.
func (w scheduleWriter) predecessors(r activityRow) grid.Cell {
	links := mapSlice(r.spec.After, func(name string) v1alpha1.Link { return v1alpha1.Link{Activity: name} })
	items := mapSlice(append(links, r.spec.Links...), func(l v1alpha1.Link) string {
		item := w.ids.link(r.project, l)
		if l.Lag == 0 && l.MaxLag == nil {
			return strings.TrimSpace(item + linkLetters[l.Type])
		}
		item += cmp.Or(linkLetters[l.Type], "FS") + w.lag(l.Lag)
		if l.MaxLag != nil {
			item += " max " + strings.TrimPrefix(w.lag(*l.MaxLag), "+")
		}
		if l.Calendar != "" {
			item += " on " + locale.Quote(l.Calendar)
		}
		return item
	})
	return textCell(strings.Join(items, ";"))
}

func needsOf(r activityRow) grid.Cell {
	names := slices.Sorted(maps.Keys(r.mode.Needs))
	items := mapSlice(names, func(name string) string { return withAmount(name, r.mode.Needs[name]) })
	return textCell(strings.Join(items, "; "))
}

func (w scheduleWriter) addResources(model *v1alpha1.Scheduling) {
	type row struct {
		v1alpha1.Resource
		from, to *int32
	}
	var rows []row
	keepsRaise := neededByWorkToCome(model)
	for _, r := range model.Resources {
		r.Kind = cmp.Or(r.Kind, v1alpha1.Renewable)
		rows = append(rows, row{Resource: r})
		for _, change := range r.Changes {
			if change.Stated != nil && !keepsRaise[r.Name] {
				change.Capacity = *change.Stated
				if change.Capacity == r.Capacity {
					continue
				}
			}
			rows = append(rows, row{v1alpha1.Resource{Name: r.Name, Capacity: change.Capacity}, &change.From, change.To})
		}
	}
	t := addTable(w.tableWriter, resourceTable.name, rows)
	t.column(resourceName.title, func(r row) grid.Cell { return nameCell(r.Name) })
	t.column(resourceKind.title, func(r row) grid.Cell { return textCell(string(r.Kind)) })
	t.column(capacity.title, func(r row) grid.Cell { return grid.NumberCell(r.Capacity) })
	t.column(unitCost.title, func(r row) grid.Cell { return nonZeroCell(r.UnitCost) })
	t.column(w.timeTitle(from), func(r row) grid.Cell { return w.startCell(r.from) })
	t.column(w.timeTitle(to), func(r row) grid.Cell { return w.deadlineCell(r.to) })
	t.column(workCalendar.title, func(r row) grid.Cell { return nameCell(r.Calendar) })
	t.column(shift.title, blank)
	t.column(heldWhilePaused.title, func(r row) grid.Cell { return markCell(r.HeldWhilePaused) })
	extra := func(r row) v1alpha1.ExtraCapacity { return ptr.Deref(r.Extra, v1alpha1.ExtraCapacity{}) }
	t.column(extraCapacity.title, func(r row) grid.Cell { return nonZeroCell(extra(r).Capacity) })
	t.column(hireCost.title, func(r row) grid.Cell { return nonZeroCell(extra(r).HireCost) })
	t.column(overtimeRate.title, func(r row) grid.Cell {
		if extra(r).UnitCost == 0 {
			return grid.Cell{}
		}
		return roundedCell(r.UnitCost + extra(r).UnitCost)
	})
}

// neededByWorkToCome returns the resources of the activities that have not started. The reader
// makes room for work that has started, but not for these, so their capacities are written as they were raised.
func neededByWorkToCome(model *v1alpha1.Scheduling) map[string]bool {
	needed := map[string]bool{}
	for _, project := range model.Projects {
		for _, a := range project.Activities {
			for _, m := range temporal.ModesOf(&a) {
				for name := range m.Needs {
					needed[name] = needed[name] || a.Progress == nil
				}
			}
		}
	}
	return needed
}

func (w scheduleWriter) addProjects(projects []v1alpha1.Project) {
	type row = v1alpha1.Project
	t := addTable(w.tableWriter, projectTable.name, projects)
	t.column(projectName.title, func(p row) grid.Cell { return nameCell(p.Name) })
	t.column(optional.title, func(p row) grid.Cell { return markCell(p.Optional) })
	t.column(chosen.title, func(p row) grid.Cell { return w.chosenCell(p.Name) })
	t.column(w.timeTitle(release), func(p row) grid.Cell { return w.startCell(new(max(0, p.Release))) })
	t.column(w.timeTitle(due), func(p row) grid.Cell { return w.deadlineCell(p.Due) })
	t.column(weight.title, func(p row) grid.Cell { return optionalCell(p.Weight) })
	t.column(w.timeTitle(deadline), func(p row) grid.Cell { return w.deadlineCell(p.Deadline) })
	t.column(investment.title, func(p row) grid.Cell { return nonZeroCell(p.Investment) })
	t.column(payment.title, func(p row) grid.Cell { return nonZeroCell(p.Payment) })
	addContracts(t)
}

package mspdi

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// project2010 is the first version that tells manual tasks from others.
	project2010     = 14
	projectCalendar = 1
	noCalendar      = -1
)

// Write writes a plan of a valid model, which needs a calendar, and returns warnings
// of what the format cannot hold. Each task is of fixed duration on its own calendar,
// and starts no earlier than planned. The plan keeps every link, so Project has no cause to move one.
func Write(w io.Writer, name string, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (warnings []string, err error) {
	if model.Calendar == nil {
		return nil, fault.At("", "Project XML needs dates, and the problem has no calendar")
	}
	spec := *model.Calendar
	if len(spec.WorkingTimes) == 0 {
		spec.WorkingTimes = planner.Standard.Spec(0, spec.Unit).WorkingTimes
	}
	out := &writer{model: model, hasApprovedBaseline: planner.HasApprovedBaseline(model), calendarNames: distinctNames{}}
	out.dates, err = calendar.New(spec)
	if err != nil {
		return nil, fault.At("", "%v", err)
	}
	out.timetable = out.dates.Timetable()
	out.omitLeftOut(plan)
	out.writeHeader(name)
	if err := out.readPlan(plan); err != nil {
		return nil, err
	}
	if err := out.writeAxis(); err != nil {
		return nil, err
	}
	if err := out.writeResources(); err != nil {
		return nil, err
	}
	if err := out.linkActivities(); err != nil {
		return nil, err
	}
	out.orderMilestones()
	out.writeProjects()
	if err := encode(w, &out.file); err != nil {
		return nil, fmt.Errorf("writing Project XML: %w", err)
	}
	return planner.Warnings(out.List()), nil
}

func encode(w io.Writer, file *xmlProject) error {
	_, headerErr := io.WriteString(w, xml.Header)
	encoder := xml.NewEncoder(w)
	encoder.Indent("", "\t")
	err := encoder.Encode(file)
	_, endErr := io.WriteString(w, "\n")
	return cmp.Or(headerErr, err, endErr)
}

type writer struct {
	planner.Notes
	model       *v1alpha1.Scheduling
	dates       *calendar.Calendar
	timetable   *calendar.Timetable
	workingTime *temporal.WorkingTime
	// lastSampled is the last day that is copied from the problem's calendars.
	lastSampled calendar.Day
	file        xmlProject

	hasApprovedBaseline bool
	resourceIndex       map[string]int
	activities          []*exportedActivity
	activityOf          map[activityKey]*exportedActivity
	calendarNames       distinctNames
	// calendars has the time axis under nil.
	calendars map[*temporal.Calendar]baseCalendar
}

// omitLeftOut leaves the writer's model only the projects that a plan has. None has a link from another.
func (w *writer) omitLeftOut(plan []v1alpha1.PlannedActivity) {
	planned, leftOut := *w.model, planner.LeftOut(w.model, plan)
	planned.Projects = nil
	for _, project := range w.model.Projects {
		if leftOut[project.Name] {
			w.Add("projects that the plan leaves out are not written", planner.Name(project.Name))
		} else {
			planned.Projects = append(planned.Projects, project)
		}
	}
	w.model = &planned
}

// accrual is when the costs of tasks and resources arise.
func (w *writer) accrual() accrual {
	if w.model.Accrual == v1alpha1.AccrualEven {
		return prorated
	}
	return atEnd
}

func (w *writer) writeHeader(name string) {
	start, _ := w.dates.Times(0, 0)
	day := w.timetable.Usual()
	name = shownName(name, maxNameLength)
	w.file = xmlProject{
		SaveVersion: project2010, Name: name, Title: name, ScheduleFromStart: true, HonorConstraints: true,
		StartDate: xmlDateTime(start), FinishDate: xmlDateTime(start), CalendarUID: projectCalendar,
		DefaultStartTime: xmlTimeOfDay(day[0].From), DefaultFinishTime: xmlTimeOfDay(day[len(day)-1].To),
		MinutesPerDay: day.Minutes(), MinutesPerWeek: int64(w.timetable.PeriodMinutes(v1alpha1.Week)), DurationFormat: inDays,
	}
	for _, field := range ownFields {
		w.file.CustomFields = append(w.file.CustomFields, xmlCustomField{FieldID: field.id, FieldName: field.name, Alias: field.alias})
	}
	if w.model.StatusDate > 0 {
		w.file.StatusDate = new(xmlDateTime(w.deadlineAt(w.model.StatusDate)))
	}
	switch w.dates.Unit() {
	case v1alpha1.Minute:
		w.file.DurationFormat = inMinutes
	case v1alpha1.Hour:
		w.file.DurationFormat = inHours
	}
	const lossSetting = "settings that Project lacks are left out"
	if w.model.Horizon != nil {
		w.Add(lossSetting, planner.Name("horizon"))
	}
	if w.model.DiscountRate != 0 {
		w.Add(lossSetting, planner.Name("discountRate"))
	}
}

// readPlan dates the plan's activities on their calendars, and refuses dates that Project lacks.
func (w *writer) readPlan(plan []v1alpha1.PlannedActivity) (err error) {
	start, finish := time.Time(w.file.StartDate), time.Time(w.file.StartDate)
	// Calendars hold only up to the horizon, and the days that are sampled may lie past it.
	model := *w.model
	if model.Horizon != nil {
		model.Horizon = new(w.dates.FinishOn(w.lastDayToSample(w.periodStart(*model.Horizon)).At(0)))
	}
	if w.workingTime, err = temporal.NewWorkingTime(&model); err != nil {
		return err
	}
	if err := w.placeActivities(plan); err != nil {
		return err
	}
	for _, a := range w.activities {
		if a.finish.After(finish) {
			finish = a.finish
		}
	}
	if start.Before(firstDate) || finish.After(lastDate) {
		return fault.At("", "the plan runs from %d to %d, and Project holds only dates from %d to %d",
			start.Year(), finish.Year(), firstDate.Year(), lastDate.Year())
	}
	w.file.FinishDate, w.lastSampled = xmlDateTime(finish), w.lastDayToSample(finish)
	return nil
}

// hoursInPeriod turns a cost for each period into a rate.
func (w *writer) hoursInPeriod() float64 {
	return w.dates.PeriodMinutes() / calendar.MinutesInHour
}

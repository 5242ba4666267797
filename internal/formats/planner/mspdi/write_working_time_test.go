package mspdi_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// projectFile is what Project recalculates from. It shares no code with the writer or the reader.
type projectFile struct {
	Calendars []projectCalendar `xml:"Calendars>Calendar"`
	Tasks     []projectTask     `xml:"Tasks>Task"`
	Resources []struct {
		Name         string
		CalendarUID  int
		StandardRate float64
	} `xml:"Resources>Resource"`
	Assignments []struct {
		TaskUID, ResourceUID int
		Work                 string
	} `xml:"Assignments>Assignment"`
}

type projectCalendar struct {
	Name            string
	BaseCalendarUID int
	WeekDays        []projectDay `xml:"WeekDays>WeekDay"`
	Exceptions      []projectDay `xml:"Exceptions>Exception"`
}

type projectDay struct {
	Date  string                              `xml:"TimePeriod>FromDate"`
	Times []struct{ FromTime, ToTime string } `xml:"WorkingTimes>WorkingTime"`
}

type projectTask struct {
	Name, Start, Finish, Duration, Deadline string
	Summary, IgnoreResourceCalendar         bool
	CalendarUID                             int
	FixedCost                               float64
	Baseline                                struct{ Start, Finish string }
	Links                                   []struct{ PredecessorUID, Type, LinkLag int } `xml:"PredecessorLink"`
}

func parseProject(t *testing.T, text string) (file projectFile) {
	t.Helper()
	if err := xml.Unmarshal([]byte(text), &file); err != nil {
		t.Fatal(err)
	}
	return file
}

func momentOf(text string) time.Time {
	moment, _, _ := calendar.Parse(text)
	return moment
}

func lengthOf(text string) time.Duration {
	length, _ := time.ParseDuration(strings.ToLower(strings.TrimPrefix(text, "PT")))
	return length
}

// worked returns a calendar's working time from one moment to another, which may be earlier.
func (f projectFile) worked(uid int, from, to time.Time) (sum time.Duration) {
	if to.Before(from) {
		return -f.worked(uid, to, from)
	}
	c := f.Calendars[max(uid, 1)-1]
	if c.WeekDays == nil {
		return f.worked(c.BaseCalendarUID, from, to)
	}
	for day := from.Truncate(24 * time.Hour); day.Before(to); day = day.AddDate(0, 0, 1) {
		date, times := day.Format(time.DateOnly)+"T", c.WeekDays[day.Weekday()].Times
		if i := slices.IndexFunc(c.Exceptions, func(e projectDay) bool { return strings.HasPrefix(e.Date, date) }); i >= 0 {
			times = c.Exceptions[i].Times
		}
		for _, span := range times {
			begin, end := momentOf(date+span.FromTime), momentOf(date+strings.Replace(span.ToTime, "00:00:00", "24:00", 1))
			sum += max(0, min(end.Sub(day), to.Sub(day))-max(begin.Sub(day), from.Sub(day)))
		}
	}
	return sum
}

// wantNoCauseToMove checks that each task's dates agree with its duration, its calendars and its links.
func (f projectFile) wantNoCauseToMove(t *testing.T) {
	t.Helper()
	for _, task := range f.Tasks {
		start, finish, duration := momentOf(task.Start), momentOf(task.Finish), lengthOf(task.Duration)
		if got := f.worked(task.CalendarUID, start, finish); got != duration {
			t.Errorf("%+v works for %v between its dates", task, got)
		}
		if duration > 0 && !task.Summary && f.worked(task.CalendarUID, start, start.Add(time.Minute))+f.worked(task.CalendarUID, finish.Add(-time.Minute), finish) != 2*time.Minute {
			t.Errorf("%+v starts or finishes in closed time", task)
		}
		for _, link := range task.Links {
			before := f.Tasks[link.PredecessorUID-1]
			from := []string{before.Finish, before.Finish, before.Start, before.Start}[link.Type]
			to := []string{task.Finish, task.Start, task.Finish, task.Start}[link.Type]
			if f.worked(task.CalendarUID, momentOf(from), momentOf(to)) < time.Duration(link.LinkLag)*time.Minute/10 {
				t.Errorf("%+v is too soon after %+v", task, before)
			}
		}
	}
	for _, assignment := range f.Assignments {
		task, uid := f.Tasks[assignment.TaskUID-1], f.Resources[assignment.ResourceUID-1].CalendarUID
		if !task.IgnoreResourceCalendar && f.worked(uid, momentOf(task.Start), momentOf(task.Finish)) < lengthOf(task.Duration) {
			t.Errorf("%+v works while resource %d does not", task, assignment.ResourceUID)
		}
	}
}

func (f projectFile) cost() (sum float64) {
	for _, task := range f.Tasks {
		sum += task.FixedCost / 100
	}
	for _, assignment := range f.Assignments {
		sum += lengthOf(assignment.Work).Hours() * f.Resources[assignment.ResourceUID-1].StandardRate
	}
	return sum
}

func TestProjectHasNoCauseToMoveAPlanOnCalendars(t *testing.T) {
	night := []v1alpha1.WorkingTime{{From: "21:30", To: "04:00"}}
	axes := []v1alpha1.Calendar{
		{Start: "2027-03-05", Unit: v1alpha1.Minute, Step: new(int32(45)), WorkingTimes: night, Holidays: []v1alpha1.Date{"2027-03-09"}},
		{Start: "2027-03-01", Unit: v1alpha1.Hour, Step: new(int32(3)), WorkingTimes: []v1alpha1.WorkingTime{{From: "06:00", To: "12:00"}, {From: "20:00", To: "01:00"}}},
		{Start: "2027-03-03", WorkingTimes: night, SpecialDays: []v1alpha1.SpecialDay{{Date: "2027-03-06"}}},
		{Start: "2027-03-03", Unit: v1alpha1.Week},
	}
	const wanted = 40
	paused := 0
	for seed, exported := int64(0), 0; exported < wanted; seed++ {
		model := schedulingtest.Random(seed, schedulingtest.SmallOnCalendars)
		if model.Calendar == nil {
			model.Calendar = &axes[exported%len(axes)]
		}
		spec := v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: model}, Objectives: []v1alpha1.ObjectiveName{"makespan", "cost"}}
		spec.Solver.Stop.Evaluations = new(int64(30))
		problem, err := solve.Compile("random", spec)
		if err != nil {
			t.Fatal(err)
		}
		result, err := problem.Solve(t.Context(), solve.LocalOptions{Threads: 1})
		if err != nil {
			t.Fatal(err)
		} else if len(result.Front) == 0 {
			continue
		}
		exported++
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			plan, axis := result.Front[0], plannertest.Calendar(t, model)
			text, _ := export(t, result.Spec.Scheduling, plan.Activities)
			file := parseProject(t, text)
			file.wantNoCauseToMove(t)
			if got, want := file.cost(), plan.Values["cost"]; math.Abs(got-want) > 0.05 {
				t.Errorf("the file costs %v, and the plan %v", got, want)
			}
			tasks := slices.DeleteFunc(slices.Clone(file.Tasks), func(task projectTask) bool { return task.Summary })
			var activities []v1alpha1.Activity
			for _, project := range model.Projects {
				activities = append(activities, project.Activities...)
			}
			for i, row := range plan.Activities {
				modes := temporal.ModesOf(&activities[i])
				duration := modes[max(0, slices.IndexFunc(modes, func(m v1alpha1.Mode) bool { return m.Name == row.Mode }))].Duration
				from, to := axis.Days(row.Start, row.Finish)
				first, last := momentOf(tasks[i].Start), momentOf(tasks[i].Finish)
				// Without working times, the export has its own, and only the days can be compared.
				if model.Calendar.WorkingTimes == nil {
					first, last = calendar.DayOf(first).At(0), calendar.DayOf(last.Add(-time.Minute)).At(0)
				} else {
					from, to = axis.Times(row.Start, row.Finish)
				}
				if duration > 0 && (first != from || last != to) || axis.HasTimesOfDay() && lengthOf(tasks[i].Duration).Minutes() != float64(duration)*axis.PeriodMinutes() {
					t.Errorf("%+v is written as %+v", row, tasks[i])
				}
				if row.Finish-row.Start > duration {
					paused++
				}
			}
		})
	}
	if paused < wanted {
		t.Errorf("only %d activities paused", paused)
	}
}

// weekdaysAndWeekends is a plan in which a task on an office's calendar pauses over 6 and 7 March.
func weekdaysAndWeekends(t *testing.T) (model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) {
	t.Helper()
	if err := yaml.UnmarshalStrict([]byte(`
calendar: {start: 2027-03-01, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}
statusDate: 1
calendars: [{name: standard, workdays: [Mon, Tue, Wed, Thu, Fri], holidays: [2027-03-17]}]
resources:
  - {name: inspector, capacity: 1, unitCost: 80, calendar: standard}
  - {name: dock, capacity: 1, unitCost: 8, heldWhilePaused: true}
projects:
  - name: p
    activities:
      - {name: survey, duration: 3, needs: {inspector: 1, dock: 1}, softDeadline: 5, baselineStart: 4}
      - {name: pour, duration: 2, calendar: standard, continuous: true, deadline: 9, softDeadline: 9}
      - {name: poured, duration: 0, calendar: standard, milestone: Finish, after: [pour]}
      - {name: ready, duration: 0, calendar: standard, after: [pour]}
      - {name: due, duration: 0, calendar: standard, deadline: 6}
      - {name: cure, duration: 2, after: [ready], links: [{activity: pour, maxLag: 0}]}
      - {name: strike, duration: 1, calendar: standard, links: [{activity: pour, lag: 3}]}
`), &model); err != nil {
		t.Fatal(err)
	}
	for i, run := range [][2]int32{{3, 8}, {3, 5}, {7, 7}, {5, 5}, {5, 5}, {5, 7}, {8, 9}} {
		plan = append(plan, v1alpha1.PlannedActivity{Project: "p", Name: model.Projects[0].Activities[i].Name, Start: run[0], Finish: run[1]})
	}
	return model, plan
}

func TestAnExportHasTheCalendarsAndNamesWhatItLacks(t *testing.T) {
	model, plan := weekdaysAndWeekends(t)
	text, warnings := export(t, model, plan)
	plannertest.Warns(t, warnings, "soft deadlines beside", "held during a pause", "continuous", "maximum lags", `span in this plan (1: "strike")`)
	file := parseProject(t, text)
	file.wantNoCauseToMove(t)

	var got strings.Builder
	for _, task := range file.Tasks[1:] {
		fmt.Fprintln(&got, task.Name, task.Start[5:13], task.Finish[5:13], lengthOf(task.Duration).Hours(), file.Calendars[task.CalendarUID-1].Name, task.Links)
	}
	const want = `survey 03-04T08 03-08T17 24 standard []
pour 03-04T08 03-05T17 16 standard []
poured 03-08T08 03-08T08 0 standard [{3 1 0}]
ready 03-05T17 03-05T17 0 standard [{3 1 0}]
due 03-05T17 03-05T17 0 standard []
cure 03-06T08 03-07T17 16 All working time [{5 1 0} {3 1 0}]
strike 03-09T08 03-09T17 8 standard [{3 1 4800}]
`
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
	if survey := file.Tasks[1]; survey.Deadline != "2027-03-05T17:00:00" || survey.Baseline.Finish != "2027-03-09T17:00:00" {
		t.Errorf("got %+v", survey)
	}
	if got, want := file.cost(), 3*80.0+5*8; got != want {
		t.Errorf("the file costs %v, want %v", got, want)
	}
	if office := file.Calendars[1]; len(office.Exceptions) != 1 || office.WeekDays[time.Saturday].Times != nil {
		t.Errorf("want five workdays and one holiday, got %+v", office)
	}
}

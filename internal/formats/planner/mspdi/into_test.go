package mspdi_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/japanese"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
)

// on gives the dates of a task from the morning of one day in January to the evening of another.
func on(first, last int) string {
	return fmt.Sprintf("Start=2027-01-%02dT08:00:00 Finish=2027-01-%02dT17:00:00 ", first, last)
}

// delayed returns a file's model, and its earliest plan once some activities are kept from starting before a period.
func delayed(t testing.TB, text string, options planner.Options, until map[string]int32) (*v1alpha1.Scheduling, []v1alpha1.PlannedActivity) {
	t.Helper()
	model, _, err := mspdi.Read(text, options)
	if err != nil {
		t.Fatal(err)
	}
	held := model.DeepCopy()
	for _, project := range held.Projects {
		for i, activity := range project.Activities {
			if activity.Pinned.Start == nil {
				project.Activities[i].NotBefore = max(activity.NotBefore, until[activity.Name])
			}
		}
	}
	return model, plannertest.Earliest(t, held)
}

func TestWriteIntoChangesOnlyWhatThePlanNeeds(t *testing.T) {
	const (
		held     = "ConstraintType=4 ConstraintDate=2027-01-06T08:00:00 "
		deadline = "Deadline=2027-01-05T17:00:00 "
		underWay = "ActualStart=2027-01-04T08:00:00 RemainingDuration=PT12H0M0S "
	)
	work := func(kind int, from, to string) string {
		return in("TimephasedData", tags(fmt.Sprintf("Type=%d Start=2027-01-%s:00:00 Finish=2027-01-%s:00:00", kind, from, to)))
	}
	assigned := func(fields string, more ...string) string {
		return in("Assignments", in("Assignment", tags("TaskUID=1 "+fields), strings.Join(more, "")))
	}
	alone := func(fields string) string { return tasks(task(1, 16, fields)) }
	status := tags("StatusDate=2027-01-05T17:00:00")
	done := task(2, 8, on(4, 4)+"ActualFinish=2027-01-04T17:00:00")
	for _, tt := range []struct {
		name, before, after string
		// delay is the period until which task 1 waits.
		delay    int32
		warnings words
	}{
		{name: "nothing, for the file's own plan", before: alone(on(4, 5) + "ConstraintType=1"), after: alone(on(4, 5) + "ConstraintType=1")},
		{
			name: "a successor, a milestone, the summary and the finish follow without a constraint", delay: 2,
			before: tags("FinishDate=2027-01-06T17:00:00") + tasks(task(9, 24, on(4, 6)), task(1, 16, on(4, 5)+"OutlineLevel=2 ConstraintType=0 CalendarUID=-1 Notes=x"),
				task(2, 8, on(6, 6)+"OutlineLevel=2 EarlyStart=2027-01-06T08:00:00", after(1, "")), task(3, 0, "Start=2027-01-06T17:00:00 Finish=2027-01-06T17:00:00", after(2, ""))),
			after: tags("FinishDate=2027-01-08T17:00:00") + tasks(task(9, 24, on(6, 8)),
				task(1, 16, on(6, 7)+"OutlineLevel=2 ConstraintType=4 CalendarUID=-1 ConstraintDate=2027-01-06T08:00:00 Notes=x"),
				task(2, 8, on(8, 8)+"OutlineLevel=2 EarlyStart=2027-01-08T08:00:00", after(1, "")), task(3, 0, "Start=2027-01-08T17:00:00 Finish=2027-01-08T17:00:00", after(2, ""))),
		},
		{
			name: "a task that followed a summary's first one is held, once another is first", delay: 2,
			before: tasks(task(9, 16, on(4, 5)), task(1, 16, on(4, 5)+"OutlineLevel=2"), task(2, 8, on(4, 4)+"OutlineLevel=2"), task(3, 8, on(4, 4), after(9, "Type=3"))),
			after: tasks(task(9, 32, on(4, 7)), task(1, 16, on(6, 7)+"OutlineLevel=2 "+held), task(2, 8, on(4, 4)+"OutlineLevel=2"),
				task(3, 8, on(6, 6)+held, after(9, "Type=3"))),
		},
		{
			name: "a manual task needs only its dates", delay: 2,
			before: alone(on(4, 5) + "Manual=1 ManualStart=2027-01-04T08:00:00"), after: alone(on(6, 7) + "Manual=1 ManualStart=2027-01-06T08:00:00"),
		},
		{name: "a delay from leveling goes", before: alone(on(6, 7) + "LevelingDelay=28800"), after: alone(on(4, 5) + "LevelingDelay=0")},
		{
			name: "or becomes a constraint", delay: 2,
			before: alone(on(6, 7) + "LevelingDelay=28800"), after: alone(on(6, 7) + held + "LevelingDelay=0"),
		},
		{
			name: "a latest finish becomes the deadline", delay: 2, warnings: words{"now the task's Deadline"},
			before: alone(on(4, 5) + "ConstraintType=7 ConstraintDate=2027-01-05T17:00:00"), after: alone(on(6, 7) + held + deadline),
		},
		{
			name: "as does a latest start, if that is the sooner", delay: 2, warnings: words{"the earlier of the two"},
			before: alone(on(4, 5) + "ConstraintType=5 ConstraintDate=2027-01-04T08:00:00 Deadline=2027-02-01T17:00:00"), after: alone(on(6, 7) + held + deadline),
		},
		{
			name: "a latest finish stays unless it is missed", delay: 2, warnings: words{`now the task's Deadline (1: "3")`},
			before: tasks(task(1, 16, on(4, 5)), task(2, 8, on(6, 6)+"ConstraintType=7 ConstraintDate=2027-01-08T17:00:00", after(1, "")),
				task(3, 8, on(6, 6)+"ConstraintType=7 ConstraintDate=2027-01-07T17:00:00", after(1, ""))),
			after: tasks(task(1, 16, on(6, 7)+held), task(2, 8, on(8, 8)+"ConstraintType=7 ConstraintDate=2027-01-08T17:00:00", after(1, "")),
				task(3, 8, on(8, 8)+"ConstraintType=0 ConstraintDate=2027-01-07T17:00:00 Deadline=2027-01-07T17:00:00", after(1, ""))),
		},
		{
			name: "an earliest finish gives way to a later start", delay: 2, warnings: words{"had an earliest date"},
			before: alone(on(5, 6) + "ConstraintType=6 ConstraintDate=2027-01-06T17:00:00"), after: alone(on(6, 7) + held),
		},
		{
			name: "as late as possible would move the task on", delay: 2, warnings: words{"as late as possible"},
			before: alone(on(4, 5) + "ConstraintType=1"), after: alone(on(6, 7) + held),
		},
		{
			name: "and so would scheduling from the finish", warnings: words{"now scheduled from their start"},
			before: tags("ScheduleFromStart=0 FinishDate=2027-01-08T17:00:00") + alone(on(7, 8)+"ConstraintType=1"),
			after:  tags("ScheduleFromStart=1 FinishDate=2027-01-05T17:00:00") + alone(on(4, 5)+"ConstraintType=0"),
		},
		{
			name:   "Project does not hold a task back for the status date",
			before: status + tasks(task(1, 16, on(4, 5)), done), after: status + tasks(task(1, 16, on(6, 7)+held), done),
		},
		{
			name: "remaining work moves, over a weekend, and the baseline does not", delay: 4,
			before: alone(on(4, 5)) + assigned(on(4, 5), work(1, "04T08", "05T08"), work(1, "05T08", "05T12"), work(4, "04T08", "05T08")),
			after: alone(on(8, 11)+"ConstraintType=4 ConstraintDate=2027-01-08T08:00:00") +
				assigned(on(8, 11), work(1, "08T08", "11T08"), work(1, "11T08", "11T12"), work(4, "04T08", "05T08")),
		},
		{
			name: "an assignment keeps its place within its task", delay: 2,
			before: alone(on(4, 5)) + assigned(on(5, 5)+"Delay=4800"), after: alone(on(6, 7)+held) + assigned(on(7, 7)+"Delay=4800"),
		},
		{
			name: "overdue work resumes after the status date",
			before: status + alone(on(4, 5)+"Stop=2027-01-04T12:00:00 Resume=2027-01-04T13:00:00 "+underWay) +
				assigned(on(4, 5)+"ActualStart=2027-01-04T08:00:00", work(2, "04T08", "04T12"), work(1, "04T13", "05T17")),
			after: status + alone(on(4, 7)+"Stop=2027-01-04T12:00:00 Resume=2027-01-06T13:00:00 "+underWay) +
				assigned(on(4, 7)+"ActualStart=2027-01-04T08:00:00", work(2, "04T08", "04T12"), work(1, "06T13", "07T17")),
		},
	} {
		t.Run(tt.name, func(t *testing.T) {
			text := project(tt.before)
			model, plan := delayed(t, text, planner.Options{}, map[string]int32{"1": tt.delay})
			written, warnings, err := mspdi.WriteInto(text, text, planner.Options{}, model, plan)
			if err != nil {
				t.Fatal(err)
			}
			if want := project(tt.after); written.String() != want {
				t.Errorf("got\n%s\nwant\n%s", written, want)
			}
			plannertest.Warns(t, warnings, tt.warnings...)
		})
	}
}

func TestWriteIntoKeepsTheCodePageTheLineEndsAndThePrefix(t *testing.T) {
	file := func(dates, constraint string) string {
		return "<?xml version='1.0' encoding='Shift_JIS'?>\n<p:Project xmlns:p='a>b'><p:StartDate>2027-01-04T08:00:00</p:StartDate><p:Tasks>\n\t<p:Task >\n" +
			"\t\t<p:UID>1</p:UID>\n\t\t<p:Name>基礎 > 表</p:Name>" + dates + "\n\t\t<p:Duration>PT8H</p:Duration>" + constraint +
			"\n\t\t<!-- <ConstraintType> -->\n\t\t<p:Manual>0</p:Manual>\n\t</p:Task>\n</p:Tasks></p:Project>\n"
	}
	save := func(text string) string {
		saved, err := japanese.ShiftJIS.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
		if err != nil {
			t.Fatal(err)
		}
		return saved
	}
	text := file("", "\n\t\t<p:ConstraintDate/>")
	model, plan := delayed(t, text, planner.Options{}, map[string]int32{"1": 1})
	written, _, err := mspdi.WriteInto(save(text), text, planner.Options{}, model, plan)
	want := save(file("\n\t\t<p:Start>2027-01-05T08:00:00</p:Start>\n\t\t<p:Finish>2027-01-05T17:00:00</p:Finish>",
		"\n\t\t<p:ConstraintType>4</p:ConstraintType>\n\t\t<p:ConstraintDate>2027-01-05T08:00:00</p:ConstraintDate>"))
	if err != nil || written.String() != want {
		t.Errorf("got the error %v and\n%q\nwant\n%q", err, written, want)
	}
}

func TestWriteIntoMovesTheProjectToAnotherStartDate(t *testing.T) {
	text, options := project(tasks(task(1, 16, on(4, 5)))), planner.Options{StartDate: "2027-01-09"}
	model, plan := delayed(t, text, options, nil)
	written, _, err := mspdi.WriteInto(text, text, options, model, plan)
	if want := strings.Replace(project(tasks(task(1, 16, on(11, 12)))), "2027-01-04", "2027-01-11", 1); err != nil || written.String() != want {
		t.Errorf("got the error %v and\n%s\nwant\n%s", err, written, want)
	}
}

func TestWriteIntoRefusesAPlanThatProjectCannotHold(t *testing.T) {
	text := project(tasks(task(1, 16, on(4, 5))))
	model, plan := delayed(t, text, planner.Options{}, map[string]int32{"1": 40_000})
	if _, _, err := mspdi.WriteInto(text, text, planner.Options{}, model, plan); err == nil || !strings.Contains(err.Error(), "after 2149") {
		t.Errorf("got the error %v, want to hear of Project's last year", err)
	}
}

func TestAnUntidyFileTakesItsPlanBack(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			undated := randomFile(rand.New(rand.NewPCG(seed, 0)))
			model, plan := delayed(t, undated, planner.Options{}, nil)
			dated, _, err := mspdi.WriteInto(undated, undated, planner.Options{}, model, plan)
			if err != nil {
				t.Fatal(err)
			}
			model, _ = delayed(t, dated.String(), planner.Options{}, nil)
			checkWayBack(t, dated.String(), model, plannertest.Solve(t, model).Front[0].Activities)
		})
	}
}

var scheduled = regexp.MustCompile(`\s*<(Manual|Early)?(Start|Finish|FinishDate|Stop|Resume|Constraint(Type|Date)|Deadline|LevelingDelay|(Remaining)?Duration)>[^<]*</\w+>`)

// checkWayBack checks that a file with a plan written into it has the plan's dates, with
// resources ignored, and differs in no element that is not about when work is done.
func checkWayBack(t *testing.T, text string, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) {
	t.Helper()
	written, _, err := mspdi.WriteInto(text, text, planner.Options{}, model, plan)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(scheduled.ReplaceAllString(text, ""), scheduled.ReplaceAllString(written.String(), "")); diff != "" {
		t.Errorf("more than dates have changed:\n%s", diff)
	}
	back, again := delayed(t, written.String(), planner.Options{}, nil)
	if diff := cmp.Diff(workOf(t, model, plan), workOf(t, back, again)); diff != "" {
		t.Errorf("the file is not read with the plan's dates:\n%s", diff)
	}
}

// workOf lists the moments of the activities that take time.
func workOf(t *testing.T, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (rows []string) {
	t.Helper()
	dates := plannertest.Calendar(t, model)
	for _, a := range plan {
		if from, to := dates.Times(a.Start, a.Finish); a.Start < a.Finish {
			rows = append(rows, fmt.Sprint(a.Name, " ", from, " ", to))
		}
	}
	slices.Sort(rows)
	return rows
}

func TestWorkUnderWayThatWaitsResumesLaterEvenWithoutAStoredFinish(t *testing.T) {
	text := project(tags("StatusDate=2027-01-04T17:00:00"),
		tasks(task(1, 8, ""), task(2, 16, "ActualStart=2027-01-04T08:00:00 RemainingDuration=PT8H0M0S", after(1, "Type=0"))))
	model, plan := delayed(t, text, planner.Options{}, map[string]int32{"2 (part 2)": 5})
	written, _, err := mspdi.WriteInto(text, text, planner.Options{}, model, plan)
	if want := tags("Resume=2027-01-11T08:00:00"); err != nil || !strings.Contains(written.String(), want) {
		t.Errorf("got the error %v and\n%s\nwant %s", err, written, want)
	}
}

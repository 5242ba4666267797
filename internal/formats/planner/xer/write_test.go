package xer_test

import (
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/formats/planner/xer"
)

// writeDelayed writes back the earliest plan, but with every activity that has not started a day later.
func writeDelayed(t *testing.T, saved string) (written string, warnings []string) {
	t.Helper()
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(saved)
	model, _, err := xer.Read(text, planner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	plan := plannertest.Earliest(t, model)
	for i, a := range model.Projects[0].Activities {
		if a.Progress == nil {
			plan[i].Start, plan[i].Finish = plan[i].Start+1, plan[i].Finish+1
		}
	}
	data, warnings, err := xer.WriteInto(saved, text, planner.Options{}, model, plan)
	if err != nil {
		t.Fatal(err)
	}
	return data.String(), warnings
}

func TestAHeldTaskKeepsTheUsersConstraints(t *testing.T) {
	const (
		fields = "early_start_date;early_end_date;cstr_type;cstr_date;cstr_type2;cstr_date2"
		dates  = "a;8;2027-01-05 08:00;2027-01-05 16:00;"
		hold   = "CS_MSOA;2027-01-05 08:00"
		begin  = "CS_MSOA;2027-01-04 08:00"
		due    = "CS_MEOB;2027-01-08 16:00"
	)
	for _, tt := range []struct {
		name, has, want string
		warnings        words
	}{
		{"the primary is free", ";;;", hold + ";;", nil},
		{"the secondary is", due + ";;", due + ";" + hold, nil},
		{"beside one of the same type", begin + ";;", begin + ";" + hold, nil},
		{"neither is, but one can hold it", due + ";" + begin, due + ";" + hold, words{"held by a later date"}},
		{"neither can", due + ";CS_MSOB;2027-01-07 08:00", due + ";CS_MSOB;2027-01-07 08:00", words{"cannot be held"}},
		{"a mandatory date wins", "CS_MANDSTART;2027-01-04 08:00;;", "CS_MANDSTART;2027-01-04 08:00;" + hold, words{"mandatory"}},
		{"as late as possible may", "CS_ALAP;;;", "CS_ALAP;;" + hold, words{"as late as possible"}},
	} {
		t.Run(tt.name, func(t *testing.T) {
			got, warnings := writeDelayed(t, file(calendars, project, tasks(fields, "a;8;;;"+tt.has)))
			if want := file(calendars, project, tasks(fields, dates+tt.want)); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
			plannertest.Warns(t, warnings, tt.warnings...)
		})
	}
}

func TestOnlyDatesAndHoldsChangeHoweverTheFileWasSaved(t *testing.T) {
	const (
		fields      = "task_name;act_start_date;restart_date;reend_date;target_start_date;target_end_date"
		assignments = "task_id;rsrc_id;restart_date;reend_date"
		underWay    = "u;8;Dig;2027-01-04 08:00;2027-1-11 08:00;2027-1-11 16:00;2027-01-04 08:00;2027-01-04 16:00"
	)
	build := func(tasks, assigned string) string {
		return file(calendars, tracked, table("RSRC", "rsrc_id", "1"), tasks, links("a;b;PR_FS;0"), assigned, table("TASKMEMO", "task_memo", "one\n\nand a line"))
	}
	before := build(tasks(fields, underWay, "a;24;B\xe9ton\nand steel;;2027-01-11 08:00;2027-01-13 16:00", "b;8"),
		table("TASKRSRC", assignments, "a;1;2027-01-12 08:00;2027-01-12 16:00", "b;1"))
	// Only a is held, since b follows it.
	const a, b = "2027-01-12 08:00;2027-01-14 16:00;", "2027-01-15 08:00;2027-01-15 16:00;"
	after := build(tasks(fields+";early_start_date;early_end_date;cstr_type;cstr_date", underWay+";2027-01-11 08:00;2027-01-11 16:00;;",
		"a;24;B\xe9ton\nand steel;;"+a+a+a+"CS_MSOA;2027-01-12 08:00", "b;8;;;"+b+b+b+";"),
		table("TASKRSRC", assignments, "a;1;2027-01-13 08:00;2027-01-13 16:00", "b;1;2027-01-15 08:00;2027-01-15 16:00"))
	for name, save := range map[string]func(string) string{
		"LF":         func(text string) string { return text },
		"CRLF":       func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
		"CR":         func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
		"mark":       func(text string) string { return "\ufeff" + text },
		"mixed ends": func(text string) string { return strings.ReplaceAll(text, "\n%R", "\r\n%R") },
	} {
		t.Run(name, func(t *testing.T) {
			got, warnings := writeDelayed(t, save(before))
			if want := save(after); got != want {
				t.Errorf("got\n%q\nwant\n%q", got, want)
			}
			plannertest.Warns(t, warnings)
		})
	}
}

func TestAFinishMilestoneIsHeldByItsFinish(t *testing.T) {
	got, _ := writeDelayed(t, file(calendars, project, tasks("task_type", "a;0;TT_FinMile")))
	if want := "CS_MEOA\t2027-01-04 16:00"; !strings.Contains(got, want) {
		t.Errorf("%q is not in\n%s", want, got)
	}
}

func TestAnExpectedFinishThatThePlanMissesIsNamed(t *testing.T) {
	_, warnings := writeDelayed(t, file(calendars, project, tasks("expect_end_date", "a;8;2027-01-04 16:00")))
	plannertest.Warns(t, warnings, `expected finishes, unless it is set not to use them (1: "a")`)
}

func TestInterruptedWorkIsSuspended(t *testing.T) {
	text := file(calendars, tracked, tasks("act_start_date", "a;16;2027-01-04 08:00"))
	model, _, err := xer.Read(text, planner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	plan := []v1alpha1.PlannedActivity{{Project: "project", Name: "a", Finish: 5}, {Project: "project", Name: "a (part 2)", Start: 7, Finish: 9}}
	written, _, err := xer.WriteInto(text, text, planner.Options{}, model, plan)
	want := file(calendars, tracked, tasks("act_start_date;early_start_date;early_end_date;suspend_date;resume_date",
		"a;16;2027-01-04 08:00;2027-01-13 08:00;2027-01-14 16:00;2027-01-11 00:00;2027-01-13 08:00"))
	if err != nil || written.String() != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, written, want)
	}
}

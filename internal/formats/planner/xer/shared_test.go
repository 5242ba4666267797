package xer_test

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/formats/planner/xer"
)

// leveled lists the tasks whose stored dates are not the earliest, by project.
var leveled = map[string][]string{
	// A1140, A1760, A1780 and A1810 wait for a resource, and the rest for them.
	"EventsExample2002": {"A1140", "A1150", "A1760", "A1770", "A1780", "A1810", "A1820"},
	// OZ1060, OZ1090 and OZ1100 wait for a resource, and the rest for them.
	"OZB-16": {"OZ1060", "OZ1070", "OZ1080", "OZ1090", "OZ1100", "OZ1110", "OZ1120", "OZ1130"},
}

// eachRealFile runs a test on each real file that holds a task.
func eachRealFile(t *testing.T, test func(t *testing.T, saved string, model *v1alpha1.Scheduling)) {
	t.Helper()
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	near, nearErr := filepath.Glob(filepath.Join(shared, "planner-files", "*", "*.xer"))
	deep, deepErr := filepath.Glob(filepath.Join(shared, "planner-files", "*", "*", "*.xer"))
	if err := cmp.Or(nearErr, deepErr); err != nil || len(near) == 0 || len(deep) == 0 {
		t.Fatalf("found the files %q and %q: %v", near, deep, err)
	}
	for _, path := range slices.Concat(near, deep) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if saved := string(data); strings.Contains(saved, "\ttask_code\t") {
			t.Run(filepath.Base(path), func(t *testing.T) { test(t, saved, readSaved(t, saved)) })
		}
	}
}

func unixText(saved string) string { return strings.ReplaceAll(saved, "\r\n", "\n") }

func readSaved(t *testing.T, saved string) *v1alpha1.Scheduling {
	t.Helper()
	model, _, err := xer.Read(unixText(saved), planner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return model
}

// storedRow is a line of a file, read with none of the reader's code.
type storedRow struct {
	table, line string
	cells       map[string]string
}

func storedRows(saved string) (rows []storedRow) {
	var table string
	var fields []string
	for line := range strings.Lines(saved) {
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		row := storedRow{table, line, map[string]string{}}
		switch cells[0] {
		case "%T":
			table = cells[1]
		case "%F":
			fields = cells
		case "%R":
			for i, cell := range cells {
				row.cells[fields[i]] = cell
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// differing returns the tasks that have not started and whose early dates are not a plan's, by project.
// It compares the working time of the plan's axis, on which Friday evening may be Monday morning.
func differing(t *testing.T, saved string, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) map[string][]string {
	t.Helper()
	axis, projects, differing := plannertest.Calendar(t, model), map[string]string{}, map[string][]string{}
	position := func(text string) float64 {
		moment, _, err := calendar.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		return axis.Elapsed(moment)
	}
	for _, row := range storedRows(saved) {
		cells := row.cells
		if row.table == "PROJECT" && len(cells) > 0 {
			projects[cells["proj_id"]] = cells["proj_short_name"]
		}
		if row.table != "TASK" || cells["status_code"] != "TK_NotStart" {
			continue
		}
		project, code := projects[cells["proj_id"]], cells["task_code"]
		a := plan[slices.IndexFunc(plan, func(a v1alpha1.PlannedActivity) bool { return a.Project == project && a.Name == code })]
		start, finish := cmp.Or(cells["early_start_date"], cells["restart_date"]), cmp.Or(cells["early_end_date"], cells["reend_date"])
		if position(start) != float64(a.Start) || position(finish) != float64(a.Finish) {
			from, to := axis.Times(a.Start, a.Finish)
			t.Logf("%s of %s is stored from %s to %s, and gets %s to %s", code, project, start, finish, from.Format(time.DateTime), to.Format(time.DateTime))
			differing[project] = append(differing[project], code)
		}
	}
	return differing
}

func TestRealFilesGetP6sDatesWithResourcesIgnored(t *testing.T) {
	eachRealFile(t, func(t *testing.T, saved string, model *v1alpha1.Scheduling) {
		got := differing(t, saved, model, plannertest.Earliest(t, model))
		for _, project := range model.Projects {
			if codes := slices.Sorted(slices.Values(got[project.Name])); !slices.Equal(codes, leveled[project.Name]) {
				t.Errorf("in %s, the tasks %q have other dates than are stored, want %q", project.Name, codes, leveled[project.Name])
			}
		}
	})
}

func TestRealFilesComeBackWithThePlansDatesAndNoOtherChange(t *testing.T) {
	dates := []string{"restart_date", "reend_date", "target_start_date", "target_end_date"}
	constraints := []string{"cstr_type", "cstr_date", "cstr_type2", "cstr_date2"}
	mayChange := map[string][]string{"TASKRSRC": dates, "TASK": slices.Concat(dates, []string{"early_start_date", "early_end_date", "suspend_date", "resume_date"})}
	eachRealFile(t, func(t *testing.T, saved string, model *v1alpha1.Scheduling) {
		plan := plannertest.Solve(t, model).Front[0].Activities
		written, warnings, err := xer.WriteInto(saved, unixText(saved), planner.Options{}, model, plan)
		if err != nil {
			t.Fatal(err)
		}
		t.Log(warnings)
		if stale := differing(t, written.String(), model, plan); len(stale) > 0 {
			t.Errorf("the tasks %q are not stored with the plan's dates", stale)
		}
		back := readSaved(t, written.String())
		if got, want := plannertest.Dates(t, back, plannertest.Earliest(t, back)), plannertest.Dates(t, model, plan); got != want {
			t.Errorf("with resources ignored, the file gives\n%s\nwant\n%s", got, want)
		}

		before, after := storedRows(saved), storedRows(written.String())
		if len(after) != len(before) {
			t.Fatalf("got %d lines, want %d", len(after), len(before))
		}
		for i, old := range before {
			cells := strings.Split(old.line, "\t")
			newCells := strings.Split(after[i].line, "\t")
			for field, cell := range after[i].cells {
				isFreeConstraint := slices.Contains(constraints, field) && old.cells[field] == ""
				if cell != old.cells[field] && !isFreeConstraint && !slices.Contains(mayChange[old.table], field) {
					t.Errorf("line %d: %s was %q, and is %q", i+1, field, old.cells[field], cell)
				}
			}
			if len(newCells) != len(cells) || newCells[len(cells)-1] != cells[len(cells)-1] || len(old.cells) == 0 && after[i].line != old.line {
				t.Errorf("line %d was %q, and is %q", i+1, old.line, after[i].line)
			}
		}
	})
}

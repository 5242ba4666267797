package planner_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

var withoutTasks = []string{
	"aspose-ScheduleOptions.xer", "mpxj-mspdiavailability.xml",
	"mpxj-calendar-recurring-exceptions-project2016-mspdi.xml", "mpxj-resource-type-project2016-mspdi.xml",
}

// differing lists the tasks that, with resources ignored, get other dates than their file stores.
var differing = map[string][]string{
	// It was saved without recalculating: every task starts on the first day, against its links.
	"aspose-not_updated.xml": {"2", "3", "4", "5", "7", "8", "9", "10"},
	// Its dates are leveled: A1140, A1760, A1780 and A1810 wait for a resource, and the rest for them.
	"aspose-cloud-testXer.xer": {"A1140", "A1150", "A1760", "A1770", "A1780", "A1810", "A1820"},
}

func TestRealFilesSolveAndKeepTheirDates(t *testing.T) {
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	const files = 20
	paths, err := filepath.Glob(filepath.Join(shared, "planner-files", "*", "*.x[me][lr]"))
	if err != nil || len(paths) != files {
		t.Fatalf("found %d files (%v), want %d", len(paths), err, files)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			file, err := formats.Read(formats.Input{Name: name, Data: data})
			if slices.Contains(withoutTasks, name) {
				if err == nil || !strings.Contains(err.Error(), "holds no task") {
					t.Errorf("got the error %v, want to hear that it holds no task", err)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, warning := range file.Warnings {
				t.Log(warning)
			}
			model := file.Problem.Spec.Scheduling
			if got := differences(t, model, storedDates(t, name, data)); !slices.Equal(got, differing[name]) {
				t.Errorf("the tasks %q have other dates than are stored, want %q", got, differing[name])
			}
			result := plannertest.Solve(t, model)
			checkIndependently(t, shared, file.Problem, result)
			plannertest.CheckExport(t, model, result.Front[0].Activities)
		})
	}
}

func checkIndependently(t *testing.T, shared string, problem *v1alpha1.SchedulingProblem, result v1alpha1.Result) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "problem.json")
	manifest, problemErr := json.Marshal(problem)
	plans, resultErr := json.Marshal(result)
	if err := cmp.Or(problemErr, resultErr, os.WriteFile(path, manifest, 0o600)); err != nil {
		t.Fatal(err)
	}
	checker := exec.CommandContext(t.Context(), "python3", "-B", filepath.Join(shared, "check", "check.py"), path)
	checker.Stdin = bytes.NewReader(plans)
	if verdict, err := checker.CombinedOutput(); err != nil {
		t.Errorf("check.py: %v: %s", err, verdict)
	}
}

// stored is a task as its file dates it.
type stored struct{ Project, UID, Start, Finish string }

// differences compares working time, to the minute: Friday evening is Monday morning.
func differences(t *testing.T, model *v1alpha1.Scheduling, activities []stored) []string {
	t.Helper()
	dates := plannertest.Calendar(t, model)
	in, err := scheduling.Compile(model)
	if err != nil {
		t.Fatal(err)
	}
	isAt := func(text string, period int32, work *temporal.Calendar) bool {
		moment, _, err := calendar.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		return dates.StartAt(moment) == dates.FinishAt(moment) && work.OpenBefore(dates.StartAt(moment)) == work.OpenBefore(period)
	}
	var names []string
	for j, a := range plannertest.Earliest(t, model) {
		work := in.Modes[in.Activities[j].FirstMode].Calendar
		i := slices.IndexFunc(activities, func(s stored) bool { return s.UID == a.Name && cmp.Or(s.Project, a.Project) == a.Project })
		if i < 0 {
			t.Fatalf("the file has no task %q", a.Name)
		}
		if !isAt(activities[i].Start, a.Start, work) || !isAt(activities[i].Finish, a.Finish, work) {
			from, to := dates.Span(a.Start, a.Finish)
			t.Logf("%s is stored from %s to %s, and gets %s to %s", a.Name, activities[i].Start, activities[i].Finish, from, to)
			names = append(names, a.Name)
		}
	}
	return names
}

// storedDates shares no code with the readers.
func storedDates(t *testing.T, name string, data []byte) []stored {
	t.Helper()
	var file struct {
		Tasks []stored `xml:"Tasks>Task"`
	}
	if filepath.Ext(name) == ".xml" {
		if err := xml.Unmarshal(data, &file); err != nil {
			t.Fatal(err)
		}
		return file.Tasks
	}
	var table string
	var columns []string
	projects := map[string]string{}
	for line := range strings.Lines(string(data)) {
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		cell := func(column string) string { return cells[slices.Index(columns, column)] }
		switch {
		case cells[0] == "%T":
			table = cells[1]
		case cells[0] == "%F":
			columns = cells
		case cells[0] == "%R" && table == "PROJECT":
			projects[cell("proj_id")] = cell("proj_short_name")
		case cells[0] == "%R" && table == "TASK":
			file.Tasks = append(file.Tasks, stored{
				projects[cell("proj_id")], cell("task_code"),
				cmp.Or(cell("act_start_date"), cell("early_start_date"), cell("target_start_date")),
				cmp.Or(cell("act_end_date"), cell("early_end_date"), cell("reend_date"), cell("target_end_date")),
			})
		}
	}
	return file.Tasks
}

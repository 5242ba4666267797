package formats_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
)

const twoProjectsXER = "ERMHDR\t20.12\n%T\tPROJECT\n%F\tproj_id\tproj_short_name\tplan_start_date\n" +
	"%R\t1\tshed\t2027-03-01 08:00\n%R\t2\tbarn\t2027-03-01 08:00\n" +
	"%T\tTASK\n%F\ttask_id\tproj_id\ttask_code\ttarget_drtn_hr_cnt\n%R\t1\t1\tslab\t8\n%R\t2\t2\tframe\t8\n%E\n"

func readModel(t *testing.T, text string) *v1alpha1.Scheduling {
	t.Helper()
	file, err := formats.Read(formats.Input{Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	return file.Problem.Spec.Scheduling
}

func rowsFrom(start int32, projects ...v1alpha1.Project) (rows []v1alpha1.PlannedActivity) {
	for _, project := range projects {
		rows = append(rows, v1alpha1.PlannedActivity{Project: project.Name, Name: project.Activities[0].Name, Start: start, Finish: start + 1})
	}
	return rows
}

func TestAProjectThatIsLeftOutKeepsItsDatesInItsFile(t *testing.T) {
	var xml strings.Builder
	both := readModel(t, twoProjectsXER)
	if _, err := mspdi.Write(&xml, "farm", both, rowsFrom(0, both.Projects...)); err != nil {
		t.Fatal(err)
	}
	for format, text := range map[string]string{"xer": twoProjectsXER, "mspdi": xml.String()} {
		for planned := range 2 {
			model := readModel(t, text)
			model.Projects[0].Optional, model.Projects[1].Optional = true, true
			write, warnings, err := formats.WriteInto([]byte(text), model, rowsFrom(3, model.Projects[:planned]...))
			if err != nil {
				t.Fatalf("%s: %v", format, err)
			}
			var written strings.Builder
			if err := write(&written); err != nil {
				t.Fatal(err)
			}
			if !slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, "leaves out") && strings.Contains(w, `"barn"`) }) {
				t.Errorf("%s: the warnings are %q", format, warnings)
			}
			for p, project := range readModel(t, written.String()).Projects {
				if got := max(project.Release, project.Activities[0].NotBefore); got != 3 && p < planned || got != 0 && p >= planned {
					t.Errorf("%s, with %d planned: %s starts in period %d", format, planned, project.Name, got)
				}
			}
		}
	}
}

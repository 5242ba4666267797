package exports_test

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// solved returns a result whose plans have a cost. It may have none.
func solved(t *testing.T, model *v1alpha1.Scheduling) *v1alpha1.Result {
	t.Helper()
	spec := v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: model}, Objectives: []v1alpha1.ObjectiveName{"makespan", "cost"}}
	spec.Solver.Stop.Evaluations = new(int64(30))
	problem, err := solve.Compile("plan", spec)
	must(t, err)
	result, err := problem.Solve(t.Context(), solve.LocalOptions{Threads: 1})
	must(t, err)
	return &result
}

// hasWork reports whether a result has a first plan, which is not empty.
func hasWork(result *v1alpha1.Result) bool {
	return len(result.Front) > 0 && len(result.Front[0].Activities) > 0
}

func read(t *testing.T, data []byte, options v1alpha1.ReadOptions) *v1alpha1.Scheduling {
	t.Helper()
	file, err := formats.Read(formats.Input{Name: "plan", Data: data, Options: options})
	must(t, err)
	return file.Problem.Spec.Scheduling
}

func viaWorkbook(t *testing.T, result *v1alpha1.Result) *v1alpha1.Scheduling {
	t.Helper()
	var file bytes.Buffer
	must(t, spreadsheet.WriteXLSX(&file, result, result.Front[0], spreadsheet.Accounts{}))
	return read(t, file.Bytes(), v1alpha1.ReadOptions{})
}

// viaProjectXML pins each activity to the start that the file holds it to, as a workbook does.
func viaProjectXML(t *testing.T, result *v1alpha1.Result) *v1alpha1.Scheduling {
	t.Helper()
	var file bytes.Buffer
	_, err := mspdi.Write(&file, "plan", result.Spec.Scheduling, result.Front[0].Activities)
	must(t, err)
	model := read(t, file.Bytes(), v1alpha1.ReadOptions{TimeUnit: cmp.Or(result.Spec.Scheduling.Calendar.Unit, v1alpha1.Day)})
	for _, project := range model.Projects {
		for i := range project.Activities {
			a := &project.Activities[i]
			if isMilestone := a.Duration != nil && *a.Duration == 0 || a.Modes != nil && a.Modes[0].Duration == 0; !isMilestone {
				a.Pinned.Start = cmp.Or(a.Pinned.Start, new(max(a.NotBefore, project.Release, model.StatusDate)))
			}
		}
	}
	return model
}

// checkExports holds each export of a result's first plan to the facts of that plan, and so to each other.
func checkExports(t *testing.T, result *v1alpha1.Result) {
	t.Helper()
	want := factsOf(t, result)
	check := func(t *testing.T, back *v1alpha1.Scheduling, options ...gocmp.Option) {
		again := solved(t, withChosenProjects(back, result.Front[0]))
		again.Spec.Scheduling = back
		if len(again.Front) == 0 {
			t.Fatalf("the export has no plan: %s", again.Message)
		}
		got := factsOf(t, again)
		forgetAdditions(got, result.Spec.Scheduling, want)
		if diff := gocmp.Diff(want, got, likeAmounts, gocmp.Options(options)); diff != "" {
			t.Errorf("(-plan +export):\n%s", diff)
		}
	}
	t.Run("xlsx", func(t *testing.T) { check(t, viaWorkbook(t, result)) })
	if result.Spec.Scheduling.Calendar != nil && !hasMoneyOrChoices(result.Spec.Scheduling) {
		t.Run("xml", func(t *testing.T) { check(t, viaProjectXML(t, result), onlyWhatProjectHolds) })
	}
}

// withChosenProjects returns a model in which the projects of a plan are required, and no other is left.
func withChosenProjects(model *v1alpha1.Scheduling, plan v1alpha1.Plan) *v1alpha1.Scheduling {
	model = model.DeepCopy()
	model.Projects = slices.DeleteFunc(model.Projects, func(p v1alpha1.Project) bool {
		return p.Optional && !slices.ContainsFunc(plan.Activities, func(a v1alpha1.PlannedActivity) bool { return a.Project == p.Name })
	})
	for p := range model.Projects {
		model.Projects[p].Optional = false
	}
	return model
}

// hasMoneyOrChoices reports whether a model has fields that change a plan's cost or its rules, and that Project XML lacks.
func hasMoneyOrChoices(model *v1alpha1.Scheduling) bool {
	return slices.ContainsFunc(model.Resources, func(r v1alpha1.Resource) bool { return r.Extra != nil }) ||
		slices.ContainsFunc(model.Projects, func(p v1alpha1.Project) bool {
			return p.Optional || p.Overhead != 0 || p.Penalty != 0 || p.Bonus != 0 || p.Billing != nil
		})
}

// checkFiles checks each schedule that some patterns name, unless it is refused or has no plan, and wants at least some.
func checkFiles(t *testing.T, atLeast int, patterns ...string) {
	t.Helper()
	checked := 0
	for _, pattern := range patterns {
		paths, err := filepath.Glob(pattern)
		must(t, err)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			must(t, err)
			file, err := formats.Read(formats.Input{Name: path, Data: data})
			if err != nil || file.Problem.Spec.Scheduling == nil {
				continue
			}
			if result := solved(t, file.Problem.Spec.Scheduling); hasWork(result) {
				checked++
				t.Run(filepath.Base(path), func(t *testing.T) { checkExports(t, result) })
			}
		}
	}
	if checked < atLeast {
		t.Errorf("only %d files have a plan, of at least %d", checked, atLeast)
	}
}

func shared(t *testing.T, pattern string) string {
	t.Helper()
	if os.Getenv("PARETOPLAN_SHARED") == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	return filepath.Join(os.Getenv("PARETOPLAN_SHARED"), pattern)
}

func TestAwkwardProblemsReadBack(t *testing.T) { checkFiles(t, 5, "testdata/*") }

func TestExamplesReadBack(t *testing.T) {
	checkFiles(t, 5, "../../examples/*.yaml", "../../examples/*.csv", "../../examples/templates/*")
}

func TestCasesOfWorkingTimeReadBack(t *testing.T) { checkFiles(t, 20, shared(t, "cases/time/*")) }

func TestPlannersFilesReadBack(t *testing.T) {
	checkFiles(t, 17, shared(t, "planner-files/*/*.x*"), shared(t, "planner-files/*/*/*.x*"))
}

func TestRandomProblemsReadBack(t *testing.T) {
	const wanted = 60
	for seed, checked := int64(0), 0; checked < wanted; seed++ {
		model := schedulingtest.Random(seed, schedulingtest.SmallOnCalendars)
		if model.Calendar == nil && seed%2 == 0 {
			model.Calendar = &v1alpha1.Calendar{Start: "2027-03-03", Holidays: []v1alpha1.Date{"2027-03-08"}}
		}
		if result := solved(t, model); len(result.Front) > 0 {
			checked++
			if seed%3 == 0 {
				addTracking(t, result)
			}
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { checkExports(t, result) })
		}
	}
}

func TestCasesOfMoneyReadBack(t *testing.T) { checkFiles(t, 10, shared(t, "cases/money/*")) }

func TestRandomProblemsWithMoneyReadBack(t *testing.T) {
	const wanted = 60
	for seed, checked := int64(0), 0; checked < wanted; seed++ {
		if result := solved(t, schedulingtest.Random(seed, schedulingtest.SmallWithEverything)); hasWork(result) {
			checked++
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { checkExports(t, result) })
		}
	}
}

// addTracking gives a result ids, a WBS, a baseline, and the progress that its first plan has made a third of the way through.
func addTracking(t *testing.T, result *v1alpha1.Result) {
	t.Helper()
	model, plan := result.Spec.Scheduling, result.Front[0].Activities
	if model.Calendar == nil {
		return
	}
	dates, err := calendar.New(*model.Calendar)
	must(t, err)
	model.StatusDate = slices.MaxFunc(plan, func(a, b v1alpha1.PlannedActivity) int { return int(a.Finish - b.Finish) }).Finish / 3
	for p := range model.Projects {
		project := &model.Projects[p]
		project.WBS = []v1alpha1.WBSElement{{Code: "1", Title: "Works"}, {Code: "1.10", Title: "Civil", Parent: "1"}, {Code: "M&E"}}
		for j := range project.Activities {
			a, row := &project.Activities[j], plan[0]
			plan = plan[1:]
			a.ID, a.WBS = fmt.Sprintf([]string{"A%d0", "%d", "B 2.%d"}[j%3], j), []string{"1.10", "", "M&E", "1"}[j%4]
			from, to := dates.Span(row.Start, row.Finish)
			if row.Finish > row.Start && !dates.HasTimesOfDay() {
				a.ApprovedBaseline = v1alpha1.Baseline{Start: v1alpha1.DateTime(from), Finish: v1alpha1.DateTime(to)}
			}
			if row.Start >= model.StatusDate {
				continue
			}
			a.Pinned = v1alpha1.Pin{Start: &row.Start, Mode: row.Mode}
			// Links to work that has started are left out, unless that work is pinned too.
			if row.Finish > row.Start && len(a.After)+len(a.Links) == 0 {
				a.Progress = &v1alpha1.ActivityProgress{ActualStart: v1alpha1.DateTime(from), PercentComplete: 40}
				if row.Finish <= model.StatusDate {
					a.Progress.ActualFinish, a.Progress.PercentComplete = v1alpha1.DateTime(to), 100
				}
			}
		}
	}
}

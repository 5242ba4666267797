package spreadsheet_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// awkward names look like formulas, markup, lists, numbers, or words that a reader knows.
var awkward = []string{
	"=1+1", "-2", "@home", "'=x", "<b>&", `a;b,"c"`, "Crew[2]", "2 x Crew", "Crew x2", "7SS+2d", "1", "007", "1,5",
	"Total", "NA", "Duration", "Holiday", "two\nlines", "計画", "(open", "50%", "days",
}

func solved(t *testing.T, spec v1alpha1.SchedulingProblemSpec) *v1alpha1.Result {
	t.Helper()
	spec.Solver.Stop.Evaluations = new(int64(100))
	problem, err := solve.Compile("test", spec)
	must(t, err)
	result, err := problem.Solve(t.Context(), solve.LocalOptions{Threads: 1})
	must(t, err)
	if len(result.Front) == 0 {
		t.Fatalf("no plan: %s", result.Message)
	}
	return &result
}

// readBack exports a result's first plan in each format, and calls check with what is read.
func readBack(t *testing.T, result *v1alpha1.Result, check func(format string, got v1alpha1.SchedulingProblemSpec)) {
	t.Helper()
	var text, workbook bytes.Buffer
	must(t, spreadsheet.WriteCSV(&text, result, result.Front[0]), spreadsheet.WriteXLSX(&workbook, result, result.Front[0], spreadsheet.Accounts{}))
	plain := strings.TrimPrefix(text.String(), "\ufeff")
	// This reader insists on one table, with as many cells in each row.
	_, err := csv.NewReader(strings.NewReader(plain)).ReadAll()
	must(t, err)

	got, err := spreadsheet.ReadCSV(plain, spreadsheet.Options{})
	if err != nil || strings.Contains(fmt.Sprint(got.Warnings), "--decimal") {
		t.Fatalf("%v %q\n%s", err, got.Warnings, plain)
	}
	check("CSV", got.Spec)
	got, err = spreadsheet.ReadXLSX(workbook.Bytes(), spreadsheet.Options{})
	must(t, err)
	check("XLSX", got.Spec)
	if got.Warnings != nil {
		t.Errorf("the workbook reads with warnings: %q", got.Warnings)
	}
}

func randomSchedule(random *rand.Rand, calendar *v1alpha1.Calendar) *v1alpha1.Scheduling {
	names := func(n int) (picked []string) {
		for _, i := range random.Perm(len(awkward))[:n] {
			picked = append(picked, awkward[i])
		}
		return picked
	}
	model := &v1alpha1.Scheduling{Calendar: calendar, DiscountRate: 0.001, Horizon: new(int32(60_000))}
	for _, name := range names(3) {
		change := v1alpha1.CapacityChange{From: 2, To: new(int32(5)), Capacity: 1}
		model.Resources = append(model.Resources, v1alpha1.Resource{Name: name, Kind: v1alpha1.Renewable, Capacity: 3, UnitCost: 1.125, Changes: []v1alpha1.CapacityChange{change}})
	}
	kinds := []v1alpha1.LinkType{"", v1alpha1.StartToStart, v1alpha1.FinishToFinish, v1alpha1.StartToFinish}
	for p, projectName := range names(2) {
		// Far periods look like the serial numbers of dates.
		project := v1alpha1.Project{Name: projectName, Release: int32(p * 40_000), Due: new(random.Int32N(20) - 5), Payment: 1200}
		for a, name := range names(6) {
			activity := v1alpha1.Activity{
				Name: name, Title: "a " + names(1)[0], Duration: new(random.Int32N(9)), NotBefore: project.Release + 1 + random.Int32N(4), Deadline: new(int32(50_000)),
				Needs: map[string]float64{model.Resources[random.IntN(3)].Name: 1.125}, Cost: -2.125, BaselineStart: new(random.Int32N(9)),
			}
			if a > 0 {
				activity.Links = []v1alpha1.Link{{Activity: project.Activities[random.IntN(a)].Name, Type: kinds[random.IntN(4)], Lag: 2*random.Int32N(4) - 3}}
			} else if p > 0 {
				activity.Links = []v1alpha1.Link{{Project: model.Projects[0].Name, Activity: model.Projects[0].Activities[0].Name}}
			}
			project.Activities = append(project.Activities, activity)
		}
		model.Projects = append(model.Projects, project)
	}
	return model
}

func TestAnExportedScheduleReadsBackWithItsDates(t *testing.T) {
	holidays := []v1alpha1.Date{"2027-03-03", "2027-03-09"}
	shifts := []v1alpha1.WorkingTime{{From: "06:30", To: "09:00"}, {From: "22:00", To: "24:00"}}
	special := []v1alpha1.SpecialDay{{Date: "2027-03-06"}, {Weekday: "Fri", WorkingTimes: shifts[:1]}}
	for i, calendar := range []*v1alpha1.Calendar{
		nil,
		{Start: "2027-02-28", Unit: v1alpha1.Day, Holidays: holidays, Workdays: []v1alpha1.Weekday{"Tue", "Wed", "Sat"}},
		{Start: "2027-03-03", Unit: v1alpha1.Week, Holidays: holidays},
		{Start: "2027-03-01", Unit: v1alpha1.Hour, Holidays: holidays, WorkingTimes: shifts, SpecialDays: special},
	} {
		for seed := range 6 {
			t.Run(fmt.Sprint(i, "/", seed), func(t *testing.T) {
				model := randomSchedule(rand.New(rand.NewPCG(uint64(i), uint64(seed))), calendar)
				result := solved(t, v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: model}, Objectives: []v1alpha1.ObjectiveName{"makespan"}})
				readBack(t, result, func(format string, got v1alpha1.SchedulingProblemSpec) {
					diff := cmp.Diff(calendar, got.Scheduling.Calendar) + cmp.Diff(result.Front[0].Activities, solved(t, got).Front[0].Activities)
					if format == "XLSX" {
						diff += cmp.Diff(model, got.Scheduling, cmpopts.IgnoreTypes(v1alpha1.Pin{}), cmpopts.IgnoreFields(v1alpha1.Resource{}, "Kind"),
							cmpopts.IgnoreFields(v1alpha1.Activity{}, "ID", "ApprovedBaseline"), cmpopts.IgnoreTypes(&v1alpha1.Import{}))
					}
					if diff != "" {
						t.Errorf("%s (-want +got):\n%s", format, diff)
					}
				})
			})
		}
	}
}

func example(t *testing.T, template spreadsheet.Template) v1alpha1.SchedulingProblemSpec {
	t.Helper()
	spec, err := template.Example()
	must(t, err)
	return spec
}

func TestAnExportKeepsTheChosenModes(t *testing.T) {
	result := solved(t, example(t, "scheduling"))
	readBack(t, result, func(format string, got v1alpha1.SchedulingProblemSpec) {
		if diff := cmp.Diff(result.Front[0].Activities, solved(t, got).Front[0].Activities); diff != "" {
			t.Errorf("%s (-want +got):\n%s", format, diff)
		}
	})
	wantFault(t, spreadsheet.WriteCSV(io.Discard, result, v1alpha1.Plan{}), `the plan does not say how "Dig"`)
}

func TestAnExportedPortfolioReadsBackAsItsProblem(t *testing.T) {
	selection, rollout := &v1alpha1.Selection{Budgets: []float64{50.125, 60}}, &v1alpha1.Rollout{Budgets: []float64{50.125, 60}, Targets: []float64{0, 1.125}}
	selection.PeriodNames, rollout.PeriodNames = []string{"1", "2"}, []string{"=1+1", "Q1; Q2"}
	for i, name := range awkward {
		others := []string{awkward[0], awkward[i/2]}[:min(i/2, 2)]
		criterion := v1alpha1.Criterion{Name: v1alpha1.ObjectiveName(name), Sense: []v1alpha1.Sense{"", v1alpha1.Minimize}[i%2]}
		selection.Criteria = append(selection.Criteria, criterion)
		selection.Projects = append(selection.Projects, v1alpha1.Candidate{
			Name: name, Costs: []float64{1.125, 0}, After: others, Benefits: map[v1alpha1.ObjectiveName][]float64{criterion.Name: []float64{2, 1}[:1+i%2]},
		})
		if i > 0 {
			selection.Synergies = append(selection.Synergies, v1alpha1.Synergy{Projects: []string{name, awkward[i-1]}, Saving: -1.125})
		}
		rollout.Projects = append(rollout.Projects, v1alpha1.Investment{Name: name, UnitCost: 1.125, UnitBenefit: 2, Optional: i == len(awkward)-1, After: others})
	}
	for _, spec := range []v1alpha1.SchedulingProblemSpec{
		{Model: v1alpha1.Model{Selection: selection}, Objectives: []v1alpha1.ObjectiveName{"=1+1", `a;b,"c"`}},
		{Model: v1alpha1.Model{Rollout: rollout}, Constraints: v1alpha1.Constraints{"cost": {Max: new(1e6)}}},
	} {
		readBack(t, solved(t, spec), func(format string, got v1alpha1.SchedulingProblemSpec) {
			if diff := cmp.Diff(spec.Model, got.Model, cmpopts.EquateEmpty(), bindsNothing) + cmp.Diff(spec.Constraints, got.Constraints); diff != "" {
				t.Errorf("%s (-want +got):\n%s", format, diff)
			}
		})
	}
}

func TestAnExportShowsItsPlan(t *testing.T) {
	for template, tt := range map[spreadsheet.Template]struct {
		plan []v1alpha1.PlannedProject
		want []string
	}{
		"selection": {
			[]v1alpha1.PlannedProject{{Name: "Flood wall", Start: new(int32(1))}},
			[]string{"Project,Chosen,Start period,", "\nFlood wall,yes,2028,", "\nMuseum,no,,"},
		},
		"rollout": {
			[]v1alpha1.PlannedProject{{Name: "Lamps", Built: []float64{0, 700, 500, 0}}},
			[]string{"Project,Built (2027),Built (2028),", "\nLamps,0,700,500,0,1200,"},
		},
	} {
		var text strings.Builder
		must(t, spreadsheet.WriteCSV(&text, &v1alpha1.Result{Spec: example(t, template).Model}, v1alpha1.Plan{Projects: tt.plan}))
		for _, want := range tt.want {
			if !strings.Contains(text.String(), want) {
				t.Errorf("want %q in:\n%s", want, text.String())
			}
		}
	}
}

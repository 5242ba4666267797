package htmlreport_test

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
	"github.com/paretoplan/paretoplan/internal/htmlreport"
	generaterollout "github.com/paretoplan/paretoplan/internal/portfolio/rollout/generate"
	"github.com/paretoplan/paretoplan/internal/scheduling/generate"
	"github.com/paretoplan/paretoplan/internal/solve"
)

type names = []v1alpha1.ObjectiveName

// sixObjectives holds all that the charts of a schedule can be held to.
var sixObjectives = names{"makespan", "npv", "cost", "peakCashNeed", "resourceLeveling", "meanWeightedTardiness"}

func problemIn(tb testing.TB, path string) *v1alpha1.SchedulingProblem {
	tb.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	file, err := manifest.Read(string(text))
	if err != nil {
		tb.Fatal(err)
	}
	return file.Problem
}

func example(tb testing.TB, name string) *v1alpha1.SchedulingProblem {
	tb.Helper()
	return problemIn(tb, "../../examples/"+name+".yaml")
}

// generated returns a scheduling problem with modes, money, and both kinds of resource.
func generated(tb testing.TB, projects, activitiesInEach int) *v1alpha1.SchedulingProblem {
	tb.Helper()
	settings := generate.Defaults()
	settings.Projects, settings.Activities, settings.Renewable.Count = projects, []int{activitiesInEach}, 4
	scheduling, err := generate.Scheduling(settings)
	if err != nil {
		tb.Fatal(err)
	}
	return manifest.NewProblem("generated", v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: scheduling}})
}

// onFiveCalendars counts a problem in hours, round the clock. It spreads the activities over four
// calendars, gives the first resource a fifth, and has the second held during pauses.
func onFiveCalendars(problem *v1alpha1.SchedulingProblem) *v1alpha1.SchedulingProblem {
	spec, week := problem.Spec.Scheduling, []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
	shift := func(name string, days int, from, to string) v1alpha1.NamedCalendar {
		return v1alpha1.NamedCalendar{
			Name: name, Workdays: week[:days], WorkingTimes: []v1alpha1.WorkingTime{{From: from, To: to}},
			Holidays: []v1alpha1.Date{"2027-01-06", "2031-12-25"},
		}
	}
	spec.Calendar = &v1alpha1.Calendar{Start: "2027-01-04", Unit: v1alpha1.Hour, Workdays: week, WorkingTimes: []v1alpha1.WorkingTime{{From: "00:00", To: "24:00"}}}
	spec.Calendars = []v1alpha1.NamedCalendar{
		shift("office", 5, "08:00", "16:00"), shift("site", 6, "07:00", "17:00"), shift("late", 5, "12:00", "02:00"),
		shift("plant", 6, "00:00", "24:00"), shift("daylight", 7, "06:00", "20:00"),
	}
	spec.Resources[0].Calendar, spec.Resources[1].HeldWhilePaused, spec.Resources[1].UnitCost = "daylight", true, 2
	for _, project := range spec.Projects {
		for j := range project.Activities {
			project.Activities[j].Calendar = spec.Calendars[j%4].Name
		}
	}
	return problem
}

func generatedRollout(tb testing.TB) *v1alpha1.SchedulingProblem {
	tb.Helper()
	rollout, err := generaterollout.Rollout(generaterollout.Defaults())
	if err != nil {
		tb.Fatal(err)
	}
	return manifest.NewProblem("generated", v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Rollout: rollout}})
}

// solved gives the same result each time. Without objectives it keeps the problem's.
func solved(tb testing.TB, problem *v1alpha1.SchedulingProblem, objectives ...v1alpha1.ObjectiveName) *v1alpha1.Result {
	tb.Helper()
	spec := problem.Spec
	spec.Solver = v1alpha1.Solver{Stop: v1alpha1.Stop{Evaluations: new(int64(3000))}}
	if len(objectives) > 0 {
		spec.Objectives = objectives
	}
	return solvedAsGiven(tb, manifest.NewProblem(problem.Name, spec))
}

func solvedAsGiven(tb testing.TB, problem *v1alpha1.SchedulingProblem) *v1alpha1.Result {
	tb.Helper()
	compiled, err := solve.Compile(problem.Name, problem.Spec)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := compiled.Solve(tb.Context(), solve.LocalOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return &result
}

func infeasible(tb testing.TB) *v1alpha1.Result {
	tb.Helper()
	problem := example(tb, "depot")
	problem.Spec.Scheduling.Projects[0].Deadline = new(int32(3))
	return solved(tb, problem)
}

func recommendedIn(result *v1alpha1.Result) int {
	return slices.IndexFunc(result.Front, func(plan v1alpha1.Plan) bool { return plan.ID == result.Recommended })
}

// otherIn returns a plan that is not the recommended one.
func otherIn(result *v1alpha1.Result) int {
	if recommendedIn(result) == 0 {
		return len(result.Front) - 1
	}
	return 0
}

func pageOf(tb testing.TB, result *v1alpha1.Result) []byte {
	tb.Helper()
	var html bytes.Buffer
	if err := htmlreport.WriteResult(&html, result); err != nil {
		tb.Fatal(err)
	}
	return html.Bytes()
}

package solve_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// In the yard, the fence keeps its soft deadline only if it holds up all other work.
const (
	yard = `
scheduling:
  resources: [{name: crew, capacity: 1}]
  projects:
    - name: yard
      activities:
        - {name: fence, duration: 3, needs: {crew: 1}, softDeadline: 3, weight: 0.1}
        - {name: base, duration: 1, needs: {crew: 1}}
        - name: walls
          after: [base]
          modes: [{name: slow, duration: 4, cost: 10}, {name: quick, duration: 2, cost: 50}]
`
	yardByCost = yard + "objectives: [makespan, cost]\n"
)

// These are plans of the yard. Each late one dominates a punctual one.
var (
	punctualQuick = solve.ReportedPlan{Values: []float64{6, 50}, Decisions: []float64{0, 0, 0, 3, 1, 4}}
	punctualSlow  = solve.ReportedPlan{Values: []float64{8, 10}, Decisions: []float64{0, 0, 0, 3, 0, 4}}
	lateQuick     = solve.ReportedPlan{Values: []float64{4, 50}, Decisions: []float64{0, 1, 0, 0, 1, 1}}
	lateSlow      = solve.ReportedPlan{Values: []float64{5, 10}, Decisions: []float64{0, 1, 0, 0, 0, 1}}
	// laterQuick has the point of punctualQuick.
	laterQuick = solve.ReportedPlan{Values: []float64{6, 50}, Decisions: []float64{0, 3, 0, 0, 1, 1}}
)

func describeFront(result v1alpha1.Result) (plans []string) {
	for _, plan := range result.Front {
		plans = append(plans, fmt.Sprint(plan.Values, plan.FoundBy))
	}
	return plans
}

func thinned(r solve.ReportedTask) solve.ReportedTask {
	r.Report.Thinned = true
	return r
}

func TestMergingKeepsOnlyTheLeastLatePlansInAnyOrderOfReports(t *testing.T) {
	for name, c := range map[string]struct {
		reports []solve.ReportedTask
		want    []string
		thinned bool
	}{
		"late plans that dominate": {
			reports: []solve.ReportedTask{reportOf("nsga2", lateQuick, lateSlow), reportOf("auto", punctualSlow)},
			want:    []string{"map[cost:10 lateness:0 makespan:8] [auto]"},
		},
		"a late plan with the same point": {
			reports: []solve.ReportedTask{reportOf("nsga2", laterQuick), reportOf("auto", punctualQuick)},
			want:    []string{"map[cost:50 lateness:0 makespan:6] [auto]"},
		},
		"both kinds in one report": {
			reports: []solve.ReportedTask{reportOf("nsga2", lateQuick, punctualSlow), reportOf("auto", punctualQuick, lateSlow)},
			want:    []string{"map[cost:50 lateness:0 makespan:6] [auto]", "map[cost:10 lateness:0 makespan:8] [nsga2]"},
		},
		"a rounded lateness": {
			reports: []solve.ReportedTask{reportOf("auto", laterQuick), reportOf("nsga2")},
			want:    []string{"map[cost:50 lateness:0.3 makespan:6] [auto]"},
		},
		"a thinned report that is later": {
			reports: []solve.ReportedTask{thinned(reportOf("nsga2", laterQuick)), reportOf("auto", lateSlow)},
			want:    []string{"map[cost:10 lateness:0.1 makespan:5] [auto]"},
		},
		"a thinned report that is less late": {
			reports: []solve.ReportedTask{reportOf("nsga2", laterQuick), thinned(reportOf("auto", lateSlow))},
			want:    []string{"map[cost:10 lateness:0.1 makespan:5] [auto]"}, thinned: true,
		},
	} {
		for range 2 {
			result, rejections := mustCompile(t, yardByCost).Merge(c.reports)
			if got := describeFront(result); !slices.Equal(got, c.want) || result.Thinned != c.thinned || result.Evaluations != 20 || len(rejections) > 0 {
				t.Errorf("%s: got %q, thinned %v, %d evaluations and %v, want %q", name, got, result.Thinned, result.Evaluations, rejections, c.want)
			}
			slices.Reverse(c.reports)
		}
	}
}

// valued returns a plan with the values of other objectives.
func valued(plan solve.ReportedPlan, values ...float64) solve.ReportedPlan {
	return solve.ReportedPlan{Values: values, Decisions: plan.Decisions}
}

func TestLatenessAsAnObjectiveIsTradedLikeAnyOther(t *testing.T) {
	result, _ := mustCompile(t, yard+"objectives: [makespan, lateness]").Merge([]solve.ReportedTask{
		reportOf("auto", valued(lateQuick, 4, 0.1), valued(punctualQuick, 6, 0)),
	})
	want := []string{"map[lateness:0.1 makespan:4] [auto]", "map[lateness:0 makespan:6] [auto]"}
	if broken, err := solve.CheckResult(&result); !slices.Equal(describeFront(result), want) || len(broken) > 0 || err != nil {
		t.Errorf("got %q, %v and %v, want %q", describeFront(result), broken, err, want)
	}
}

func TestOptimalNeedsTheLatenessToMeetItsBound(t *testing.T) {
	// The plan meets the bound of the makespan, and its fence ends at period 4.
	for softDeadline, want := range map[string]v1alpha1.Outcome{"softDeadline: 3": v1alpha1.Feasible, "softDeadline: 4": v1alpha1.Optimal} {
		problem := mustCompile(t, strings.Replace(yard, "softDeadline: 3", softDeadline, 1))
		result, _ := problem.Merge([]solve.ReportedTask{reportOf("auto", valued(lateQuick, 4))})
		if result.Outcome != want || *result.Objectives[0].Gap != 0 {
			t.Errorf("%s: got %s with a gap of %v, want %s", softDeadline, result.Outcome, *result.Objectives[0].Gap, want)
		}
	}
}

func TestAnOldPlanStaysOnlyIfNoNewOneIsLessLate(t *testing.T) {
	problem := mustCompile(t, yardByCost)
	for name, c := range map[string]struct {
		old      []solve.ReportedPlan
		reported solve.ReportedPlan
		want     []string
	}{
		"less late": {[]solve.ReportedPlan{lateQuick, punctualSlow}, lateSlow, []string{"map[cost:10 lateness:0 makespan:8] []"}},
		"later":     {[]solve.ReportedPlan{lateQuick}, punctualSlow, []string{"map[cost:10 lateness:0 makespan:8] [auto]"}},
		"as late":   {[]solve.ReportedPlan{lateQuick}, lateSlow, []string{"map[cost:50 lateness:0.1 makespan:4] []", "map[cost:10 lateness:0.1 makespan:5] [auto]"}},
	} {
		var old []v1alpha1.Plan
		for _, plan := range c.old {
			result, _ := problem.Merge([]solve.ReportedTask{reportOf("auto", plan)})
			old = append(old, result.Front...)
		}
		result, _ := problem.WithIncumbents(problem.WarmStart(old)).Merge([]solve.ReportedTask{reportOf("auto", c.reported)})
		if got := describeFront(result); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestCheckRefusesFalseOrUnequalLateness(t *testing.T) {
	problem := mustCompile(t, yardByCost)
	late, _ := problem.Merge([]solve.ReportedTask{reportOf("auto", lateQuick)})
	for want, edit := range map[string]func(*v1alpha1.Result){
		"its lateness is 0, not 2":         func(r *v1alpha1.Result) { r.Front[0].Values["lateness"] = 2 },
		"it has no value of lateness":      func(r *v1alpha1.Result) { delete(r.Front[0].Values, "lateness") },
		"its lateness is 0.1, but that of": func(r *v1alpha1.Result) { r.Front = append(r.Front, late.Front...) },
	} {
		result, _ := problem.Merge([]solve.ReportedTask{reportOf("auto", punctualSlow)})
		edit(&result)
		if broken, err := solve.CheckResult(&result); err != nil || len(broken) != 1 || !strings.Contains(broken[0].Error(), want) {
			t.Errorf("got %v and %v, want %s", broken, err, want)
		}
	}
}

func TestSixObjectivesLeaveRoomForLateness(t *testing.T) {
	problem := mustCompile(t, yard+`objectives: [makespan, cost, npv, meanFlowTime, meanCompletionTime, resourceLeveling]
solver: {stop: {evaluations: 300}}`)
	task := problem.Tasks(1)[0]
	sent, err := problem.Search(t.Context(), task, solve.SearchOptions{})
	succeed(t, err)
	packed, err := sent.MarshalBinary()
	succeed(t, err)
	var received solve.TaskReport
	succeed(t, received.UnmarshalBinary(packed))

	result, rejections := problem.Merge([]solve.ReportedTask{{Task: task, Report: received}})

	if len(rejections) > 0 || len(result.Front) == 0 {
		t.Fatalf("got %d plans and %v", len(result.Front), rejections)
	}
	want := []v1alpha1.ObjectiveName{"makespan", "cost", "npv", "meanFlowTime", "meanCompletionTime", "resourceLeveling", "lateness"}
	if diff := cmp.Diff(want, solve.ValueNames(result.Objectives, result.Front[0].Values)); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestTasksInSequenceReportOnlyTheirLeastLatePlans(t *testing.T) {
	// One evaluation for each task, so that some of them find only late plans.
	problem := mustCompile(t, yardByCost+"solver: {stop: {evaluations: 1}, algorithms: [{name: nsga2, replicas: 12}]}")
	var reports []solve.ReportedTask
	latenesses := map[float64]bool{}
	for _, task := range problem.Tasks(1) {
		report, err := problem.Search(t.Context(), task, solve.SearchOptions{})
		succeed(t, err)
		reports = append(reports, solve.ReportedTask{Task: task, Report: report})
		alone, _ := problem.Merge(reports[len(reports)-1:])
		latenesses[alone.Front[0].Values["lateness"]] = true
	}
	want, _ := problem.Merge(reports)

	whole, err := problem.SearchSequentially(t.Context())

	succeed(t, err)
	got, _ := problem.Merge([]solve.ReportedTask{{Task: reports[0].Task, Report: whole}})
	if len(latenesses) < 2 || len(whole.Plans) != len(want.Front) || !slices.Equal(describeFront(got), describeFront(want)) {
		t.Errorf("of the latenesses %v, got %d plans with the front %q, want %q", latenesses, len(whole.Plans), describeFront(got), describeFront(want))
	}
}

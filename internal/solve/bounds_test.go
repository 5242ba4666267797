package solve_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

var unknown = math.Inf(-1)

func bounded(r solve.ReportedTask, bounds ...float64) solve.ReportedTask {
	r.Report.Bounds = bounds
	return r
}

func latenessBounded(r solve.ReportedTask, bound float64) solve.ReportedTask {
	r.Report.PrimaryBound = bound
	return r
}

// describeBounds gives a result's outcome, and each objective's bound and gap.
func describeBounds(result v1alpha1.Result) string {
	text := string(result.Outcome)
	for _, objective := range result.Objectives {
		if objective.Bound != nil {
			text += fmt.Sprintf(", %s %v", objective.Name, *objective.Bound)
		}
		if objective.Gap != nil {
			text += fmt.Sprintf(" (%.0f%%)", *objective.Gap)
		}
	}
	return text
}

// mergeBothWays merges reports in their order and in reverse. The results must agree, and pass the check.
func mergeBothWays(t *testing.T, problem *solve.Problem, reports []solve.ReportedTask) (v1alpha1.Result, []solve.Rejection) {
	t.Helper()
	result, rejections := problem.Merge(reports)
	backwards := slices.Clone(reports)
	slices.Reverse(backwards)
	other, otherRejections := problem.Merge(backwards)
	if describeBounds(other) != describeBounds(result) || other.Message != result.Message || len(otherRejections) != len(rejections) {
		t.Errorf("got %s with %q, but in reverse %s with %q", describeBounds(result), result.Message, describeBounds(other), other.Message)
	}
	if broken, err := solve.CheckResult(&result); len(broken) > 0 || err != nil {
		t.Errorf("the result fails its check: %v, %v", broken, err)
	}
	return result, rejections
}

const (
	shedByMakespan = shed + "objectives: [makespan]\n"
	yardByMakespan = yard + "objectives: [makespan]\n"
)

// In the gate, one of two activities must be late, and presolving shows less than the least lateness of 2.
const gate = `
objectives: [makespan]
scheduling:
  resources: [{name: crew, capacity: 3}]
  projects:
    - name: gate
      activities:
        - {name: left, duration: 2, needs: {crew: 2}, softDeadline: 2}
        - {name: right, duration: 2, needs: {crew: 2}, softDeadline: 2}
`

var leftFirst = solve.ReportedPlan{Values: []float64{4}, Decisions: []float64{0, 0, 0, 2}}

func TestAResultHasTheBestBoundsThatAreBelieved(t *testing.T) {
	type reports = []solve.ReportedTask
	for name, c := range map[string]struct {
		problem string
		reports reports
		want    string
	}{
		"presolving's, where they are better": {
			yardByCost, reports{bounded(reportOf("auto", punctualSlow), 1, unknown)}, "Feasible, makespan 4 (50%), cost 10 (0%)",
		},
		"the best of each objective": {
			yardByCost,
			reports{bounded(reportOf("auto", punctualSlow), 6, unknown), bounded(reportOf("exact", punctualSlow), 5, 10)},
			"Feasible, makespan 6 (25%), cost 10 (0%)",
		},
		"none of an algorithm that cannot prove": {
			yardByMakespan, reports{bounded(reportOf("nsga2", valued(punctualSlow, 8)), 8)}, "Feasible, makespan 4 (50%)",
		},
		"one task's, met by another's plan": {
			yardByMakespan,
			reports{bounded(reportOf("auto", valued(punctualSlow, 8)), 6), reportOf("nsga2", valued(punctualQuick, 6))},
			"Optimal, makespan 6 (0%)",
		},
		"one that a later plan beats": {
			yardByMakespan,
			reports{bounded(reportOf("auto", valued(punctualQuick, 6)), 6), reportOf("nsga2", valued(lateQuick, 4))},
			"Optimal, makespan 6 (0%)",
		},
		"that of a task whose front is later": {
			yardByMakespan,
			reports{bounded(reportOf("auto", valued(laterQuick, 6)), 4), reportOf("nsga2", valued(punctualQuick, 6))},
			"Feasible, makespan 4 (33%)",
		},
		"that of a task without a plan": {gate, reports{bounded(reportOf("auto"), 4)}, "Unknown, makespan 4"},
		"one that only rounding lets a plan beat": {
			yardByMakespan, reports{bounded(reportOf("auto", valued(punctualQuick, 6)), 6.000001)}, "Optimal, makespan 6 (0%)",
		},
		"met, but not that on lateness": {gate, reports{bounded(reportOf("auto", leftFirst), 4)}, "Feasible, makespan 4 (0%)"},
		"met, with another task's on lateness": {
			gate, reports{bounded(reportOf("auto", leftFirst), 4), latenessBounded(reportOf("auto"), 2)}, "Optimal, makespan 4 (0%)",
		},
		"a proof, which covers lateness": {gate, reports{proved(bounded(reportOf("exact", leftFirst), 4))}, "Optimal, makespan 4 (0%)"},
		"a thinned proof beside a plan that it may have left out": {
			shedByCost, reports{thinned(proved(reportOf("auto", quick))), reportOf("nsga2", slow)}, "Feasible, makespan 3 (0%), cost 10 (0%)",
		},
	} {
		t.Run(name, func(t *testing.T) {
			result, rejections := mergeBothWays(t, mustCompile(t, c.problem), c.reports)
			if got := describeBounds(result); got != c.want || len(rejections) > 0 {
				t.Errorf("got %s and %v, want %s", got, rejections, c.want)
			}
		})
	}
}

func TestTheBoundOfAMaximisedObjectiveIsShownInItsOwnSense(t *testing.T) {
	problem := mustCompile(t, shed+"objectives: [npv]")
	dear := reportOf("auto", valued(quick, 50))

	result, rejections := mergeBothWays(t, problem, []solve.ReportedTask{bounded(dear, -80)})
	if got, want := describeBounds(result), "Feasible, npv 80 (38%)"; got != want || len(rejections) > 0 {
		t.Errorf("got %s and %v, want %s", got, rejections, want)
	}
	result, _ = mergeBothWays(t, problem, []solve.ReportedTask{bounded(dear, -40)})
	if want := "a bound of 40 on npv, but a checked plan has 50"; !strings.Contains(result.Message, want) {
		t.Errorf("got %q, want %s", result.Message, want)
	}
}

func TestAClaimThatACheckedPlanRefutesIsRejected(t *testing.T) {
	for name, c := range map[string]struct {
		problem string
		claim   solve.ReportedTask
		plan    solve.ReportedPlan
		want    string
	}{
		"a bound": {
			shedByMakespan, bounded(reportOf("auto", valued(slow, 5)), 5), valued(tardy, 4), "a bound of 5 on makespan, but a checked plan has 4",
		},
		"a bound, by the task's own plan": {
			shedByMakespan, bounded(reportOf("auto", valued(tardy, 4)), 5), valued(slow, 5), "a bound of 5 on makespan, but a checked plan has 4",
		},
		"a bound without a plan": {
			yardByMakespan, bounded(reportOf("auto"), 7), valued(laterQuick, 6), "a bound of 7 on makespan, but a checked plan has 6",
		},
		"a bound on lateness": {
			yardByCost, latenessBounded(reportOf("auto", lateQuick), 0.1), punctualSlow, "a bound of 0.1 on lateness, but a checked plan has 0",
		},
		"a proof of no plan":          {shedByCost, proved(reportOf("exact")), slow, "no plan exists, but a checked plan has makespan 5, cost 10"},
		"a proof that lacks a plan":   {shedByCost, proved(reportOf("auto", quick)), slow, "improve its front, but a checked plan has makespan 5, cost 10"},
		"a thinned proof":             {shedByCost, thinned(proved(reportOf("auto", tardy, slow))), quick, "a checked plan has makespan 3, cost 50"},
		"a proof of a front too late": {yardByCost, proved(reportOf("auto", lateQuick, lateSlow)), punctualSlow, "a checked plan has makespan 8, cost 10, lateness 0"},
	} {
		problem := mustCompile(t, c.problem)
		other := reportOf("nsga2", c.plan)
		want, _ := problem.Merge([]solve.ReportedTask{reportOf("nsga2", c.claim.Report.Plans...), other})
		check := func(t *testing.T, problem *solve.Problem, reports ...solve.ReportedTask) {
			t.Helper()
			result, rejections := mergeBothWays(t, problem, reports)
			if len(rejections) != 1 || rejections[0].Task != len(reports)-1 || !rejections[0].IsOfClaim || !strings.Contains(result.Message, c.want) {
				t.Errorf("got %v and the message %q, want %s", rejections, result.Message, c.want)
			}
			if describeBounds(result) != describeBounds(want) || len(result.Front) != len(want.Front) {
				t.Errorf("got %s with %d plans, want %s with %d", describeBounds(result), len(result.Front), describeBounds(want), len(want.Front))
			}
		}
		t.Run(name+", beside another task", func(t *testing.T) { check(t, problem, other, c.claim) })
		t.Run(name+", after a warm start", func(t *testing.T) { check(t, problem.WithIncumbents(other.Report), c.claim) })
	}
}

func TestAPlanThatIsTooLateForTheFrontStillRefutesALaterTasksBound(t *testing.T) {
	problem := mustCompile(t, yardByMakespan)
	claim := bounded(reportOf("auto", valued(laterQuick, 6)), 6)
	late, punctual := reportOf("nsga2", valued(lateQuick, 4)), reportOf("nsga2", valued(punctualQuick, 6))

	ofTask, _ := mergeBothWays(t, problem, []solve.ReportedTask{claim, late, punctual})
	ofWarmStart, _ := mergeBothWays(t, problem.WithIncumbents(late.Report), []solve.ReportedTask{claim, punctual})

	for _, result := range []v1alpha1.Result{ofTask, ofWarmStart} {
		if got := describeBounds(result); got != "Feasible, makespan 4 (33%)" || !strings.Contains(result.Message, "a bound of 6 on makespan") {
			t.Errorf("got %s with %q", got, result.Message)
		}
	}
}

func TestOneFalseReportCastsDoubtOnEveryTasksBounds(t *testing.T) {
	honest := proved(bounded(reportOf("auto", valued(punctualQuick, 6)), 6))
	for want, untrue := range map[string]solve.ReportedTask{
		"its makespan is 8, not 1":  reportOf("nsga2", valued(punctualSlow, 1)),
		"2 bounds for 1 objectives": bounded(reportOf("auto"), 1, 1),
		"a bound of 7":              bounded(reportOf("auto"), 7),
	} {
		result, rejections := mergeBothWays(t, mustCompile(t, yardByMakespan), []solve.ReportedTask{untrue, honest})
		if got := describeBounds(result); got != "Feasible, makespan 4 (33%)" || len(rejections) != 1 || !strings.Contains(rejections[0].Err.Error(), want) {
			t.Errorf("got %s and %v, want %s", got, rejections, want)
		}
	}
}

func TestAResumedTaskKeepsTheBoundsThatHoldForItsPlans(t *testing.T) {
	problem := mustCompile(t, yardByMakespan+"solver: {stop: {evaluations: 10}}")
	for name, c := range map[string]struct {
		checkpoint solve.ReportedTask
		want       float64
	}{
		"a better bound":            {bounded(reportOf("auto", valued(punctualSlow, 8)), 6), 6},
		"a worse one":               {bounded(reportOf("auto", valued(punctualSlow, 8)), 2), 4},
		"one too many":              {bounded(reportOf("auto", valued(punctualSlow, 8)), 6, 6), 4},
		"none, as version 1 has it": {reportOf("auto", valued(punctualSlow, 8)), 4},
		// All three activities start at once, so this punctual plan is lost.
		"one for a plan that is lost": {bounded(reportOf("auto", solve.ReportedPlan{Values: []float64{6}, Decisions: make([]float64, 6)}), 6), 4},
	} {
		report, err := problem.Search(t.Context(), problem.Tasks(1)[0], solve.SearchOptions{From: c.checkpoint.Report})
		if err != nil || !slices.Equal(report.Bounds, []float64{c.want}) {
			t.Errorf("%s: got %v and %v, want %v", name, report.Bounds, err, c.want)
		}
	}
}

func TestBoundsOfLessLatePlansDoNotPassToLaterOnes(t *testing.T) {
	problem := mustCompile(t, yardByCost)
	punctual := bounded(reportOf("auto", punctualQuick), 6, unknown).Report
	late := bounded(reportOf("auto", lateQuick), 4, 10).Report

	if got := problem.WithBoundsOf(late, punctual).Bounds; !slices.Equal(got, []float64{4, 10}) {
		t.Errorf("the late report got %v", got)
	}
	if got := problem.WithBoundsOf(punctual, late).Bounds; !slices.Equal(got, []float64{6, 10}) {
		t.Errorf("the punctual report got %v", got)
	}
}

// queue has activities that cannot overlap, though their work would fit into two thirds of the time.
func queue(activities int) string {
	text := "objectives: [makespan]\nscheduling:\n  resources: [{name: crew, capacity: 3}]\n  projects:\n  - name: p\n    activities:\n"
	for j := range activities {
		text += fmt.Sprintf("    - {name: a%d, duration: %d, needs: {crew: 2}}\n", j, 2+j)
	}
	return text
}

func TestProgressReportsHaveBoundsThatStayAsTheyWere(t *testing.T) {
	problem := mustCompile(t, queue(6)+"solver: {stop: {evaluations: 1000000}, algorithms: [{name: exact}]}")
	var first solve.TaskReport
	var bounds []float64
	last, err := problem.Search(t.Context(), problem.Tasks(1)[0], solve.SearchOptions{Progress: func(report solve.TaskReport) (wait time.Duration) {
		first, bounds = report, slices.Clone(report.Bounds)
		return time.Hour
	}})
	succeed(t, err)
	if len(bounds) != 1 || bounds[0] >= 27 || first.Bounds[0] != bounds[0] || !slices.Equal(last.Bounds, []float64{27}) {
		t.Errorf("the first report had %v and now has %v, and the last has %v", bounds, first.Bounds, last.Bounds)
	}
}

func TestAProofOfTheExactSearchEndsTheOtherTasksUnderATime(t *testing.T) {
	for problem, want := range map[string]string{
		queue(4):                     "Optimal, makespan 14 (0%)",
		queue(4) + "  horizon: 13\n": "Infeasible",
		gate:                         "Optimal, makespan 4 (0%)",
		yardByCost:                   "Optimal, makespan 6 (0%), cost 10 (0%)",
	} {
		// Unless a proof ends it, nsga2 runs for the hour.
		compiled := mustCompile(t, problem+"solver: {stop: {time: 1h}, algorithms: [{name: nsga2}, {name: auto}]}")
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		result, err := compiled.Solve(ctx, solve.LocalOptions{Threads: 2})
		if got := describeBounds(result); err != nil || ctx.Err() != nil || !strings.HasPrefix(got, want) || compiled.Infeasible() != nil {
			t.Errorf("got %s, %v and %v, want %s from a search", got, err, ctx.Err(), want)
		}
		cancel()
	}
}

func TestTasksInSequenceReportTheBoundsOfAMerge(t *testing.T) {
	problem := mustCompile(t, gate+"solver: {stop: {evaluations: 20000}, algorithms: [{name: exact, replicas: 2}]}")

	report, err := problem.SearchSequentially(t.Context())

	succeed(t, err)
	if diff := cmp.Diff([]float64{4, 2}, append([]float64(report.Bounds), report.PrimaryBound)); diff != "" || !report.Proved {
		t.Errorf("proved is %v, and the bounds (-want +got):\n%s", report.Proved, diff)
	}
}

package htmlreport_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

const shownSummary = ".plan-summary:not([hidden]) "

// contract has every kind of cash flow, extra capacity, an optional project and a credit limit.
func contract(tb testing.TB) *v1alpha1.SchedulingProblem {
	tb.Helper()
	return problemIn(tb, "testdata/contract.yaml")
}

func solvedSpec(t *testing.T, text string) *v1alpha1.Result {
	t.Helper()
	var spec v1alpha1.SchedulingProblemSpec
	if err := yaml.UnmarshalStrict([]byte(text), &spec); err != nil {
		t.Fatal(err)
	}
	spec.Solver.Stop.Evaluations = new(int64(3000))
	return solvedAsGiven(t, manifest.NewProblem("p", spec))
}

func inYears(result *v1alpha1.Result) *v1alpha1.Result {
	if years := []string{"2027", "2028", "2029"}; result.Spec.Rollout != nil {
		result.Spec.Rollout.PeriodNames = years
	} else {
		result.Spec.Selection.PeriodNames = years[:2]
	}
	return result
}

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, butForRounding); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestAPageSaysWhatExtraCapacityBuysWithoutScripts(t *testing.T) {
	const twoLifts = `projects: [{name: p, activities: [{name: a, duration: 16, needs: {crane: 1}}, {name: b, duration: 24, needs: {crane: 1}}]}]`
	for name, tt := range map[string]struct {
		result *v1alpha1.Result
		want   [][]string
	}{
		"a step of several units": {solved(t, problemIn(t, "testdata/lifts.yaml")), [][]string{
			{"Plan", "Extra units", "Change in hires", "Finish", "Time gained", "For each unit", "Gained in all"},
			{"Plan 3", "0", "Nothing", "8 Mar 2027", "", "", ""},
			{"Plan 2", "1", "crane +1", "4 Mar 2027", "2 days", "2 days", "2 days"},
			{"Plan 1", "4", "crane +1, riggers +2", "2 Mar 2027", "2 days", "0.667 days", "4 days"},
		}},
		"at a price, in hours": {
			solvedSpec(t, `scheduling: {calendar: {start: 2027-03-01, unit: Hour, workingTimes: [{from: "08:00", to: "16:00"}]},
				resources: [{name: crane, capacity: 1, extra: {capacity: 1, hireCost: 1000}}], `+twoLifts+`}`),
			[][]string{
				{"Plan", "Extra units", "Change in hires", "Finish", "Time gained", "Gained in all", "Cost"},
				{"Plan 2", "0", "Nothing", "5 Mar 2027 16:00", "", "", "0"},
				{"Plan 1", "1", "crane +1", "3 Mar 2027 16:00", "2 calendar days", "2 calendar days", "1,000 (+1,000)"},
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			page := newTab(t)
			command(page, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
			page.do(chromedp.Navigate(save(t, pageOf(t, tt.result))))
			expect(t, "the table", page.rows("#extra-steps tr"), tt.want)
		})
	}
}

func TestAPlanShowsWhatItHiresAndWhen(t *testing.T) {
	result := solved(t, problemIn(t, "testdata/lifts.yaml"))
	page := open(t, pageOf(t, result))
	page.do(chromedp.Click(`#extra-steps tr:last-child a`))
	call[bool](page, nextPaint)
	expect(t, "the plan behind the link", page.shown(), string(result.Front[0].ID))
	expect(t, "the hires", page.rows(shownSummary+".hires tbody tr"), [][]string{
		{"crane", "2", "2 days", "1 Mar 2027 to 2 Mar 2027"}, {"riggers", "2", "2 days", "1 Mar 2027 to 2 Mar 2027"},
	})
	hires := page.texts("#front details td:last-child")
	expect(t, "the table of all plans", []string{hires[0], hires[2]}, []string{"crane +2 (1 Mar 2027 to 2 Mar 2027) riggers +2 (1 Mar 2027 to 2 Mar 2027)", "Nothing"})
	crane := page.charts("#resources")[0].Series
	expect(t, "the crane", []float64{crane["Load"][0], crane["Regular capacity"][0], crane["Extra in use"][0]}, []float64{3, 1, 2})
	expect(t, "the overloads", page.count(".overload"), 0)
}

func TestHistoryAndStatedOverloadsAreNotExtra(t *testing.T) {
	page := open(t, pageOf(t, solvedSpec(t, `{objectives: [makespan], scheduling: {statusDate: 2,
		resources: [{name: crane, capacity: 1, extra: {capacity: 1}, changes: [{from: 2, to: 4, capacity: 2, stated: 1}]}],
		projects: [{name: p, activities: [{name: a, duration: 4, needs: {crane: 2}, pinned: {start: 0}}, {name: b, duration: 2, needs: {crane: 1}}]}]}}`)))
	crane := page.figures("#resources")[0]
	expect(t, "the periods, the overload and the extra", [][]float64{crane.Periods, crane.Series["Overload"], crane.Series["Extra in use"]}, [][]float64{{0, 2}, {1, 1}, {0, 1}})
	expect(t, "the hires", page.rows(shownSummary+".hires tbody tr"), [][]string{{"crane", "1", "2 periods", "periods 2 to 3"}})
}

func TestCashRunsOnAfterTheWorkAndKeepsItsLimit(t *testing.T) {
	page := open(t, pageOf(t, solvedSpec(t, `{objectives: [makespan], constraints: {peakCashNeed: {max: 70}}, scheduling: {
		calendar: {start: 2027-03-01}, accrual: Even,
		projects: [{name: p, due: 1, overhead: 5, penalty: 8, billing: {every: 5, delay: 5, retention: 0.1},
			activities: [{name: a, duration: 2, cost: 40, revenue: 100}]}]}}`)))
	cash := page.charts("#cash")[0]
	expect(t, "the chart", [][]float64{cash.Periods, cash.Series["Balance"], cash.Series["Credit limit"][:1]}, [][]float64{{0, 1, 2, 7, 10}, {0, -25, -58, -48, 42}, {-70}})
	expect(t, "its summary", page.texts("#cash .note")[0],
		"The balance is lowest at −58 (3 Mar 2027), and ends at 42. The last money arrives after the work (15 Mar 2027). The credit limit is 70.")
	expect(t, "the tables", page.rows(shownSummary+"tbody tr"), [][]string{
		{"Peak cash need", "at most 70", "58"}, {"Work", "40"}, {"Overhead", "10"}, {"Penalty", "8"}, {"Total", "58"},
	})
}

func TestALongCurveOfCashKeepsItsLowestPointAndItsEnd(t *testing.T) {
	chain := "{name: a0, duration: 0}"
	for j := 1; j <= 1500; j++ {
		chain += fmt.Sprintf(", {name: a%d, duration: 3, after: [a%d], cost: %d, revenue: %d}", j, j-1, 800+j%7*100, j)
	}
	for name, result := range map[string]*v1alpha1.Result{
		"many activities": solvedSpec(t, `{objectives: [npv, peakCashNeed], scheduling: {discountRate: 0.00001, horizon: 4500,
			projects: [{name: p, activities: [`+chain+`]}]}}`),
		"many periods": solvedSpec(t, `{objectives: [npv, peakCashNeed], scheduling: {discountRate: 0.00001, accrual: Even, horizon: 100003,
			projects: [{name: p, overhead: 2, payment: 900000, billing: {delay: 777}, activities: [{name: a, duration: 100003, cost: 50000, revenue: 70000}]}]}}`),
	} {
		t.Run(name, func(t *testing.T) {
			page := open(t, pageOf(t, result))
			curve, values := page.figures("#cash")[0].Series["Balance, discounted"], result.Front[recommendedIn(result)].Values
			expect(t, "the npv and the peak cash need", []float64{curve[len(curve)-1], -slices.Min(curve)}, []float64{values["npv"], values["peakCashNeed"]})
			if summary := page.texts("#cash .note")[0]; len(curve) > 1010 || !strings.Contains(summary, "highs and lows") {
				t.Errorf("the curve has %d steps, and the summary %q", len(curve), summary)
			}
		})
	}
}

func TestProjectsThatAreLeftOutBreakNoView(t *testing.T) {
	problem := contract(t)
	problem.Spec.Scheduling.Projects[0].Optional = true
	problem.Spec.Scheduling.Import = &v1alpha1.Import{Finish: "2027-03-19"}
	result := solved(t, problem)
	for _, recommended := range []v1alpha1.Plan{result.Front[0], result.Front[len(result.Front)-1]} { // The first is empty.
		result.Recommended = recommended.ID
		page := open(t, pageOf(t, result))
		for i, plan := range result.Front {
			page.choose(i)
			page.checkFigures()
			leftOut := slices.DeleteFunc([]string{"hall", "annex"}, func(project string) bool {
				return slices.ContainsFunc(plan.Activities, func(a v1alpha1.PlannedActivity) bool { return a.Project == project })
			})
			expect(t, "the bars", page.count(activityRows+" .bar"), len(plan.Activities))
			expect(t, "the rows without a bar", page.texts(activityRows+":not(:has(.bar)) th"), leftOut)
			expect(t, "the summary", page.texts(shownSummary+".left-out bdi"), leftOut)
		}
		if len(recommended.Activities) > 0 {
			page.choose(0)
			expect(t, "the changes", page.texts("#changes")[0], "Against the recommended plan, 2 projects are dropped.")
		}
	}
}

func TestARolloutShowsWhatItLeavesOut(t *testing.T) {
	result := twoRollouts()
	result.Spec.Rollout.Projects[0].Optional, result.Spec.Rollout.Projects[1].Optional = true, true
	result.Front[1].Values = v1alpha1.Values{"benefit": 2, "cost": 8}
	result.Front[1].Projects = []v1alpha1.PlannedProject{{Name: "lamps", Built: []float64{1, 0, 0}}, {Name: "grid", Built: []float64{0, 0, 0}}}
	page := open(t, pageOf(t, result))
	page.choose(1)
	page.checkFigures()
	expect(t, "the summary", page.texts(shownSummary+"p"), []string{"lamps (only 1 of 4 units built), grid"})
	expect(t, "the timeline", page.rows(".timeline tbody tr"), [][]string{{"lamps (1 of 4 units)", "0", "8", "3 units fewer", "1"}, {"grid (left out)", "", "", "dropped", ""}})
}

func TestPeriodsGoByTheirNames(t *testing.T) {
	for name, tt := range map[string]struct {
		result       *v1alpha1.Result
		years, cells []string
	}{
		"selection": {inYears(twoSelections()), []string{"2027", "2028"}, []string{"2027", "2027"}},
		"rollout":   {inYears(twoRollouts()), []string{"2027", "2028", "2029"}, []string{"2027 to 2028", "2027"}},
	} {
		t.Run(name, func(t *testing.T) {
			page := open(t, pageOf(t, tt.result))
			page.charts("#spending")
			for _, selector := range []string{".timeline thead [aria-hidden]", "#spending .axis.x .tick", "#spending tbody th"} {
				expect(t, selector, page.texts(selector), tt.years)
			}
			expect(t, "the projects' periods", page.texts(".timeline tr:has(.bar) td:first-of-type"), tt.cells)
			const point = `() => document.querySelector("#spending svg").dispatchEvent(new PointerEvent("pointermove"))`
			call[bool](page, point)
			expect(t, "the tooltip", page.texts("#spending .readout strong"), tt.years[:1])
		})
	}
}

func TestAPageSaysThatPricesPickedItsPlan(t *testing.T) {
	result := twoSchedules()
	result.Prices = v1alpha1.Prices{"makespan": 1800, "cost": 1}
	if html := pageOf(t, result); !bytes.Contains(html, []byte("Cost 1; Duration 1,800")) || bytes.Contains(html, []byte("gives up least")) {
		t.Error("the page does not explain its recommendation by the prices")
	}
}

package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// tradeOff has the plan of any cost below 2^20, with a makespan of the test's choice.
func tradeOff(t *testing.T) *solve.Problem {
	t.Helper()
	text := "objectives: [makespan, cost]\nscheduling:\n  horizon: 100000\n  projects:\n    - name: p\n      activities:\n"
	for bit := range tradeOffBits {
		text += fmt.Sprintf("        - {name: a%d, modes: [{name: free, duration: 1}, {name: paid, duration: 1, cost: %d}]}\n", bit, 1<<bit)
	}
	return mustCompile(t, text)
}

const tradeOffBits = 20

func tradeOffPlan(makespan, cost int) solve.ReportedPlan {
	decisions := make([]float64, 2*tradeOffBits)
	for bit := range tradeOffBits {
		decisions[2*bit] = float64(cost >> bit & 1)
	}
	decisions[1] = float64(makespan - 1)
	return solve.ReportedPlan{Values: []float64{float64(makespan), float64(cost)}, Decisions: decisions}
}

func TestMergerDropsNoPlanOfTheFrontForWantOfRoomThatDominatedOnesTake(t *testing.T) {
	const reports, plansInEach = 8, 10_000
	problem, random := tradeOff(t), rand.New(rand.NewPCG(1, 2))
	merger := problem.NewMerger()
	var best []solve.ReportedPlan
	var most int
	for task := range reports {
		best = append(best, tradeOffPlan(1+task, reports-task))
		report := reportOf("auto", best[task])
		for range plansInEach {
			report.Report.Plans = append(report.Report.Plans, tradeOffPlan(10+random.IntN(50), 10+random.IntN(1e6)))
		}
		if rejected := merger.Add(report); len(rejected) > 0 {
			t.Fatal(rejected[0])
		}
		most = max(most, merger.Bytes())
	}

	got, _ := merger.Result()
	want, _ := problem.Merge([]solve.ReportedTask{reportOf("auto", best...)})
	if diff := cmp.Diff(want.Front, got.Front); diff != "" || got.Thinned {
		t.Errorf("thinned is %v, and the front (-want +got):\n%s", got.Thinned, diff)
	}
	if most > 32<<20 || merger.Bytes() >= most {
		t.Errorf("the merger held up to %d bytes, and %d at the end", most, merger.Bytes())
	}
}

func TestReportWithOneFalsePlanIsLeftOutWhole(t *testing.T) {
	untrue := solve.ReportedPlan{Values: []float64{3, 1}, Decisions: quick.Decisions}

	result, rejections := mustCompile(t, shedByCost).Merge([]solve.ReportedTask{reportOf("auto", slow), reportOf("nsga2", quick, untrue)})

	if len(result.Front) != 1 || len(result.Algorithms) != 1 || len(rejections) != 1 {
		t.Errorf("got %d plans from %v, and %v", len(result.Front), result.Algorithms, rejections)
	}
}

func TestPlansWhoseIDsWouldClashGetLongerOnes(t *testing.T) {
	problem := tradeOff(t)
	idsOf := func(plans ...solve.ReportedPlan) (ids []v1alpha1.PlanID) {
		result, _ := problem.Merge([]solve.ReportedTask{reportOf("auto", plans...)})
		for _, plan := range result.Front {
			ids = append(ids, plan.ID)
		}
		return ids
	}
	// The digests of the first two begin with the same eight digits.
	first, second, other := tradeOffPlan(13, 229), tradeOffPlan(40, 31), tradeOffPlan(99_999, 0)
	short := idsOf(first)[0]
	if !slices.Equal(idsOf(second), []v1alpha1.PlanID{short}) {
		t.Fatal("the plans do not clash")
	}

	ids := idsOf(first, second, other)

	if ids[0] == ids[1] || len(ids[0]) != 16 || ids[0][:8] != short || ids[1][:8] != short || ids[2] != idsOf(other)[0] {
		t.Errorf("got %v, want two longer ids that begin with %s, and the third as it is alone", ids, short)
	}
}

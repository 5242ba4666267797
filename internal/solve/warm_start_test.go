package solve

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// edit is a change between two revisions of a problem. It returns what becomes of an old plan, read plainly.
type edit func(*search.Rand, v1alpha1.Model) func(v1alpha1.Plan) v1alpha1.Plan

func keepAll(*search.Rand, v1alpha1.Model) func(v1alpha1.Plan) v1alpha1.Plan {
	return func(plan v1alpha1.Plan) v1alpha1.Plan { return plan }
}

// removeOne takes out an activity or a project, and every mention of it. It also turns the lists round.
func removeOne(rand *search.Rand, m v1alpha1.Model) func(v1alpha1.Plan) v1alpha1.Plan {
	var project, name string
	hasName := func(other string) bool { return other == name }
	switch {
	case m.Scheduling != nil:
		if p := &m.Scheduling.Projects[rand.IntN(len(m.Scheduling.Projects))]; len(p.Activities) > 1 {
			project, name = p.Name, search.Pick(rand, p.Activities).Name
			p.Activities = slices.DeleteFunc(p.Activities, func(a v1alpha1.Activity) bool { return hasName(a.Name) })
		}
		for _, p := range m.Scheduling.Projects {
			for i := range p.Activities {
				a := &p.Activities[i]
				a.After = slices.DeleteFunc(a.After, hasName)
				a.Links = slices.DeleteFunc(a.Links, func(l v1alpha1.Link) bool { return hasName(l.Activity) })
				slices.Reverse(a.Modes)
			}
			slices.Reverse(p.Activities)
		}
	case m.Selection != nil:
		s := m.Selection
		name = search.Pick(rand, s.Projects).Name
		s.Projects = slices.DeleteFunc(s.Projects, func(p v1alpha1.Candidate) bool { return hasName(p.Name) })
		s.Synergies = slices.DeleteFunc(s.Synergies, func(y v1alpha1.Synergy) bool { return slices.Contains(y.Projects, name) })
		for i, p := range s.Projects {
			s.Projects[i].After, s.Projects[i].Excludes = slices.DeleteFunc(p.After, hasName), slices.DeleteFunc(p.Excludes, hasName)
		}
		slices.Reverse(s.Projects)
	default:
		r := m.Rollout
		name = search.Pick(rand, r.Projects).Name
		r.Projects = slices.DeleteFunc(r.Projects, func(p v1alpha1.Investment) bool { return hasName(p.Name) })
		for i, p := range r.Projects {
			r.Projects[i].After = slices.DeleteFunc(p.After, hasName)
		}
		slices.Reverse(r.Projects)
	}
	return func(plan v1alpha1.Plan) v1alpha1.Plan {
		plan.Activities = slices.DeleteFunc(slices.Clone(plan.Activities), func(a v1alpha1.PlannedActivity) bool { return a.Project == project && hasName(a.Name) })
		plan.Projects = slices.DeleteFunc(slices.Clone(plan.Projects), func(p v1alpha1.PlannedProject) bool { return hasName(p.Name) })
		return plan
	}
}

// addOne adds an activity that needs nothing, or a project. No old rollout builds that, so none stays feasible.
func addOne(rand *search.Rand, m v1alpha1.Model) func(v1alpha1.Plan) v1alpha1.Plan {
	var before string
	switch {
	case m.Scheduling != nil:
		p := &m.Scheduling.Projects[0]
		before = search.Pick(rand, p.Activities).Name
		p.Activities = slices.Insert(p.Activities, 0, v1alpha1.Activity{Name: "new", Duration: new(int32(1)), After: []string{before}})
	case m.Selection != nil:
		m.Selection.Projects = slices.Insert(m.Selection.Projects, 0, v1alpha1.Candidate{Name: "new", Costs: []float64{1}})
	default:
		m.Rollout.Projects = slices.Insert(m.Rollout.Projects, 0, v1alpha1.Investment{Name: "new", UnitCost: 0.001})
	}
	return func(plan v1alpha1.Plan) v1alpha1.Plan {
		if i := slices.IndexFunc(plan.Activities, func(a v1alpha1.PlannedActivity) bool { return a.Name == before }); i >= 0 {
			row := plan.Activities[i]
			plan.Activities = append(slices.Clone(plan.Activities), v1alpha1.PlannedActivity{Project: row.Project, Name: "new", Start: row.Finish, Finish: row.Finish + 1})
		}
		return plan
	}
}

// revised returns the trial's problem after an edit, on a small budget, perhaps with
// other objectives and little room.
func (tr trial) revised(t *testing.T, rand *search.Rand, change edit, oldPlans int) (*Problem, func(v1alpha1.Plan) v1alpha1.Plan) {
	t.Helper()
	spec := v1alpha1.SchedulingProblemSpec{Model: *tr.data.DeepCopy(), Objectives: tr.objectives.Names(), Solver: tr.solver}
	carry := change(rand, spec.Model)
	if other := search.Pick(rand, tr.instance.Objectives()).Name; rand.Chance(0.3) && !slices.Contains(spec.Objectives, other) {
		spec.Objectives[0] = other
	}
	spec.Solver.Stop.Evaluations = new(search.Pick(rand, []int64{1, 2, 100, 300}))
	justEnough := int32(oldPlans + len(spec.Objectives))
	spec.Solver.MaxPlans = new(search.Pick(rand, []int32{1, 3, justEnough, justEnough, 100}))
	p, err := Compile("revised", spec)
	if err != nil {
		t.Fatalf("seed %d: %v", tr.seed, err)
	}
	return p, carry
}

func TestAWarmStartOutlivesEditsAndThinning(t *testing.T) {
	eachAlgorithm(t, 12, func(t *testing.T, tr trial) (telling bool) {
		rand := search.NewRand(tr.seed, 2)
		first, _ := tr.WithSolver(v1alpha1.Solver{MaxPlans: new(search.Pick(rand, []int32{4, 8, 100}))})
		_, old := trial{first, tr.seed, first.newTask(DefaultAlgorithm)}.search(t.Context(), t, 300, SearchOptions{})
		for _, change := range []edit{keepAll, removeOne, addOne} {
			p, carry := tr.revised(t, rand, change, len(old.Front))
			var incumbents []candidate
			for _, plan := range old.Front {
				// A selection of which nothing is left is not an old plan.
				left := carry(plan)
				if score, broken := p.instance.Check(left); len(broken) == 0 && (len(left.Projects) > 0) == (len(plan.Projects) > 0) {
					incumbents = append(incumbents, p.checkedCandidate(nil, score))
				}
			}
			local, err := p.Solve(t.Context(), LocalOptions{WarmStart: old.Front})
			if err != nil {
				t.Fatalf("seed %d: %v", tr.seed, err)
			}
			for way, result := range map[string]v1alpha1.Result{"locally": local, "in pods": p.solveAsPodsDo(t, old.Front)} {
				if complaint := p.fallsBelow(result, incumbents); complaint != "" {
					t.Errorf("seed %d, %s: %s", tr.seed, way, complaint)
				}
			}
			telling = telling || len(incumbents) > 0
		}
		return telling
	})
}

// solveAsPodsDo hands old plans over as bytes, runs each task by itself, and merges the reports.
func (p *Problem) solveAsPodsDo(t *testing.T, old []v1alpha1.Plan) v1alpha1.Result {
	t.Helper()
	packed, err := p.WarmStart(old).MarshalBinary()
	var warm TaskReport
	if err := errors.Join(err, warm.UnmarshalBinary(packed)); err != nil {
		t.Fatal(err)
	}
	p = p.WithIncumbents(warm)
	var reports []ReportedTask
	for _, task := range p.Tasks(1) {
		report, err := p.Search(t.Context(), task, SearchOptions{From: warm})
		if err != nil {
			t.Fatal(err)
		}
		reports = append(reports, ReportedTask{task, report})
	}
	result, _ := p.Merge(reports)
	return result
}

// fallsBelow says how a result breaks the promise of a warm start, if it does.
func (p *Problem) fallsBelow(result v1alpha1.Result, old []candidate) string {
	var points []pareto.Point
	primary := math.Inf(1)
	for _, plan := range result.Front {
		points, primary = append(points, p.objectives.Point(plan.Values)), plan.Values[p.primary]
	}
	if least := leastPrimaryValue(old); least < primary {
		return fmt.Sprintf("an old plan has the primary value %v, and the front %v", least, primary)
	}
	incumbents := pointsOf(withPrimaryValue(old, primary))
	hasRoom := !result.Thinned || len(incumbents)+len(p.objectives) <= p.maxPlans()
	for _, old := range incumbents {
		for k := range min(len(old), p.maxPlans()) {
			if !slices.ContainsFunc(points, func(point pareto.Point) bool { return point[k] <= old[k] }) {
				return fmt.Sprintf("the old plan %v is better than any in %s", old, p.objectives[k].Name)
			}
		}
		if slices.ContainsFunc(points, old.Dominates) {
			return fmt.Sprintf("the old plan %v beats a new one", old)
		}
		if hasRoom && !slices.ContainsFunc(points, func(point pareto.Point) bool { return point.Covers(old) }) {
			return fmt.Sprintf("the old plan %v is lost", old)
		}
	}
	return ""
}

// powersOfTwo is a selection with a plan for each whole cost below 2^projects, of which none dominates another.
func powersOfTwo(t *testing.T, projects int, solver v1alpha1.Solver) *Problem {
	t.Helper()
	selection := &v1alpha1.Selection{Budgets: []float64{1 << 20}, Criteria: []v1alpha1.Criterion{{Name: "gain"}}}
	for i := range projects {
		amount := []float64{float64(int(1) << i)}
		selection.Projects = append(selection.Projects, v1alpha1.Candidate{Name: fmt.Sprint(i), Costs: amount, Benefits: map[v1alpha1.ObjectiveName][]float64{"gain": amount}})
	}
	p, err := Compile("ladder", v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Selection: selection}, Objectives: []v1alpha1.ObjectiveName{"gain", "cost"}, Solver: solver})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func planCosting(cost int) (plan v1alpha1.Plan) {
	for i := 0; cost>>i > 0; i++ {
		if cost>>i&1 == 1 {
			plan.Projects = append(plan.Projects, v1alpha1.PlannedProject{Name: fmt.Sprint(i), Start: new(int32(0))})
		}
	}
	return plan
}

func TestCrowdedOldPlansOutliveAnArchiveThatOverflows(t *testing.T) {
	p := powersOfTwo(t, 12, v1alpha1.Solver{Algorithms: []v1alpha1.Algorithm{{Name: "nsga2"}}, MaxPlans: new(int32(12)), Stop: v1alpha1.Stop{Evaluations: new(int64(3000))}})
	var old []v1alpha1.Plan
	for cost := 2000; cost < 2005; cost++ {
		old = append(old, planCosting(cost))
	}
	var costs []float64
	for _, plan := range p.solveAsPodsDo(t, old).Front {
		costs = append(costs, plan.Values["cost"])
	}
	slices.Sort(costs)
	if at := slices.Index(costs, 2000); len(costs) != 12 || at < 3 || at > 4 || costs[at+4] != 2004 {
		t.Errorf("want 2000 to 2004, and seven more spread to both sides, but got %v", costs)
	}
}

func TestTheOneFeasiblePlanAmongManyOldOnesIsKept(t *testing.T) {
	p := powersOfTwo(t, 12, v1alpha1.Solver{Stop: v1alpha1.Stop{Evaluations: new(int64(1))}})
	p.data.Selection.Budgets[0] = 1000
	p, err := Compile("ladder", v1alpha1.SchedulingProblemSpec{Model: p.data, Objectives: p.objectives.Names(), Solver: p.solver})
	if err != nil {
		t.Fatal(err)
	}
	var old []v1alpha1.Plan
	for cost := 2000; cost < 3000; cost++ {
		old = append(old, planCosting(cost))
	}
	old[1] = planCosting(777)
	result, err := p.Solve(t.Context(), LocalOptions{WarmStart: old})
	if complaint := p.fallsBelow(result, []candidate{{point: pareto.Point{-777, 777}}}); complaint != "" || err != nil {
		t.Error(complaint, err)
	}
}

func TestAFalseIncumbentIsNotShown(t *testing.T) {
	p := powersOfTwo(t, 3, v1alpha1.Solver{})
	warm := p.WarmStart([]v1alpha1.Plan{planCosting(5)})
	warm.Plans[0].Values[0]++
	if result, _ := p.WithIncumbents(warm).Merge(nil); len(result.Front) > 0 {
		t.Errorf("got %v", result.Front)
	}
}

func TestASearchThatLeavesOutOldPlansSaysSo(t *testing.T) {
	const oldPlans = 1500
	var old []v1alpha1.Plan
	for cost := range oldPlans {
		old = append(old, planCosting(1+cost))
	}
	for maxPlans, thinned := range map[int32]bool{600: true, 1000: true, 1400: true, 2000: false} {
		p := powersOfTwo(t, 12, v1alpha1.Solver{MaxPlans: &maxPlans, Stop: v1alpha1.Stop{Evaluations: new(int64(1))}})
		from := p.WarmStart(old)
		from.Evaluations = 1 // the budget is spent, so the search adds no plan
		report, err := p.Search(t.Context(), p.Tasks(1)[0], SearchOptions{From: from})
		if err != nil {
			t.Fatal(err)
		}
		if want := min(oldPlans, int(maxPlans)); len(report.Plans) != want || report.Thinned != thinned {
			t.Errorf("maxPlans %d: got %d plans and thinned %v, want %d and %v", maxPlans, len(report.Plans), report.Thinned, want, thinned)
		}
	}
}

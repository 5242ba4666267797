// Package branchbound finds the whole front of a selection by depth-first branch and
// bound (Land and Doig 1960). It decides one project after another, and prunes a branch
// once the money cannot last, a constraint cannot be kept, or the Lagrangian bounds put
// it outside the search region.
package branchbound

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/lagrangian"
)

// zonesPerNode is how many zones take about as long to look at as the rest of a node.
const zonesPerNode = 12

// level is the decision on one project.
type level struct {
	project int
	choices []choice
	// laterOutlays holds the least that the later levels take from each period's funds.
	laterOutlays []float64
	// limits are those of the constraints, less the least that the later levels add.
	limits []portfolio.Limit

	// The state of the branch once this project is decided.
	reducedCosts pareto.Point
	open         []*zone
	// The accounts before it, since taking a project out again would leave rounding errors.
	before selection.Accounts
}

type choice struct {
	start int
	// reducedCosts holds one for each relaxation.
	reducedCosts []float64
}

type tree struct {
	w      *selection.Workspace
	step   func() bool
	plan   *selection.Plan
	levels []level
	region searchRegion
	// nodes counts those since the last call of step.
	nodes int
	// seenImprovements is the workspace's count of improvements when the region was last updated.
	seenImprovements int64
}

// Search offers or rules out every plan, unless step, which it calls once in as many
// nodes as there are projects, tells it to give up. It reports whether it came to its end.
func Search(w *selection.Workspace, relaxations []*lagrangian.Relaxation, step func() bool) (complete bool) {
	t := &tree{w: w, step: step, plan: w.Values.NewPlan(), levels: newLevels(w, relaxations)}
	t.region = searchRegion{relaxations: relaxations, resolutions: resolutions(w)}
	upperBound := slices.Repeat(pareto.Point{math.Inf(1)}, len(w.Objectives))
	for _, limit := range w.Limits {
		if k := limit.Index; k < len(upperBound) {
			upperBound[k] = limit.Most + t.region.resolutions[k]
		}
	}
	whole := t.region.newZone(upperBound)
	t.region.zones = []*zone{whole}
	t.updateRegion()
	return t.branch(0, make(pareto.Point, len(relaxations)), []*zone{whole})
}

func (t *tree) branch(depth int, reducedCosts pareto.Point, open []*zone) (complete bool) {
	plan := t.plan
	if depth == len(t.levels) {
		point := t.w.Score(plan, 0).Point
		if t.seenImprovements != t.w.Improvements() && t.w.Covers(point) {
			t.seenImprovements = t.w.Improvements()
			t.region.exclude(point)
		}
		return true
	}
	l := &t.levels[depth]
	l.before.CopyFrom(&plan.Accounts)
	first, last := plan.Window(l.project)
	for _, c := range l.choices {
		chosen := c.start != selection.Unchosen
		if chosen && (c.start < first || c.start > last) {
			continue
		}
		if !t.countNode(len(open)) {
			return false
		}
		for r, reducedCost := range c.reducedCosts {
			l.reducedCosts[r] = reducedCosts[r] + reducedCost
		}
		l.open = appendOpen(l.open[:0], open, l.reducedCosts)
		if len(l.open) == 0 {
			continue
		}
		if chosen {
			plan.Add(l.project, c.start)
		}
		if l.leavesRoom(plan) && !t.branch(depth+1, l.reducedCosts, l.open) {
			return false
		}
		if chosen {
			plan.Starts[l.project] = selection.Unchosen
			plan.CopyFrom(&l.before)
		}
	}
	return true
}

// leavesRoom reports whether the later levels might complete a plan within the funds and the constraints.
func (l *level) leavesRoom(plan *selection.Plan) bool {
	for _, limit := range l.limits {
		if sum := plan.Sum[limit.Index]; sum > limit.Most+float64(noise*math.Abs(sum)) {
			return false
		}
	}
	return pareto.Point(l.laterOutlays).Covers(plan.Residual)
}

// countNode counts a node, as several if it has many zones to look at, and reports whether to go on.
func (t *tree) countNode(zones int) bool {
	for t.nodes += 1 + zones/zonesPerNode; t.nodes >= len(t.levels); t.nodes -= len(t.levels) {
		if !t.step() {
			return false
		}
		t.updateRegion()
	}
	return true
}

func (t *tree) updateRegion() {
	if t.seenImprovements != t.w.Improvements() {
		t.seenImprovements = t.w.Improvements()
		for _, point := range t.w.Points() {
			t.region.exclude(point)
		}
	}
}

// newLevels has the required projects first, so that a lack of money shows soon, and then the costliest.
func newLevels(w *selection.Workspace, relaxations []*lagrangian.Relaxation) []level {
	in := w.Instance
	order := in.Predecessors.Sorted(func(j int) float64 {
		if in.Projects[j].Required {
			return math.Inf(-1)
		}
		return -in.Projects[j].TotalCost
	})
	order = slices.DeleteFunc(order, func(j int) bool { return in.Projects[j].StartCount() == 0 })
	levels := make([]level, len(order))
	laterOutlays, later := make([]float64, in.Periods), make([]bool, len(in.Projects))
	limits, earlier := slices.Clone(w.Limits), func(partner int) bool { return !later[partner] }
	for depth, j := range slices.Backward(order) {
		levels[depth] = level{
			project: j, choices: choices(w, j, relaxations), laterOutlays: slices.Clone(laterOutlays), limits: slices.Clone(limits),
			reducedCosts: make(pareto.Point, len(relaxations)),
		}
		for t, outlay := range in.MinOutlays(j, earlier) {
			laterOutlays[t] += outlay
		}
		for i, limit := range limits {
			limits[i].Most -= w.Values.Least(j, limit.Index, earlier)
		}
		later[j] = true
	}
	return levels
}

// choices returns what is worth trying for a project, the least reduced cost first.
func choices(w *selection.Workspace, j int, relaxations []*lagrangian.Relaxation) []choice {
	in := w.Instance
	p := &in.Projects[j]
	// If money keeps and nothing waits for the project, a later start that is as good does no harm.
	mayWait := in.CarryOver && len(p.Partners) == 0 && slices.Min(p.Costs) >= 0 &&
		!slices.ContainsFunc(in.Successors[j], func(later int) bool { return in.Projects[later].StartCount() > 0 })
	var starts []int
	for start := p.LatestStart; start >= p.EarliestStart; start-- {
		if !mayWait || !slices.ContainsFunc(starts, func(later int) bool { return w.Values.Of(j, later).Covers(w.Values.Of(j, start)) }) {
			starts = append(starts, start)
		}
	}
	if !p.Required {
		starts = append(starts, selection.Unchosen)
	}
	choices := make([]choice, len(starts))
	for i, start := range starts {
		choices[i].start = start
		for _, r := range relaxations {
			choices[i].reducedCosts = append(choices[i].reducedCosts, r.ReducedCost(j, start))
		}
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(a.reducedCosts[0], b.reducedCosts[0]) })
	return choices
}

// resolutions returns, for each objective, the least by which two plans' values can differ, or 0.
func resolutions(w *selection.Workspace) (each []float64) {
	terms := map[v1alpha1.ObjectiveName][]float64{}
	for _, project := range w.Instance.Spec.Projects {
		terms[selection.Cost] = append(terms[selection.Cost], project.Costs...)
		for criterion, values := range project.Benefits {
			terms[criterion] = append(terms[criterion], values...)
		}
	}
	for _, synergy := range w.Instance.Spec.Synergies {
		terms[selection.Cost] = append(terms[selection.Cost], synergy.Saving)
	}
	for _, name := range w.Objectives {
		each = append(each, portfolio.Resolution(terms[name]))
	}
	return each
}

// Package genetic runs the genetic algorithms of package search on the multi-mode RCPSP:
// NSGA-II (Deb et al. 2002), a genetic algorithm on a weighted sum, and the hybrid NSGA-II
// of Kucuksayacigil and Ulusoy (2018). "The paper" is theirs, and "the thesis" is the one
// behind it, which has more variants.
package genetic

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/genetic/modes"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// genome is an activity list with a mode assignment (Hartmann 2001), and the choices of
// projects and extra capacity.
type genome struct {
	list    activitylist.List
	modes   modes.Assignment
	choices scheduling.Choices
}

// encoding implements search.Encoding.
type encoding struct {
	operators
	w        *workspace.Workspace
	assigner *modes.Assigner
	// feasible holds the first members' modes, if they are not random.
	feasible []modes.Assignment
	// plan is that of the genome last evaluated.
	plan   *workspace.Plan
	placed []bool
}

// newEncoding returns the encoding for a population, and completes its settings.
func newEncoding(w *workspace.Workspace, o operators, genetics *search.GASettings) *encoding {
	e := &encoding{
		operators: o,
		w:         w,
		assigner:  modes.NewAssigner(w.Instance),
		plan:      w.NewPlan(),
		placed:    make([]bool, len(w.Instance.Activities)),
	}
	if o.preprocess {
		e.assigner.Preprocess(slices.Concat(w.Objectives, w.Constrained))
	}
	if o.firstPopulation == feasibleFirstPopulation {
		list := w.Lists.NewList()
		e.sample(list, w.Rand)
		e.feasible = e.assigner.Feasible(genetics.PopulationSize, list, w.Rand)
	}
	genetics.SingleOffspring = o.crossover == uniform
	return e
}

func (e *encoding) New() *genome {
	return &genome{e.w.Lists.NewList(), slices.Clone(e.plan.Mode), e.w.Instance.NewChoices()}
}

func (e *encoding) Copy(to, from *genome) {
	copy(to.list, from.list)
	copy(to.modes, from.modes)
	to.choices.CopyChoices(&from.choices)
}

func (e *encoding) Evaluate(g *genome) search.Score {
	copy(e.plan.Mode, g.modes)
	e.plan.CopyChoices(&g.choices)
	switch e.scheduler {
	case serial:
		e.w.Forward(g.list, e.plan)
	case inOrder:
		e.w.ForwardInOrder(g.list, e.plan)
	case parallel:
		e.w.ForwardParallel(g.list, e.plan)
	}
	return e.plan.Score
}

// repairModes repairs modes that exceed a non-renewable resource, as far as it can.
func (e *encoding) repairModes(g *genome, rand *search.Rand) {
	switch e.repair {
	case localRepair:
		e.assigner.RepairLocally(g.modes, g.list)
	case extensiveRepair:
		e.assigner.RepairExtensively(g.modes)
	case randomRepair:
		e.w.RepairModes(g.modes, &g.choices, rand)
	}
}

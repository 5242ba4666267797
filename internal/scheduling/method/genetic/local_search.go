package genetic

import (
	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// localSearch looks for better plans near a feasible one. The archive keeps what it finds.
type localSearch interface {
	// improve starts from a genome and its plan. It leaves the genome at which it
	// ended, and may overwrite the plan.
	improve(g *genome, plan *workspace.Plan)
	// cost returns about how many evaluations that takes, erring high.
	cost() int
}

// timing says when a local search runs.
type timing string

const (
	never     timing = "never"
	onArchive timing = "onArchive"
	duringRun timing = "duringRun"
	both      timing = "both"
)

func (t *timing) parameter(name, what string) parameter.Parameter {
	return parameter.Choice(name, t, []timing{never, onArchive, duringRun, both},
		"When "+what+" runs: on the archive at the end, on the population at each plateau, or both")
}

func (h *hybridSearch) addLocalSearch(when timing, local localSearch) {
	if when == onArchive || when == both {
		h.archiveSearches = append(h.archiveSearches, local)
	}
	if when == duringRun || when == both {
		h.plateauSearches = append(h.plateauSearches, local)
	}
}

// The sources count generations and improve the archive afterwards. Under a budget,
// breeding must end in time for that: between these shares of it.
const (
	earliestStop = 0.5
	latestStop   = 0.98
)

// mustStopBreeding reports whether one more generation would leave too little for the archive.
func (h *hybridSearch) mustStopBreeding() bool {
	used := h.w.Meter.Used()
	if len(h.archiveSearches) == 0 || used < earliestStop {
		return false
	}
	needed := 2 * len(h.population.Members()) // children, and those that replace members
	for _, local := range h.archiveSearches {
		needed += local.cost() * len(h.w.Archive.Items())
	}
	left := float64(h.w.Meter.Evaluations()) * (1 - used) / used
	return used >= latestStop || left < float64(needed)
}

func (h *hybridSearch) improveArchive() {
	g := h.New()
	for _, local := range h.archiveSearches {
		for _, plan := range h.copyArchive() {
			h.encode(g, plan.Schedule)
			local.improve(g, plan)
		}
	}
}

// copyArchive returns plans that outlast the changes which improving them brings.
func (h *hybridSearch) copyArchive() []*workspace.Plan {
	plans := make([]*workspace.Plan, len(h.w.Archive.Items()))
	for i, schedule := range h.w.Archive.Items() {
		plans[i] = h.w.NewPlan()
		plans[i].Schedule.CopyFrom(schedule)
		copy(plans[i].Point, h.w.Archive.Points()[i])
		plans[i].SoftViolation = h.w.LeastLateness()
	}
	return plans
}

// improveMembers moves each feasible member to where the local searches take it.
func (h *hybridSearch) improveMembers() {
	for _, local := range h.plateauSearches {
		h.population.Improve(positions(len(h.population.Members())), func(m *member) bool {
			if m.Violation > 0 || h.mustStopBreeding() {
				return false
			}
			h.Evaluate(m.Genome) // Members do not keep their schedules.
			local.improve(m.Genome, h.plan)
			return true
		})
	}
}

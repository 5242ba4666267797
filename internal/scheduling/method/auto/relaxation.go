package auto

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// A resource is taken to need packingFactor times the periods that its work would fill.
	packingFactor = 1.2
	// minStepSize is the least weight of one round in the multipliers of time and of
	// renewable resources.
	minStepSize = 0.01
	// In a late round, the multiplier of a non-renewable resource or a deadline changes by up
	// to minLimitStepSize. It does so in full once its limit is off by the share fullStepAt.
	minLimitStepSize = 0.03
	fullStepAt       = 0.03
	// maxMultiplier keeps the multiplier of a limit that cannot be met from overflowing.
	maxMultiplier = 1e100
)

// relaxation is a Lagrangian heuristic that prices modes. In the relaxed problem activities
// do not wait for resources, and multipliers stand for the constraints. In each round every
// activity chooses a mode by its price. The multipliers then rise for the chain or the
// resource that holds up the plan, and for each limit that is exceeded. Unlike the
// relaxation in package presolve, it gives no bound.
type relaxation struct {
	in            *scheduling.Instance
	rand          *search.Rand
	marginalCosts scheduling.MarginalCosts
	needs         [][]scheduling.RelativeNeed // by mode

	timeMultipliers     []float64 // by activity
	resourceMultipliers []float64 // by resource
	deadlineMultipliers []float64 // by project

	// These describe the present round.
	schedule *scheduling.Schedule
	binding  []scheduling.ActivityID // by activity, the predecessor that decides its start
	use      []float64               // by resource
}

func newRelaxation(in *scheduling.Instance, costs scheduling.MarginalCosts, rand *search.Rand) *relaxation {
	rx := &relaxation{
		in: in, rand: rand, marginalCosts: costs,
		needs:               in.RelativeNeeds(packingFactor),
		timeMultipliers:     make([]float64, len(in.Activities)),
		resourceMultipliers: make([]float64, len(in.Resources)),
		deadlineMultipliers: make([]float64, len(in.Projects)),
		schedule:            in.NewSchedule(),
		binding:             make([]scheduling.ActivityID, len(in.Activities)),
		use:                 make([]float64, len(in.Resources)),
	}
	var money, time float64
	for _, mode := range in.Modes {
		money += math.Abs(mode.Cost)
		time += float64(mode.Duration)
	}
	// The limits' multipliers begin at about an average mode's price, which the first rounds correct.
	typical := (float64(costs.Money*money) + float64((costs.Makespan+slices.Max(costs.Finish))*time)) / float64(len(in.Modes))
	for _, r := range in.NonRenewables {
		rx.resourceMultipliers[r] = typical
	}
	for p := range rx.deadlineMultipliers {
		rx.deadlineMultipliers[p] = typical / float64(in.SerialLength+1)
	}
	return rx
}

// price returns what a mode costs at the present multipliers.
func (rx *relaxation) price(j scheduling.ActivityID, id scheduling.ModeID) float64 {
	mode := &rx.in.Modes[id]
	price := float64(rx.marginalCosts.Money*mode.Cost) + float64(rx.timeMultipliers[j]*float64(mode.Duration))
	for _, need := range rx.needs[id] {
		price += float64(rx.resourceMultipliers[need.Resource] * need.Amount)
	}
	return price
}

// iterate solves the relaxed problem with the modes in its schedule, and updates the
// multipliers. Rounds count from 0.
func (rx *relaxation) iterate(round int) {
	rx.solve()
	stepSize := max(1/float64(round+1), minStepSize)
	limitStepSize := min(0.5, minLimitStepSize+4/float64(round+1))
	adjust := func(multiplier *float64, use float64) {
		*multiplier *= 1 + float64(limitStepSize*max(-1, min(1, (use-1)/fullStepAt)))
		*multiplier = min(*multiplier, maxMultiplier)
	}
	for j := range rx.timeMultipliers {
		rx.timeMultipliers[j] *= 1 - stepSize
	}
	for r, use := range rx.use {
		if rx.in.Resources[r].Renewable {
			rx.resourceMultipliers[r] *= 1 - stepSize
		} else {
			adjust(&rx.resourceMultipliers[r], use)
		}
	}
	rx.raiseBottleneck(0, scheduling.ActivityID(len(rx.in.Activities)), stepSize*rx.marginalCosts.Makespan)
	for p, project := range rx.in.Projects {
		if rx.schedule.LeavesOut(p) {
			continue
		}
		finish, deadline := rx.raiseBottleneck(project.First, project.End, stepSize*(rx.marginalCosts.Finish[p]+rx.deadlineMultipliers[p]))
		adjust(&rx.deadlineMultipliers[p], finish/float64(max(deadline, 1)))
	}
}

// solve starts each activity as early as its links allow, and adds up the needs. Unlike
// temporal.Times.EarliestStart, it draws among the predecessors that tie, so that every
// critical path gets its share of the multipliers.
func (rx *relaxation) solve() {
	s := rx.schedule
	clear(rx.use)
	for _, j := range rx.in.Order {
		if !rx.in.Has(s, j) {
			continue
		}
		mode := rx.in.Modes[s.Mode[j]].ProcessingTime
		start, binding := rx.in.Earliest.Start[j], temporal.NoActivity
		for _, arc := range rx.in.Predecessors[j] {
			allowed := arc.EarliestStart(s.Of(arc.Other), mode)
			if allowed > start || allowed == start && (binding == temporal.NoActivity || rx.rand.Bool()) {
				start, binding = allowed, arc.Other
			}
		}
		s.Set(j, mode.StartingAt(start))
		rx.binding[j] = binding
		for _, need := range rx.needs[s.Mode[j]] {
			rx.use[need.Resource] += need.Amount
		}
	}
}

// raiseBottleneck adds to the multipliers of what holds up some activities: their critical
// path, or their busiest resource. It returns when they finish, and when they must.
func (rx *relaxation) raiseBottleneck(first, end scheduling.ActivityID, amount float64) (finish float64, deadline scheduling.Period) {
	last, busiest := first, temporal.NoResource
	for j := first; j < end; j++ {
		if !rx.in.Has(rx.schedule, j) {
			continue
		}
		if rx.schedule.Finish[j] > rx.schedule.Finish[last] {
			last = j
		}
		for _, need := range rx.in.Modes[rx.schedule.Mode[j]].Holds {
			if rx.use[need.Resource] > finish {
				finish, busiest = rx.use[need.Resource], need.Resource
			}
		}
		deadline = max(deadline, rx.in.Latest.Finish[j])
	}
	chain := float64(rx.schedule.Finish[last])
	if finish > chain {
		rx.resourceMultipliers[busiest] += float64(amount)
		return finish, deadline
	}
	for j := last; j != temporal.NoActivity && rx.in.Has(rx.schedule, j); j = rx.binding[j] {
		rx.timeMultipliers[j] += float64(amount)
	}
	return chain, deadline
}

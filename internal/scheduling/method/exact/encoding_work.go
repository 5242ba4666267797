package exact

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
)

// addWork adds that the resources' work must fit, which the timetable sees only once most activities have their
// places. With modes it also takes a weighted sum of all resources: a surrogate constraint (Glover 1968).
func (e *encoding) addWork() {
	needs, users := e.in.RelativeNeeds(1), make([][]scheduling.ActivityID, len(e.in.Resources))
	var all []scheduling.ActivityID
	for j, a := range e.activities {
		if id := scheduling.ActivityID(j); a.included != lcg.False {
			all = append(all, id)
			for r := range e.in.NeedRanges(e.in.Activities[j].Modes) { // Each resource gets its own entry, so their order does not matter.
				users[r] = append(users[r], id)
			}
		}
	}
	weights := make([]float64, len(e.in.Resources))
	for r, scarce := range scarceResources(e.in) {
		if scarce {
			weights[r] = 1
			e.works = append(e.works, e.weightedWork(weights, needs, users[r]))
			weights[r] = 0
		}
	}
	if multipliers, _ := presolve.WorkMultipliers(e.in); multipliers != nil {
		e.works = append(e.works, e.weightedWork(multipliers, needs, all))
	}
	propagator.NewEnergy(e.solver, e.works)
}

// weightedWork adds up the relative needs of some activities, with a weight for each resource.
func (e *encoding) weightedWork(weights []float64, needs [][]scheduling.RelativeNeed, of []scheduling.ActivityID) (work propagator.Work) {
	add := func(r int, amount float64, renewable, other *float64) {
		if e.in.Resources[r].Renewable {
			*renewable += float64(weights[r] * amount)
		} else {
			*other += float64(weights[r] * amount)
		}
	}
	for r := range weights {
		add(r, 1, &work.PerPeriod, &work.Fixed)
	}
	for _, j := range of {
		a := &e.activities[j]
		task := propagator.Task{Start: a.start, Finish: a.finish}
		for i, m := range e.in.Activities[j].Modes {
			use := propagator.Use{Condition: a.modes[i], Duration: e.in.Modes[m].Duration, Pauses: e.in.Modes[m].Pauses()}
			for _, need := range needs[m] {
				add(need.Resource, need.Amount, &use.PerPeriod, &use.Fixed)
			}
			use.PerPeriod /= float64(max(1, use.Duration))
			task.Uses = append(task.Uses, use)
		}
		if a.included != lcg.True {
			task.Uses = append(task.Uses, propagator.Use{Condition: a.included.Not()})
		}
		work.Tasks = append(work.Tasks, task)
	}
	return work
}

// boundMakespanByWork adds that all the work must fit before the makespan. Unlike the test of
// energetic reasoning, that rules out modes and projects at every node.
func (e *encoding) boundMakespanByWork(makespan propagator.Point) {
	for _, work := range e.works {
		if !slices.ContainsFunc(work.Tasks, func(task propagator.Task) bool { return len(task.Uses) > 1 }) {
			continue // The work is fixed, and presolving has its bound.
		}
		var terms []propagator.Term
		for _, task := range work.Tasks {
			var term propagator.Term
			for _, use := range task.Uses {
				term = append(term, propagator.Constant(use.Condition, use.During(use.Duration)))
			}
			terms = append(terms, term)
		}
		supply := e.ofPoint(lcg.True, makespan, func(end scheduling.Period) float64 { return -work.PerPeriod * float64(end) })
		e.sums.Add(append(terms, propagator.Term{supply}), work.Fixed)
	}
}

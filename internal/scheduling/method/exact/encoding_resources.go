package exact

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// The timetable keeps a cell for each period up to so many in all, and up to this mean duration.
const (
	maxCells        = 1 << 17
	maxMeanDuration = 64
)

func (e *encoding) addRenewables() {
	in := e.in
	resources := make([]propagator.Resource, len(in.Resources))
	e.hired = make([]lcg.View, len(in.Resources))
	for _, r := range in.Hirable {
		e.hired[r] = e.solver.NewVariable(0, int64(in.Resources[r].Extra.Units()))
	}
	for r := range resources {
		resources[r] = propagator.Resource{Resource: &in.Resources[r], Hired: e.hired[r]}
	}
	e.timetable = propagator.NewTimetable(e.solver, resources, e.cells())
	scarce := scarceResources(in)
	for j, a := range e.activities {
		if a.included != lcg.False {
			e.timetable.Add(a.start, a.finish, e.demandsOf(scheduling.ActivityID(j), scarce))
		}
	}
}

// cells returns how many periods the timetable should keep cells for, or 0 if steps serve better.
func (e *encoding) cells() (periods scheduling.Period) {
	for _, a := range e.activities {
		periods = max(periods, a.start.Latest(e.solver)+1, a.finish.Latest(e.solver)+1)
	}
	if int(periods)*len(e.in.Resources) > maxCells || int(e.in.SerialLength) > maxMeanDuration*len(e.activities) {
		return 0
	}
	return periods
}

// scarceResources says, by resource, whether all activities at once could exceed its regular capacity.
func scarceResources(in *scheduling.Instance) []bool {
	most, scarce := make([]scheduling.Amount, len(in.Resources)), make([]bool, len(in.Resources))
	for _, activity := range in.Activities {
		for r, need := range in.NeedRanges(activity.Modes) {
			most[r] += need.Most
		}
	}
	for _, r := range in.Renewables {
		scarce[r] = slices.ContainsFunc(in.Resources[r].Regular, func(step temporal.Step) bool { return step.Amount < most[r] })
	}
	return scarce
}

// demandsOf returns what an activity holds of the scarce resources. Modes that pause on different
// calendars make different demands.
func (e *encoding) demandsOf(j scheduling.ActivityID, scarce []bool) (demands []propagator.Demand) {
	heldOn := func(mode *scheduling.Mode, r int) (amount scheduling.Amount, on *temporal.Calendar) {
		i := slices.IndexFunc(mode.Holds, func(need scheduling.Need) bool { return need.Resource == r })
		if i < 0 {
			return 0, nil
		}
		if mode.Pauses() {
			on = mode.Holds[i].HeldOn(mode.Calendar)
		}
		return mode.Holds[i].Amount, on
	}
	modes := e.in.Activities[j].Modes
	for _, r := range slices.Sorted(maps.Keys(e.in.NeedRanges(modes))) {
		var calendars []*temporal.Calendar
		amounts := map[*temporal.Calendar][]scheduling.Amount{}
		for _, m := range modes {
			if amount, on := heldOn(&e.in.Modes[m], r); amount > 0 && scarce[r] {
				if amounts[on] = append(amounts[on], amount); len(amounts[on]) == 1 {
					calendars = append(calendars, on)
				}
			}
		}
		for _, calendar := range calendars {
			demand := propagator.Demand{Resource: r, Calendar: calendar}
			for _, least := range slices.Compact(slices.Sorted(slices.Values(amounts[calendar]))) {
				demand.Levels = append(demand.Levels, propagator.Level{Amount: least, Condition: e.anyMode(j, func(mode *scheduling.Mode) bool {
					amount, on := heldOn(mode, r)
					return amount >= least && on == calendar
				})})
			}
			demands = append(demands, demand)
		}
	}
	return demands
}

func (e *encoding) addNonRenewables() {
	for _, r := range e.in.NewConsumption().Resources() {
		e.sums.Add(e.forEachActivity(func(j scheduling.ActivityID) propagator.Term {
			return e.constantByMode(j, func(mode *scheduling.Mode) float64 { return float64(scheduling.AmountOf(mode.Consumes, r)) })
		}), float64(e.in.Resources[r].Peak))
	}
}

// forEachActivity returns a term for each activity that a plan can have.
func (e *encoding) forEachActivity(term func(scheduling.ActivityID) propagator.Term) (terms []propagator.Term) {
	for j, a := range e.activities {
		if a.included != lcg.False {
			terms = append(terms, term(scheduling.ActivityID(j)))
		}
	}
	return terms
}

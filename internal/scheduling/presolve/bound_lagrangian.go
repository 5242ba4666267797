package presolve

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
)

const (
	// multiplierUpdates is how often the multipliers are corrected.
	multiplierUpdates = 80
	// A multiplier takes a full step once its resource's use is off by this share.
	fullStepAt = 0.05
)

// lagrangianBound bounds the makespan by the resources' work, given that a mode which spares
// one resource takes more of another. It is a Lagrangian relaxation (Fisher 1981) of the
// capacities, which holds for any multipliers: a plan lasts at least the weighted mean of the
// periods that it fills of each renewable resource, less the weighted share that it leaves of
// the others. Those periods are all open for some mode.
func lagrangianBound(in *scheduling.Instance) scheduling.Period {
	multipliers, bound := WorkMultipliers(in)
	if multipliers == nil {
		return 0
	}
	calendars := calendarSet{}
	for _, activity := range mandatory(in) {
		for _, m := range activity.Modes {
			if mode := &in.Modes[m]; len(mode.Holds) > 0 {
				calendars[mode.Calendar] = true
			}
		}
	}
	return min(finishOf(calendars.union(in), scheduling.Period(math.Ceil(min(bound, float64(in.Horizon))))), in.Horizon)
}

// WorkMultipliers returns, by resource, the weights of the relative needs that give the best such bound, and that
// bound in open periods. They are nil where the busiest resource alone gives as good a bound.
func WorkMultipliers(in *scheduling.Instance) (multipliers []float64, bound float64) {
	if len(in.MultiMode) == 0 || !slices.ContainsFunc(in.Modes, func(m scheduling.Mode) bool { return len(m.Holds) > 0 }) {
		return nil, 0
	}
	l := newLagrangian(in)
	multipliers = slices.Clone(l.multipliers)
	for update := range multiplierUpdates {
		if l.chooseCheapestModes(); l.bound() > bound {
			bound = l.bound()
			copy(multipliers, l.multipliers)
		}
		l.updateMultipliers(4 / float64(update+5))
	}
	return multipliers, bound
}

// lagrangian is the relaxed problem.
type lagrangian struct {
	in    *scheduling.Instance
	needs [][]scheduling.RelativeNeed // by mode
	// Both are by resource. use adds up the relative needs of the cheapest modes.
	multipliers, use []float64
}

// newLagrangian first values each non-renewable resource as much as the busiest renewable one.
func newLagrangian(in *scheduling.Instance) *lagrangian {
	l := &lagrangian{
		in:          in,
		needs:       in.RelativeNeeds(1),
		multipliers: make([]float64, len(in.Resources)),
		use:         make([]float64, len(in.Resources)),
	}
	for _, r := range in.Renewables {
		l.multipliers[r] = 1
	}
	l.chooseCheapestModes()
	busiest, weight := l.renewables()
	for _, r := range in.NonRenewables {
		l.multipliers[r] = busiest * weight
	}
	return l
}

// renewables returns the use of the busiest renewable resource, and the sum of their multipliers.
func (l *lagrangian) renewables() (busiest, weight float64) {
	busiest = 1
	for _, r := range l.in.Renewables {
		busiest = max(busiest, l.use[r])
		weight += l.multipliers[r]
	}
	return busiest, weight
}

// chooseCheapestModes solves the relaxed problem, in which each activity chooses alone.
func (l *lagrangian) chooseCheapestModes() {
	clear(l.use)
	for _, activity := range mandatory(l.in) {
		var cheapest []scheduling.RelativeNeed
		least := math.Inf(1)
		for _, m := range activity.Modes {
			price := 0.0
			for _, need := range l.needs[m] {
				price += float64(l.multipliers[need.Resource] * need.Amount)
			}
			if price < least {
				cheapest, least = l.needs[m], price
			}
		}
		for _, need := range cheapest {
			l.use[need.Resource] += need.Amount
		}
	}
}

func (l *lagrangian) bound() float64 {
	sum := 0.0
	for r, multiplier := range l.multipliers {
		sum += float64(multiplier * l.use[r] * (1 - workTolerance))
		if !l.in.Resources[r].Renewable {
			sum -= float64(multiplier * (1 + workTolerance))
		}
	}
	_, weight := l.renewables()
	return sum / weight
}

// updateMultipliers raises that of a non-renewable resource if it is exceeded, and lowers
// it if not. That of a renewable resource falls the less busy it is than the busiest, and
// those multipliers keep their sum.
func (l *lagrangian) updateMultipliers(stepSize float64) {
	busiest, before := l.renewables()
	for r, use := range l.use {
		if l.in.Resources[r].Renewable {
			use /= busiest
		}
		if change := 1 + float64(stepSize*min(1, math.Abs(use-1)/fullStepAt)); use > 1 {
			l.multipliers[r] *= change
		} else {
			l.multipliers[r] /= change
		}
	}
	_, after := l.renewables()
	for _, r := range l.in.Renewables {
		l.multipliers[r] *= before / after
	}
}

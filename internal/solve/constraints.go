package solve

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// constraint is a valid limit on an objective, in the objective's own sense.
type constraint struct {
	v1alpha1.Objective
	limit float64
}

const constraintsPlace fault.Place = "spec.constraints"

// ValidateLimits records what is wrong with some constraints in any problem.
func ValidateLimits(constraints v1alpha1.Constraints, invalid *fault.Invalid) {
	for _, name := range slices.Sorted(maps.Keys(constraints)) {
		place, given := constraintsPlace.Field(string(name)), constraints[name]
		if given == (v1alpha1.Constraint{}) {
			invalid.Addf(place, "sets no limit; give max if less is better, or min if more is")
		}
		for _, limit := range []*float64{given.Min, given.Max} {
			if limit != nil && (math.IsNaN(*limit) || math.IsInf(*limit, 0)) {
				invalid.Addf(place, "has the limit %v; use a finite number, or remove the constraint", *limit)
			}
		}
	}
}

// compileConstraints validates constraints, and returns them in the order of their names.
func compileConstraints(instance model.Instance, given v1alpha1.Constraints) (constraints []constraint, err error) {
	var invalid fault.Invalid
	ValidateLimits(given, &invalid)
	all := model.ObjectiveSpace(instance.Objectives())
	known := all.Names()
	for _, name := range slices.Sorted(maps.Keys(given)) {
		place, limits := constraintsPlace.Field(string(name)), given[name]
		switch k := slices.Index(known, name); {
		case k < 0:
			invalid.Addf(place, "%v", fault.Unknown("objective", name, known))
		case all[k].Sense == v1alpha1.Minimize && limits.Min != nil:
			invalid.Addf(place.Field("min"), "%s is minimised, so it takes no min; give only a max", name)
		case all[k].Sense == v1alpha1.Maximize && limits.Max != nil:
			invalid.Addf(place.Field("max"), "%s is maximised, so it takes no max; give only a min", name)
		case limits != v1alpha1.Constraint{}:
			constraints = append(constraints, constraint{all[k], *cmp.Or(limits.Min, limits.Max)})
		}
	}
	return constraints, invalid.Err()
}

func (c constraint) String() string {
	if c.Sense == v1alpha1.Maximize {
		return fmt.Sprintf("%s at least %s", c.Name, formatValue(c.limit))
	}
	return fmt.Sprintf("%s at most %s", c.Name, formatValue(c.limit))
}

func formatValue(value float64) string { return strconv.FormatFloat(pareto.Round(value), 'f', -1, 64) }

// minimized returns a value as a point has it: rounded, and negated where more is better.
func (c constraint) minimized(value float64) float64 {
	return model.ObjectiveSpace{c.Objective}.NegateMaximized([]float64{pareto.Round(value)})[0]
}

// admits reports whether a value keeps the constraint, as a search judges that.
func (c constraint) admits(value float64) bool { return c.minimized(value) <= c.minimized(c.limit) }

// isKeptBy also allows for the rounding in which a checker differs from a search.
func (c constraint) isKeptBy(score model.Score) bool {
	return c.admits(score.Values[c.Name]) || score.Agrees(c.Name, c.limit)
}

// searchConstraints returns the constraints in the form that a search takes.
func (p *Problem) searchConstraints() (constraints []model.Constraint) {
	for _, c := range p.constraints {
		constraints = append(constraints, model.Constraint{Objective: c.Name, Limit: c.minimized(c.limit)})
	}
	return constraints
}

// checkConstraints returns an error for each constraint that a plan misses.
func (p *Problem) checkConstraints(score model.Score) (broken []error) {
	for _, c := range p.constraints {
		if !c.isKeptBy(score) {
			broken = append(broken, fmt.Errorf("it misses the constraint %v: its value is %s", c, formatValue(score.Values[c.Name])))
		}
	}
	return broken
}

// refutingBound returns the bound of a constraint's objective, if that shows that no plan keeps the constraint.
func (p *Problem) refutingBound(c constraint) (bound float64, refutes bool) {
	bound, known := p.instance.Bound(c.Name)
	return bound, known && !c.isKeptBy(model.Score{Values: v1alpha1.Values{c.Name: bound}})
}

// RefutedConstraints returns the proof, from bounds, that no plan keeps the constraints, or nil.
// Unlike with [Problem.Infeasible] the tasks still run, to learn how near a plan can come.
func (p *Problem) RefutedConstraints() error {
	if !slices.ContainsFunc(p.constraints, func(c constraint) bool { _, refutes := p.refutingBound(c); return refutes }) {
		return nil
	}
	return errors.New(p.newNearMisses().explain(true))
}

// Values returns a feasible plan's unrounded value of every objective of the model. A result
// holds only those of the chosen objectives, and a constraint may name any.
func (p *Problem) Values(plan v1alpha1.Plan) v1alpha1.Values {
	score, _ := p.instance.Check(plan)
	return score.Values
}

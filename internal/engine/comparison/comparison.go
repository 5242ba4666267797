// Package comparison states the indicators of several fronts in users' terms:
// objectives by name, each in its own sense.
package comparison

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// Front is the values of a result's plans.
type Front struct {
	Name  string
	Plans []v1alpha1.Values
	// Primary names what was minimised before the objectives, if anything was. All plans share its value.
	Primary v1alpha1.ObjectiveName
}

// primaryValue is infinite for a front with no plan.
func (f Front) primaryValue() float64 {
	switch {
	case len(f.Plans) == 0:
		return math.Inf(1)
	case f.Primary == "":
		return 0
	}
	return f.Plans[0][f.Primary]
}

func comparePrimary(a, b Front) int { return cmp.Compare(a.primaryValue(), b.primaryValue()) }

// Comparison is a file format: its fields are promised to users.
type Comparison struct {
	APIVersion string               `json:"apiVersion"`
	Kind       string               `json:"kind"`
	Objectives []v1alpha1.Objective `json:"objectives"`
	// Reference is the point that bounds every hypervolume.
	Reference v1alpha1.Values `json:"reference"`
	// CombinedPlans is the size of the front of all the results together.
	CombinedPlans int        `json:"combinedPlans"`
	Results       []Measures `json:"results"`
}

// Measures are one front's indicators, as package indicator defines them. Those
// that do not exist for a front are left out.
type Measures struct {
	Name                         string          `json:"name"`
	Plans                        int             `json:"plans"`
	UnbeatenPlans                int             `json:"unbeatenPlans"`
	Hypervolume                  float64         `json:"hypervolume"`
	HypervolumeRatio             float64         `json:"hypervolumeRatio"`
	Mean                         v1alpha1.Values `json:"mean,omitempty"`
	MaximumSpread                *float64        `json:"maximumSpread,omitempty"`
	InvertedGenerationalDistance *float64        `json:"invertedGenerationalDistance,omitempty"`
	Distance                     *float64        `json:"distance,omitempty"`
	CoverageError                *float64        `json:"coverageError,omitempty"`
	ErrorRatio                   *float64        `json:"errorRatio,omitempty"`
	Epsilon                      *float64        `json:"epsilon,omitempty"`
	// Covers holds the share of each result's plans that this one matches or beats.
	Covers []float64 `json:"covers"`
}

// Of compares fronts, of which one at least holds a plan. The values in reference
// replace those of the usual reference point. A front with a higher primary value than
// another is beaten whatever its other values, and so measures as an empty one.
func Of(objectives []v1alpha1.Objective, fronts []Front, reference v1alpha1.Values) (Comparison, error) {
	space := model.ObjectiveSpace(objectives)
	points, eligible := make([]indicator.Front, len(fronts)), make([]indicator.Front, len(fronts))
	for i, front := range fronts {
		for _, values := range front.Plans {
			points[i] = append(points[i], space.Point(values))
		}
		if comparePrimary(front, slices.MinFunc(fronts, comparePrimary)) == 0 {
			eligible[i] = points[i]
		}
	}
	set, ok := indicator.NewReferenceSet(eligible...)
	if !ok {
		return Comparison{}, errors.New("no front holds a plan")
	}
	if err := setReferencePoint(&set, space, reference); err != nil {
		return Comparison{}, err
	}

	c := Comparison{
		APIVersion: v1alpha1.GroupVersion.String(), Kind: "Comparison",
		Reference: roundedValues(space, set.Reference), CombinedPlans: len(set.Best),
	}
	for _, objective := range objectives {
		c.Objectives = append(c.Objectives, v1alpha1.Objective{Name: objective.Name, Sense: objective.Sense})
	}
	bestVolume := indicator.Hypervolume(set.Best, set.Reference)
	for i, front := range eligible {
		measures := measure(front, set)
		measures.Name, measures.Plans, measures.Mean = fronts[i].Name, len(points[i]), roundedValues(space, indicator.Mean(points[i]))
		if fronts[i].Primary != "" && measures.Plans > 0 {
			measures.Mean[fronts[i].Primary] = fronts[i].primaryValue()
		}
		volume, ratio := indicator.Hypervolume(front, set.Reference), 0.0
		if bestVolume > 0 {
			ratio = volume / bestVolume
		}
		if math.IsInf(volume, 0) || math.IsNaN(volume+ratio) {
			return Comparison{}, errors.New("the hypervolume is too large to compute; give a nearer point")
		}
		measures.Hypervolume, measures.HypervolumeRatio = pareto.Round(volume), pareto.Round(ratio)
		for other := range points {
			share := indicator.Coverage(points[i], points[other])
			switch order := comparePrimary(fronts[i], fronts[other]); {
			case len(points[other]) == 0:
			case order < 0:
				share = 1
			case order > 0:
				share = 0
			}
			measures.Covers = append(measures.Covers, pareto.Round(share))
		}
		c.Results = append(c.Results, measures)
	}
	return c, nil
}

// roundedValues returns the values of a point as they are printed.
func roundedValues(space model.ObjectiveSpace, point pareto.Point) v1alpha1.Values {
	return space.Values(pareto.AppendRounded(nil, point))
}

// setReferencePoint moves the reference point to the given values. It rounds the point
// as it will be printed, so that giving the printed point again gives the same measures.
func setReferencePoint(set *indicator.ReferenceSet, space model.ObjectiveSpace, given v1alpha1.Values) error {
	names, givenPoint := space.Names(), space.Point(given)
	for _, name := range slices.Sorted(maps.Keys(given)) {
		k := slices.Index(names, name)
		if k < 0 {
			return errors.New(fault.Unknown("objective", name, names).String())
		}
		if pareto.Round(givenPoint[k]) <= set.Ideal[k] {
			return fmt.Errorf("no plan is better than %s=%v; give a value worse than %v", name, given[name], roundedValues(space, set.Ideal)[name])
		}
		set.Reference[k] = givenPoint[k]
	}
	set.Reference = space.Point(roundedValues(space, set.Reference))
	return nil
}

// measure returns the indicators of a front, apart from its size, mean, hypervolume and coverage.
func measure(front indicator.Front, set indicator.ReferenceSet) Measures {
	m := Measures{UnbeatenPlans: indicator.Shared(front, set.Best)}
	if len(front) == 0 {
		return m
	}
	// The spread is scaled by the box from the ideal to the reference point.
	box := make([]float64, len(set.Ideal))
	for k := range box {
		box[k] = set.Reference[k] - set.Ideal[k]
	}
	m.MaximumSpread = new(pareto.Round(indicator.MaximumSpread(front, box)))
	m.InvertedGenerationalDistance = new(pareto.Round(indicator.InvertedGenerationalDistance(front, set.Best, set.Scale)))
	m.Distance = new(pareto.Round(indicator.Distance(front, set.Best, set.Scale)))
	m.CoverageError = new(pareto.Round(indicator.CoverageError(front, set.Best, set.Scale)))
	m.ErrorRatio = new(pareto.Round(indicator.ErrorRatio(front, set.Best)))
	if epsilon, _ := indicator.Epsilon(front, set.Best); epsilon > 0 {
		m.Epsilon = new(pareto.Round(epsilon))
	}
	return m
}

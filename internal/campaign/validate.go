package campaign

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/analysis"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const (
	specPlace       fault.Place = "spec"
	instancesPlace  fault.Place = "spec.instances"
	algorithmsPlace fault.Place = "spec.algorithms"
)

// The schema's limits, which hold on the command line too.
const (
	maxAlgorithms = 64
	maxStops      = 16
	maxGridNames  = 16
	maxGridValues = 1000
)

// validate finds what would fail on any instance. What depends on one, such as the
// name of an objective or a set of weights, fails only that instance's trials.
func (d *definition) validate() error {
	var invalid fault.Invalid
	// The lengths come first, since the checks for repeated items take quadratic time.
	d.validateLengths(&invalid)
	if err := invalid.Err(); err != nil {
		return err
	}
	d.validateInstances(&invalid)
	for i, name := range d.Objectives {
		if slices.Contains(d.Objectives[:i], name) {
			invalid.Addf(specPlace.Field("objectives").Index(i), "%q is named twice", name)
		}
	}
	solve.ValidateLimits(d.Constraints, &invalid)
	for i, algorithm := range d.Algorithms {
		validateAlgorithm(&invalid, algorithmsPlace.Index(i), algorithm)
	}
	for i, stop := range d.Budgets {
		place := specPlace.Field("stops").Index(i)
		solve.ValidateStop(stop, place, &invalid)
		isSame := func(other v1alpha1.Stop) bool { return analysis.SameStop(stop, other) }
		if slices.ContainsFunc(d.Budgets[:i], isSame) {
			invalid.Addf(place, "repeats an earlier stop; remove it")
		}
	}
	checkPositive(&invalid, specPlace.Field("seeds"), &d.Seeds)
	checkPositive(&invalid, specPlace.Field("maxPlans"), d.MaxPlans)
	return invalid.Err()
}

func (d *definition) validateLengths(invalid *fault.Invalid) {
	checkLength(invalid, specPlace.Field("objectives"), len(d.Objectives), solve.MaxObjectives)
	checkLength(invalid, algorithmsPlace, len(d.Algorithms), maxAlgorithms)
	checkLength(invalid, specPlace.Field("stops"), len(d.Budgets), maxStops)
	for i, algorithm := range d.Algorithms {
		grid := algorithmsPlace.Index(i).Field("grid")
		checkLength(invalid, grid, len(algorithm.Grid), maxGridNames)
		for _, name := range slices.Sorted(maps.Keys(algorithm.Grid)) {
			checkLength(invalid, grid.Field(name), len(algorithm.Grid[name]), maxGridValues)
		}
	}
}

func (d *definition) validateInstances(invalid *fault.Invalid) {
	if len(d.Instances) == 0 {
		invalid.Addf(instancesPlace, "there is no instance")
	}
	seen := make(map[string]bool, len(d.Instances))
	for _, instance := range d.Instances {
		if seen[instance.Name] {
			invalid.Addf(instancesPlace, "two instances are named %q, and their rows could not be told apart; rename or remove one", instance.Name)
		}
		seen[instance.Name] = true
	}
}

func validateAlgorithm(invalid *fault.Invalid, place fault.Place, a v1alpha1.CampaignAlgorithm) {
	if !solve.ValidateAlgorithm(a.Name, place.Field("name"), invalid) {
		return
	}
	checkPositive(invalid, place.Field("replicas"), a.Replicas)
	if a.Replicas != nil && *a.Replicas > solve.MaxTasks {
		invalid.Addf(place.Field("replicas"), "is %d, but the most is %d", *a.Replicas, solve.MaxTasks)
	}
	for _, name := range slices.Sorted(maps.Keys(a.Parameters)) {
		solve.ValidateParameter(a.Name, name, a.Parameters[name], place.Field("parameters"), invalid)
	}
	for _, name := range slices.Sorted(maps.Keys(a.Grid)) {
		values, field := a.Grid[name], place.Field("grid").Field(name)
		if len(values) == 0 {
			invalid.Addf(field, "lists no value")
		}
		if _, fixed := a.Parameters[name]; fixed {
			invalid.Addf(field, "is in parameters too; remove it from one")
		}
		for i, value := range values {
			solve.ValidateParameter(a.Name, name, value, place.Field("grid"), invalid)
			if slices.Contains(values[:i], value) {
				invalid.Addf(field, "lists %q twice", value)
			}
		}
	}
	if len(a.Tune) > 0 {
		validateTuning(invalid, place, a)
	}
}

func checkLength(invalid *fault.Invalid, place fault.Place, length, most int) {
	if length > most {
		invalid.Addf(place, "there are %d, but the most is %d", length, most)
	}
}

func checkPositive[Number int | int32](invalid *fault.Invalid, place fault.Place, number *Number) {
	if number != nil && *number < 1 {
		invalid.Addf(place, "is %d; use 1 or more", *number)
	}
}

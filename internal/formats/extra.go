package formats

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	extraPlace fault.Place = "--extra"
	// maxExtra is the largest amount or percentage.
	maxExtra = 1_000_000
)

func checkExtra(faults *fault.Invalid, options v1alpha1.ExtraOptions) {
	given := map[string]bool{}
	for _, option := range options {
		switch amount := cmp.Or(option.Capacity, option.Percent); {
		case option.Capacity != 0 && option.Percent != 0:
			faults.Addf(extraPlace, "give a capacity or a percentage, not both")
		case !(0 <= amount && amount <= maxExtra), planner.RoundAmount(amount) != amount:
			faults.Addf(extraPlace, "an amount is from 0 to %d with up to four decimals, not %v", maxExtra, amount)
		case given[option.Resource] && option.Resource == "":
			faults.Addf(extraPlace, "two amounts are for every resource; name the resource of one")
		case given[option.Resource]:
			faults.Addf(extraPlace, "%q has two amounts; give it one", option.Resource)
		}
		given[option.Resource] = true
	}
}

// addExtra gives a problem's resources the extra capacity of some options that have passed checkExtra.
func addExtra(spec *v1alpha1.SchedulingProblemSpec, options v1alpha1.ExtraOptions) error {
	// A file's own objectives were chosen without this capacity, and might hire all of it.
	spec.Objectives = withObjective(spec.Objectives, "extraCapacity")
	model := spec.Scheduling
	switch {
	case spec.Source != nil:
		// The model is read from there later.
		spec.Source.Options.Extra = &options
		return nil
	case model == nil:
		return fault.At(extraPlace, "only a schedule has resources to hire")
	}
	var faults fault.Invalid
	chosen := make([]*v1alpha1.ExtraOption, len(model.Resources))
	for i, option := range options {
		for _, r := range resourcesOf(option, model, &faults) {
			if chosen[r] == nil || option.Resource != "" {
				chosen[r] = &options[i]
			}
		}
	}
	for r, option := range chosen {
		if option != nil {
			setExtra(&model.Resources[r], *option)
		}
	}
	if hasSoftDeadlines(model) {
		spec.Objectives = withObjective(spec.Objectives, "lateness")
	}
	return faults.Err()
}

// resourcesOf returns the indices of the resources that an option is for.
func resourcesOf(option v1alpha1.ExtraOption, model *v1alpha1.Scheduling, faults *fault.Invalid) (indices []int) {
	if option.Resource == "" {
		if indices = neededRenewables(model); indices == nil {
			faults.Addf(extraPlace, "no activity needs a renewable resource, so there is nothing to hire")
		}
		return indices
	}
	var names []string
	for _, resource := range model.Resources {
		names = append(names, resource.Name)
	}
	r := slices.Index(names, option.Resource)
	if r < 0 {
		r = slices.Index(names, strings.TrimSpace(option.Resource))
	}
	switch {
	case r < 0:
		faults.Addf(extraPlace, "%s", fault.Unknown("resource", option.Resource, names))
	case model.Resources[r].Kind == v1alpha1.NonRenewable:
		faults.Addf(extraPlace, "%q is a material, and only a renewable resource can be hired; raise its capacity in the file", names[r])
	default:
		return []int{r}
	}
	return nil
}

// neededRenewables passes over the rest of a company's resources, which a planner's file often lists.
func neededRenewables(model *v1alpha1.Scheduling) (indices []int) {
	needed := map[string]bool{}
	for _, project := range model.Projects {
		for j := range project.Activities {
			activity := &project.Activities[j]
			for _, mode := range append([]v1alpha1.Mode{{Needs: activity.Needs}}, activity.Modes...) {
				for name, need := range mode.Needs {
					needed[name] = needed[name] || need > 0
				}
			}
		}
	}
	for r, resource := range model.Resources {
		if needed[resource.Name] && resource.Kind != v1alpha1.NonRenewable {
			indices = append(indices, r)
		}
	}
	return indices
}

func setExtra(resource *v1alpha1.Resource, option v1alpha1.ExtraOption) {
	const whole = 100
	extra := ptr.Deref(resource.Extra, v1alpha1.ExtraCapacity{})
	extra.Capacity = cmp.Or(option.Capacity, math.Ceil(temporal.ToAmount(resource.Capacity*option.Percent/whole).Float()))
	resource.Extra = nil
	if extra.Capacity > 0 {
		resource.Extra = &extra
	}
}

func hasSoftDeadlines(model *v1alpha1.Scheduling) bool {
	return slices.ContainsFunc(model.Projects, func(p v1alpha1.Project) bool {
		return slices.ContainsFunc(p.Activities, func(a v1alpha1.Activity) bool { return a.SoftDeadline != nil })
	})
}

// withObjective adds to the objectives that a file names. If it names none, the model's default applies.
func withObjective(objectives []v1alpha1.ObjectiveName, name v1alpha1.ObjectiveName) []v1alpha1.ObjectiveName {
	if len(objectives) == 0 || slices.Contains(objectives, name) {
		return objectives
	}
	return append(objectives, name)
}

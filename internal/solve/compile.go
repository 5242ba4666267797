package solve

import (
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// MaxObjectives is the most that a problem may have.
const MaxObjectives = 6

const (
	specPlace   fault.Place = "spec"
	solverPlace fault.Place = "spec.solver"
)

// Problem is a valid problem with valid settings. It is safe for concurrent use.
type Problem struct {
	name       string
	data       v1alpha1.Model
	solver     v1alpha1.Solver
	model      *model.Model
	instance   model.Instance
	objectives model.ObjectiveSpace
	// primary is minimised before the objectives, and is not one of them. It may be empty.
	primary v1alpha1.ObjectiveName
	// constraints are the valid form of givenConstraints.
	constraints      []constraint
	givenConstraints v1alpha1.Constraints
	// namedTasks holds the tasks of the algorithms that the settings name.
	namedTasks []v1alpha1.Task
	// incumbents holds the plans of a warm start that no front may fall below.
	incumbents []candidate
}

// Size says how large a problem is.
type Size = model.Size

// Compile validates a problem's model, objectives, constraints and settings, and keeps pointers
// into spec. The caller has put the content of any source into spec.Model. The
// error is a *fault.Invalid.
func Compile(name string, spec v1alpha1.SchedulingProblemSpec) (*Problem, error) {
	m, err := modelOf(spec.Model)
	if err != nil {
		return nil, err
	}
	instance, err := m.Compile(spec.Model)
	if err != nil {
		return nil, err
	}
	objectives, err := chooseObjectives(instance, spec.Objectives)
	if err != nil {
		return nil, err
	}
	constraints, err := compileConstraints(instance, spec.Constraints)
	if err != nil {
		return nil, err
	}
	p := &Problem{
		name: name, data: spec.Model, model: m, instance: instance,
		objectives: objectives, primary: primaryObjective(instance, objectives),
		constraints: constraints, givenConstraints: spec.Constraints,
	}
	return p.WithSolver(spec.Solver)
}

// WithSolver returns the same problem with other settings, and compiles nothing again.
// The error is a *fault.Invalid.
func (p *Problem) WithSolver(solver v1alpha1.Solver) (*Problem, error) {
	other := *p
	other.solver = solver
	other.namedTasks = nil
	var invalid fault.Invalid
	other.readSettings(&invalid)
	if err := invalid.Err(); err != nil {
		return nil, err
	}
	return &other, nil
}

// chooseObjectives returns the named objectives of an instance, or its default ones.
func chooseObjectives(instance model.Instance, names []v1alpha1.ObjectiveName) (chosen model.ObjectiveSpace, err error) {
	place := specPlace.Field("objectives")
	if len(names) == 0 {
		names = instance.DefaultObjectives()
	}
	if len(names) > MaxObjectives {
		return nil, fault.At(place, "there are %d objectives, but the most is %d; name those that count here", len(names), MaxObjectives)
	}
	var invalid fault.Invalid
	all := model.ObjectiveSpace(instance.Objectives())
	known := all.Names()
	for i, name := range names {
		switch k := slices.Index(known, name); {
		case k < 0:
			invalid.Addf(place.Index(i), "%v", fault.Unknown("objective", name, known))
		case slices.Contains(names[:i], name):
			invalid.Addf(place.Index(i), "%q is named twice", name)
		default:
			chosen = append(chosen, all[k])
		}
	}
	return chosen, invalid.Err()
}

// Objectives returns the chosen objectives, with the bounds that are known.
func (p *Problem) Objectives() []v1alpha1.Objective {
	objectives := slices.Clone(p.objectives)
	for k, objective := range objectives {
		if bound, known := p.instance.Bound(objective.Name); known {
			objectives[k].Bound = &bound
		}
	}
	return objectives
}

// measuredObjectives names the chosen objectives, and then the others that are constrained.
func (p *Problem) measuredObjectives() []v1alpha1.ObjectiveName {
	names := p.objectives.Names()
	for _, c := range p.constraints {
		if !slices.Contains(names, c.Name) {
			names = append(names, c.Name)
		}
	}
	return names
}

// Size returns how large the problem is.
func (p *Problem) Size() Size { return p.instance.Size() }

// Infeasible returns the proof that no plan exists, or nil. With a proof no task need run.
func (p *Problem) Infeasible() error { return p.instance.Infeasible() }

// Warnings describes what is valid, but is likely not what the user meant.
func (p *Problem) Warnings() (warnings []string) {
	if instance, ok := p.instance.(model.DegenerateObjectives); ok {
		for _, name := range p.measuredObjectives() {
			if fields, degenerate := instance.MissingFields(name); degenerate {
				warnings = append(warnings, fmt.Sprintf("%s is the same in every plan, since the problem gives no %s", name, fields))
			}
		}
	}
	if instance, ok := p.instance.(model.Warner); ok {
		warnings = append(warnings, instance.Warnings()...)
	}
	countsGenerations := func(task v1alpha1.Task) bool {
		return task.Parameters["generations"] != "" || task.Parameters["generationsPerActivity"] != ""
	}
	if p.solver.Stop == (v1alpha1.Stop{}) && slices.ContainsFunc(p.namedTasks, countsGenerations) {
		warnings = append(warnings, fmt.Sprintf("the default limit of %v ends a task even before its generations are done; set a longer time to be sure of them", DefaultTime))
	}
	return warnings
}

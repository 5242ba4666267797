package model

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// Auto is the algorithm that every model has, and that runs when none is named.
const Auto v1alpha1.AlgorithmName = "auto"

// Algorithm is an entry in a model's table of algorithms.
type Algorithm struct {
	Name              v1alpha1.AlgorithmName
	ObjectiveHandling ObjectiveHandling
	// Proves is true if it has an exact search. No other algorithm's claim of a proof is believed.
	Proves bool
	New    func() Method
	// Memory returns the most bytes that a search holds beside the problem's Footprint.
	Memory          func(MemorySpec) int
	Summary, Source string
}

// ObjectiveHandling says how an algorithm treats the objectives.
type ObjectiveHandling int

// The ways to treat the objectives.
const (
	// WholeFront searches for the Pareto front in one task.
	WholeFront ObjectiveHandling = iota
	// WeightedSum runs as one task for each weight set.
	WeightedSum
	// OneObjective refuses a problem that has more than one.
	OneObjective
)

// Method is an algorithm with the settings of one task.
type Method struct {
	// Parameters are bound to the settings, which hold their defaults until they are set.
	Parameters []parameter.Parameter
	// Search runs until the meter stops, or a parameter that the user set says so.
	Search func(Workspace)
}

// NewMethod returns a method that searches in its own model's kind of workspace.
func NewMethod[Own Workspace](parameters []parameter.Parameter, searchIn func(Own)) Method {
	return Method{parameters, func(w Workspace) { searchIn(w.(Own)) }}
}

// Bind is NewMethod for a method whose settings and search are a type of their own.
func Bind[Own Workspace, M interface {
	Parameters() []parameter.Parameter
	Search(Own)
}](newMethod func() M) func() Method {
	return func() Method {
		method := newMethod()
		return NewMethod(method.Parameters(), method.Search)
	}
}

// SearchSpec describes the search that a workspace is made for.
type SearchSpec struct {
	Objectives []v1alpha1.ObjectiveName
	// Constraints admit a plan to the front, and steer the search. They may name any objective.
	Constraints []Constraint
	// Weights has a weight for each objective, for a WeightedSum algorithm.
	Weights []float64
	// From holds the plans of a warm start, which Decode accepts but which may break
	// rules. The workspace keeps those that break none, so that no method can lose them.
	From  []Decisions
	Meter *search.Meter
	Rand  *search.Rand
	// ArchiveSize is how many plans of a larger front the workspace keeps at least.
	ArchiveSize int
}

// Workspace is where a method searches, and what remembers the best plans.
type Workspace interface {
	// Front may be called whenever the meter ticks. It is valid until the search goes on.
	Front() Front
}

// Front holds the plans that nothing found so far dominates. Where there is a primary objective,
// which is no part of the points, all of them have the least value of it that was found.
type Front struct {
	// Points are rounded, and negated where more is better.
	Points []pareto.Point
	// Decisions returns the plan of a point, by its index.
	Decisions func(int) Decisions
	// NearMisses keep every rule of the model, and come nearest to keeping the constraints. They
	// count only while there is no point.
	NearMisses []Decisions
	// Thinned is true if plans were dropped for want of room.
	Thinned bool
	// Proved is true if no plan dominates any of these or has a lower primary value, and none but the
	// dropped ones could join them. An empty front that is proved means that no plan exists.
	Proved bool
	// Bounds, if set, has for each objective a value that no plan beats which keeps the constraints and has
	// no greater primary value than these. They are in the terms of a point, and −∞ where none is known.
	Bounds pareto.Point
	// PrimaryBound is the same for the primary objective, which is never negative.
	PrimaryBound float64
}

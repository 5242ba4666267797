// Package model says what package solve needs from each kind of problem, so that
// solve and the controllers need not know one model from another.
package model

import (
	"math"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Name is a model's field in a manifest, such as scheduling.
type Name string

// Model is a kind of problem, with the algorithms that solve it.
type Model struct {
	Name Name
	// In reports whether a manifest holds a problem of this model.
	In func(v1alpha1.Model) bool
	// Compile validates that problem. The error is a *fault.Invalid.
	Compile func(v1alpha1.Model) (Instance, error)
	// WithoutDefaults, if set, undoes [ExplicitDefaults.WithDefaults].
	WithoutDefaults func(v1alpha1.Model) v1alpha1.Model
	Algorithms      []Algorithm
}

// Instance is a valid problem of some model. It is safe for concurrent use.
type Instance interface {
	Size() Size
	// Footprint estimates the memory that the problem takes in a search for so many objectives.
	Footprint(objectives int) Footprint
	// Objectives returns every objective that the problem offers, without bounds.
	Objectives() []v1alpha1.Objective
	DefaultObjectives() []v1alpha1.ObjectiveName
	// Bound returns a rounded value of an objective that no plan beats, if it knows one.
	Bound(v1alpha1.ObjectiveName) (bound float64, known bool)
	// Infeasible returns the proof that no plan exists, or nil. With a proof nothing is searched.
	Infeasible() error
	// InfeasibilityAdvice says what to change if a search finds no plan, as in "raise the budgets".
	InfeasibilityAdvice() string

	// Decode returns the plan that some decisions stand for. It does not trust them.
	Decode(Decisions) (v1alpha1.Plan, error)
	// Nearest returns the decisions that come closest to a plan of any revision of the
	// problem. It matches by name, and is false if no name matches.
	Nearest(v1alpha1.Plan) (decisions Decisions, related bool)
	// Check is the plain checker. It returns a plan's score, or the rules that it breaks.
	Check(v1alpha1.Plan) (Score, []error)

	NewWorkspace(SearchSpec) Workspace
}

// DegenerateObjectives is an Instance whose data may give an objective nothing to measure.
type DegenerateObjectives interface {
	// MissingFields names the fields that an objective depends on, if the problem gives none of them.
	MissingFields(v1alpha1.ObjectiveName) (fields string, degenerate bool)
}

// Warner is an Instance that may have more to say of its data than that it is valid.
type Warner interface {
	// Warnings describes what is likely not what the user meant.
	Warnings() []string
}

// Lexicographic is an Instance that may have a primary objective: one that is minimised before
// any of the chosen objectives counts. If it is chosen itself, it counts like the others.
type Lexicographic interface {
	// PrimaryObjective names that objective, or is empty if the problem has none.
	PrimaryObjective() v1alpha1.ObjectiveName
	// PrimaryValue returns its rounded value in a plan, or the error of Decode. It checks no
	// rule, and so is much quicker than Check.
	PrimaryValue(Decisions) (float64, error)
}

// ExplicitDefaults is an Instance with defaults that the reader of a result could not work out.
type ExplicitDefaults interface {
	// WithDefaults returns the problem with those defaults written in, which compiles to the
	// same instance. It leaves the manifest as it is.
	WithDefaults() v1alpha1.Model
}

// Size says how large a problem is. What a model lacks is 0.
type Size struct{ Projects, OptionalProjects, Activities, Modes, Links, Resources, Periods int }

// Decisions are a plan in compact form, which only its model can decode. Small whole
// numbers that are not negative take the least space in a task report.
type Decisions []float64

// Integer returns a decision if it is a whole number from 0 to most.
func (d Decisions) Integer(i, most int) (number int, valid bool) {
	if 0 <= d[i] && d[i] <= float64(most) && d[i] == math.Trunc(d[i]) {
		return int(d[i]), true
	}
	return 0, false
}

// Score holds a plan's true values.
type Score struct {
	// Values has every objective, unrounded.
	Values v1alpha1.Values
	// Noise bounds the rounding error of a value that is a small sum of large terms.
	Noise v1alpha1.Values
}

// Agrees reports whether a claimed value is the true one, but for rounding.
func (s Score) Agrees(objective v1alpha1.ObjectiveName, claimed float64) bool {
	truth := s.Values[objective]
	return math.Abs(claimed-truth) <= Tolerance(truth)+s.Noise[objective]
}

// Tolerance is how far rounding may take a claimed value from the true one, apart from a score's noise.
func Tolerance(truth float64) float64 { return 1e-6 + math.Abs(truth)/1e9 }

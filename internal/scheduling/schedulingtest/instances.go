package schedulingtest

import (
	"iter"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
)

// Sample is a random problem with its instance.
type Sample struct {
	Seed int64
	Spec *v1alpha1.Scheduling
	*scheduling.Instance
}

// Samples yields count random problems that presolving does not prove infeasible.
func Samples(tb testing.TB, shape Shape, count int) iter.Seq[Sample] {
	return func(yield func(Sample) bool) {
		for seed := int64(0); count > 0; seed++ {
			spec := Random(seed, shape)
			in, err := scheduling.Compile(spec)
			if err != nil {
				tb.Fatalf("seed %d: %v", seed, err)
			}
			if presolve.Apply(in) != nil {
				continue
			}
			if len(spec.Calendars) > 0 {
				spec.Horizon = &in.Horizon // As in a result, since the checker knows no default for calendars.
			}
			count--
			if !yield(Sample{seed, spec, in}) {
				return
			}
		}
	}
}

// Compile returns the presolved instance of a problem that must be valid, and must not be
// proved infeasible.
func Compile(tb testing.TB, spec *v1alpha1.Scheduling) *scheduling.Instance {
	tb.Helper()
	in, err := scheduling.Compile(spec)
	if err == nil {
		err = presolve.Apply(in)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return in
}

// Parse reads the YAML of a scheduling problem.
func Parse(tb testing.TB, text string) *v1alpha1.Scheduling {
	tb.Helper()
	spec := &v1alpha1.Scheduling{}
	if err := yaml.UnmarshalStrict([]byte(text), spec); err != nil {
		tb.Fatal(err)
	}
	return spec
}

// RandomChoices leaves out about a third of the optional projects, and allows any extra units.
func RandomChoices(in *scheduling.Instance, rand *search.Rand) scheduling.Choices {
	choices := in.NewChoices()
	for _, p := range in.Optional {
		in.SetLeftOut(&choices, p, rand.Chance(0.35))
	}
	for _, r := range in.Hirable {
		choices.Extra[r] = rand.IntN(choices.Extra[r] + 1)
	}
	return choices
}

package cli

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// solverFlags replace the objectives, the constraints and the solver settings of a manifest. The engine
// validates their values, as it does the manifest's.
type solverFlags struct {
	objectives  []string
	constraints []string
	algorithms  []string
	parameters  []string
	replicas    int32
	seed        int64
	time        time.Duration
	evaluations int64
	maxPlans    int32
	preference  []string
	prices      []string
}

func (f *solverFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringSliceVar(&f.objectives, "objectives", nil, "one to six objectives, as in `makespan,npv`")
	addConstraintFlag(flags, &f.constraints)
	flags.StringSliceVar(&f.algorithms, "algorithm", nil, "the `name` of an algorithm to run; repeat it to run several")
	flags.StringArrayVar(&f.parameters, "set", nil, "a parameter, as `key=value` or algorithm.key=value; repeatable")
	flags.Int32Var(&f.replicas, "replicas", 0, "run each algorithm `N` times, with other random choices")
	flags.Int64Var(&f.seed, "seed", 0, "the `number` that fixes the random choices")
	flags.DurationVar(&f.time, "time", 0, "how long each task searches, such as 30s")
	flags.Int64Var(&f.evaluations, "evaluations", 0, "stop each task after `N` evaluations; with no --time, for the same front on any machine")
	flags.Int32Var(&f.maxPlans, "max-plans", 0, "thin a larger front to `N` plans")
	flags.StringSliceVar(&f.preference, "preference", nil, "weights that pick the recommended plan, as in `npv=0.7,makespan=0.3`")
	flags.StringSliceVar(&f.prices, "prices", nil, "what a unit of each objective is worth, to pick the recommended plan, as in `makespan=1800,cost=1`")
	completeWith(cmd, "algorithm", algorithmNames())
}

// solverFields are the fields that each flag sets. The first match holds.
var solverFields = []flagField{
	{"objectives", regexp.MustCompile(`^spec\.objectives`)},
	{"constraint", regexp.MustCompile(`^spec\.constraints`)},
	{"set", regexp.MustCompile(`^spec\.solver\.algorithms\[\d+\]\.parameters`)},
	{"replicas", regexp.MustCompile(`^spec\.solver\.algorithms(\[\d+\]\.replicas|$)`)},
	{"algorithm", regexp.MustCompile(`^spec\.solver\.algorithms`)},
	{"time", regexp.MustCompile(`^spec\.solver\.stop\.time`)},
	{"evaluations", regexp.MustCompile(`^spec\.solver\.stop\.evaluations`)},
	{"max-plans", regexp.MustCompile(`^spec\.solver\.maxPlans`)},
	{"preference", regexp.MustCompile(`^spec\.solver\.preference`)},
	{"prices", regexp.MustCompile(`^spec\.solver\.prices`)},
}

func (f *solverFlags) apply(flags *pflag.FlagSet, spec *v1alpha1.SchedulingProblemSpec) error {
	solver := &spec.Solver
	if flags.Changed("objectives") {
		spec.Objectives = trimAll[v1alpha1.ObjectiveName](f.objectives)
		isIdle := func(name v1alpha1.ObjectiveName, factor float64) bool {
			return factor == 0 || !slices.Contains(spec.Objectives, name)
		}
		maps.DeleteFunc(solver.Preference, isIdle)
		maps.DeleteFunc(solver.Prices, isIdle)
	}
	if flags.Changed("seed") {
		solver.Seed = &f.seed
	}
	if flags.Changed("max-plans") {
		solver.MaxPlans = &f.maxPlans
	}
	f.applyStop(flags, &solver.Stop)
	return cmp.Or(applyConstraints(f.constraints, &spec.Constraints), f.applyRecommendation(solver), f.applyAlgorithms(flags, spec.Model, solver))
}

// applyRecommendation replaces both the preference and the prices if a flag gives either.
func (f *solverFlags) applyRecommendation(solver *v1alpha1.Solver) (err error) {
	if len(f.preference)+len(f.prices) == 0 {
		return nil
	}
	if solver.Preference, err = parseByObjective("--preference", "weight", f.preference); err != nil {
		return err
	}
	solver.Prices, err = parseByObjective("--prices", "price", f.prices)
	return err
}

// applyStop replaces the whole budget: a time left over from the manifest would
// cut an evaluation budget short, and the front would depend on the machine.
func (f *solverFlags) applyStop(flags *pflag.FlagSet, stop *v1alpha1.Stop) {
	var given v1alpha1.Stop
	if flags.Changed("time") {
		given.Time = &metav1.Duration{Duration: f.time}
	}
	if flags.Changed("evaluations") {
		given.Evaluations = &f.evaluations
	}
	if given != (v1alpha1.Stop{}) {
		*stop = given
	}
}

func (f *solverFlags) applyAlgorithms(flags *pflag.FlagSet, model v1alpha1.Model, solver *v1alpha1.Solver) error {
	nameOf := func(a *v1alpha1.Algorithm) *v1alpha1.AlgorithmName { return &a.Name }
	if len(f.algorithms) > 0 {
		solver.Algorithms = pickAlgorithms(solver.Algorithms, nameOf, f.algorithms)
	}
	if len(solver.Algorithms) == 0 && (flags.Changed("replicas") || len(f.parameters) > 0) {
		solver.Algorithms = []v1alpha1.Algorithm{{Name: solve.DefaultAlgorithm}}
	}
	if flags.Changed("replicas") {
		for i := range solver.Algorithms {
			solver.Algorithms[i].Replicas = &f.replicas
		}
	}
	return setFlag.apply(f.parameters, solver.Algorithms, nameOf, solve.ModelName(model))
}

var setFlag = settingFlag[v1alpha1.Algorithm]{"--set", "populationSize=200", putParameter}

func putParameter(a *v1alpha1.Algorithm, key, value string) error {
	put(&a.Parameters, key, v1alpha1.ParameterValue(value))
	return nil
}

package cli

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// experimentFlags replace fields of a campaign, which validates them as it does its own.
type experimentFlags struct {
	objectives, algorithms []string
	constraints            []string
	parameters, grid, tune []string
	seeds, maxPlans        int32
	times                  []time.Duration
	evaluations            []int64
}

func (f *experimentFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringSliceVar(&f.objectives, "objectives", nil, "one to six objectives, as in `makespan,npv`")
	addConstraintFlag(flags, &f.constraints)
	flags.StringSliceVar(&f.algorithms, "algorithm", nil, "the `name` of an algorithm to run; repeat it to compare several")
	flags.StringArrayVar(&f.parameters, "set", nil, "a parameter, as `key=value` or algorithm.key=value; repeatable")
	flags.StringArrayVar(&f.grid, "grid", nil, "a parameter's values to try, as `key=50,100`; repeatable")
	flags.StringArrayVar(&f.tune, "tune", nil, "a parameter's range to tune, as `key=0.1:0.9`; repeatable")
	flags.Int32Var(&f.seeds, "seeds", 0, "repeat each run with the seeds 1 to `N`")
	flags.DurationSliceVar(&f.times, "time", nil, "the `time` of each run, such as 2s; or several, as in 1s,10s")
	flags.Int64SliceVar(&f.evaluations, "evaluations", nil, "stop each run after `N` evaluations; or several, as in 1000,5000")
	flags.Int32Var(&f.maxPlans, "max-plans", 0, "thin a larger front to `N` plans")
	completeWith(cmd, "algorithm", algorithmNames())
}

// experimentFields are the fields that each flag sets. The first match holds.
var experimentFields = []flagField{
	{"objectives", regexp.MustCompile(`^spec\.objectives`)},
	{"constraint", regexp.MustCompile(`^spec\.constraints`)},
	{"set", regexp.MustCompile(`^spec\.algorithms\[\d+\]\.parameters`)},
	{"grid", regexp.MustCompile(`^spec\.algorithms\[\d+\](\.grid|$)`)},
	{"tune", regexp.MustCompile(`^spec\.algorithms\[\d+\](\.tune|$)`)},
	{"algorithm", regexp.MustCompile(`^spec\.algorithms\[\d+\]\.name`)},
	{"time", regexp.MustCompile(`^spec\.stops(\[\d+\](\.time)?)?$`)},
	{"evaluations", regexp.MustCompile(`^spec\.stops`)},
	{"seeds", regexp.MustCompile(`^spec\.seeds`)},
	{"max-plans", regexp.MustCompile(`^spec\.maxPlans`)},
}

func (f *experimentFlags) apply(flags *pflag.FlagSet, e *v1alpha1.Experiment) error {
	if flags.Changed("objectives") {
		e.Objectives = trimAll[v1alpha1.ObjectiveName](f.objectives)
	}
	if flags.Changed("seeds") {
		e.Seeds = &f.seeds
	}
	if flags.Changed("max-plans") {
		e.MaxPlans = &f.maxPlans
	}
	if len(f.times) > 1 && len(f.evaluations) > 1 {
		return fault.At("--time", "give several times or several counts of evaluations, not both; a campaign's stops can hold any mix")
	}
	if stops := f.stops(); len(stops) > 0 {
		e.Stops = stops
	}
	nameOf := func(a *v1alpha1.CampaignAlgorithm) *v1alpha1.AlgorithmName { return &a.Name }
	if len(f.algorithms) > 0 {
		e.Algorithms = pickAlgorithms(e.Algorithms, nameOf, f.algorithms)
	}
	if len(e.Algorithms) == 0 {
		e.Algorithms = []v1alpha1.CampaignAlgorithm{{Algorithm: v1alpha1.Algorithm{Name: solve.DefaultAlgorithm}}}
	}
	return cmp.Or(
		applyConstraints(f.constraints, &e.Constraints),
		fixedFlag.apply(f.parameters, e.Algorithms, nameOf, ""),
		gridFlag.apply(f.grid, e.Algorithms, nameOf, ""),
		tuneFlag.apply(f.tune, e.Algorithms, nameOf, ""))
}

// stops joins a lone time to each count of evaluations, or the other way round.
func (f *experimentFlags) stops() []v1alpha1.Stop {
	stops := make([]v1alpha1.Stop, max(len(f.times), len(f.evaluations)))
	for i := range stops {
		if len(f.times) > 0 {
			stops[i].Time = &metav1.Duration{Duration: f.times[i%len(f.times)]}
		}
		if len(f.evaluations) > 0 {
			stops[i].Evaluations = &f.evaluations[i%len(f.evaluations)]
		}
	}
	return stops
}

var (
	fixedFlag = settingFlag[v1alpha1.CampaignAlgorithm]{setFlag.name, setFlag.example, putFixed}
	gridFlag  = settingFlag[v1alpha1.CampaignAlgorithm]{"--grid", "populationSize=50,100", putGrid}
	tuneFlag  = settingFlag[v1alpha1.CampaignAlgorithm]{"--tune", "mutationFactor=0.1:0.9", putRange}
)

// putFixed keeps any range to tune, so that it sets the value against which tuning is confirmed.
func putFixed(a *v1alpha1.CampaignAlgorithm, key, value string) error {
	delete(a.Grid, key)
	return putParameter(&a.Algorithm, key, value)
}

func putGrid(a *v1alpha1.CampaignAlgorithm, key, values string) error {
	delete(a.Parameters, key)
	delete(a.Tune, key)
	put(&a.Grid, key, trimAll[v1alpha1.ParameterValue](strings.Split(values, ",")))
	return nil
}

func putRange(a *v1alpha1.CampaignAlgorithm, key, text string) error {
	first, second, _ := strings.Cut(text, ":")
	least, errLeast := strconv.ParseFloat(strings.TrimSpace(first), 64)
	most, errMost := strconv.ParseFloat(strings.TrimSpace(second), 64)
	if errLeast != nil || errMost != nil {
		return fault.At("--tune", "expected two numbers for %s, as in 0.1:0.9, not %q", key, text)
	}
	delete(a.Grid, key)
	put(&a.Tune, key, v1alpha1.ParameterRange{Min: least, Max: most})
	return nil
}

package cli

import (
	"cmp"
	"io"
	"reflect"
	"slices"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/engine/comparison"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
	"github.com/paretoplan/paretoplan/internal/solve"
)

type compareOptions struct {
	reference []string
	output    output
}

func compareCommand() *cobra.Command {
	var o compareOptions
	cmd := &cobra.Command{
		Use:   "compare RESULT...",
		Short: "Measure the fronts of several results",
		Long: `Measure the fronts of several results against one reference point, and against
the plans among them that no other beats. The results have the same objectives,
and every plan is checked first.`,
		Example: `  paretoplan compare auto.json nsga2.json
  paretoplan compare runs/*.json --reference makespan=200,npv=0 -o json`,
		Args: someArguments("one or more results' files"),
		RunE: o.run,
	}
	cmd.Flags().StringSliceVar(&o.reference, "reference", nil,
		"the hypervolume's reference point, as in `makespan=200,npv=0` (default: a tenth of the range beyond the worst values)")
	o.output.addTo(cmd, asJSON, asYAML)
	return cmd
}

func (o *compareOptions) run(cmd *cobra.Command, files []string) error {
	reference, err := parseByObjective("--reference", "value", o.reference)
	if err := cmp.Or(err, o.output.validate(cmd, files...)); err != nil {
		return err
	}
	objectives, fronts, err := readFronts(cmd, files)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(fronts, func(front comparison.Front) bool { return len(front.Plans) > 0 }) {
		return noPlan("the results hold none")
	}
	compared, err := comparison.Of(objectives, fronts, reference)
	if err != nil {
		return fault.At("--reference", "%v", err)
	}
	return o.output.stream(cmd, func(w io.Writer) error {
		switch o.output.format {
		case asJSON:
			return manifest.WriteJSON(w, compared)
		case asYAML:
			return manifest.WriteYAML(w, compared)
		default:
			printer.Comparison(w, compared)
			return nil
		}
	})
}

// readFronts keeps only the values of each result's plans, so that many large results fit.
func readFronts(cmd *cobra.Command, files []string) ([]v1alpha1.Objective, []comparison.Front, error) {
	var first *v1alpha1.Result
	fronts := make([]comparison.Front, len(files))
	for i, file := range files {
		result, err := readCheckedResult(cmd, file)
		if err != nil {
			return nil, nil, err
		}
		if first == nil {
			first = result
		}
		own, wanted := objectiveNames(result.Objectives), objectiveNames(first.Objectives)
		if !slices.Equal(slices.Sorted(slices.Values(own)), slices.Sorted(slices.Values(wanted))) {
			return nil, nil, inFile(file, fault.At("objectives", "these are %s, but those of %s are %s; solve both with the same --objectives",
				printer.Join(own), files[0], printer.Join(wanted)))
		}
		if !reflect.DeepEqual(result.Spec, first.Spec) || !reflect.DeepEqual(result.Constraints, first.Constraints) {
			warnf(cmd, "%s and %s are results of different problems", files[0], file)
		}
		problem, err := solve.CompileResult(result)
		if err != nil {
			return nil, nil, inFile(file, err)
		}
		fronts[i].Name, fronts[i].Primary = file, problem.PrimaryObjective()
		for _, plan := range result.Front {
			fronts[i].Plans = append(fronts[i].Plans, plan.Values)
		}
	}
	warnOfUnequalLateness(cmd, first.Objectives, fronts)
	return first.Objectives, fronts, nil
}

// warnOfUnequalLateness names the fronts that may look better than another only because they miss
// soft deadlines by more.
func warnOfUnequalLateness(cmd *cobra.Command, objectives []v1alpha1.Objective, fronts []comparison.Front) {
	type front struct {
		name     string
		lateness float64
	}
	var late []front
	for _, f := range fronts {
		if len(f.Plans) == 0 {
			continue
		}
		if lateness, isPrimary := printer.PrimaryLateness(f.Plans[0], objectives); isPrimary {
			late = append(late, front{f.Name, lateness})
		}
	}
	slices.SortStableFunc(late, func(a, b front) int { return cmp.Compare(a.lateness, b.lateness) })
	for _, f := range late {
		if least := late[0]; f.lateness > least.lateness {
			warnf(cmd, "%s has a lateness of %v and %s of %v, which the measures do not count, though it comes before the objectives",
				least.name, least.lateness, f.name, f.lateness)
		}
	}
}

package cli

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/generator"
	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
	scheduling "github.com/paretoplan/paretoplan/internal/scheduling/generate"
)

// generateCommand has a subcommand for each model.
func generateCommand() *cobra.Command {
	schedulingCmd := &cobra.Command{
		Use:   "scheduling",
		Short: "Projects with modes, due dates and cash flows",
		Long: `Print a problem of several projects with modes, due dates and cash flows, built
as by Kucuksayacigil and Ulusoy (2018). Calendars, maximum lags, contract terms,
extra capacity and optional projects can be added. The same flags give the same
problem on every machine, and it always has a feasible plan.`,
		Example: `  paretoplan generate scheduling --projects 5 --activities 20 --seed 7 | paretoplan solve -
  paretoplan generate scheduling --calendars 3 --max-lag-share 0.2 | paretoplan solve -
  paretoplan generate scheduling --projects 30 --fit-share 0.5 | paretoplan solve -
  paretoplan generate scheduling --preset A17 > a17.yaml`,
	}
	selectionCmd := &cobra.Command{
		Use:   "selection",
		Short: "Candidate projects that compete for budgets",
		Long: `Print a problem of candidate projects with two criteria, precedence and synergies,
built as by Summerville, Uzsoy and Gaytán (2015). The same flags give the same
problem on every machine.`,
		Example: "  paretoplan generate selection --projects 20 --periods 6 --seed 7 | paretoplan solve -",
	}
	rolloutCmd := &cobra.Command{
		Use:   "rollout",
		Short: "Projects that are built as fast as budgets allow",
		Long: `Print a problem of large works and small units, in the shape of the port in the
green project planning paper. The same flags give the same problem on every
machine, and it always has a feasible plan.`,
		Example: "  paretoplan generate rollout --projects 12 --budget-level 0.8 --seed 7 | paretoplan solve -",
	}

	generateScheduling := generator.Scheduling.AddFlags(schedulingCmd.Flags())
	preset := schedulingCmd.Flags().String("preset", "", "start from an `instance` in the shape of the paper's sets: "+presetRanges())
	cmd := &cobra.Command{Use: "generate MODEL", Short: "Print a test instance"}
	cmd.AddCommand(
		generatorCommand(schedulingCmd, generateScheduling, preset),
		generatorCommand(selectionCmd, generator.Selection.AddFlags(selectionCmd.Flags()), new("")),
		generatorCommand(rolloutCmd, generator.Rollout.AddFlags(rolloutCmd.Flags()), new("")))
	requireSubcommand(cmd, "model")
	return cmd
}

// generatorCommand gives the command of a model's generator what all of them share.
func generatorCommand(cmd *cobra.Command, generate func(preset string) (v1alpha1.Model, error), preset *string) *cobra.Command {
	var name string
	addNameFlag(cmd, &name)
	cmd.Args = noArguments
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if err := checkName(name); err != nil {
			return err
		}
		isNamed := func(p scheduling.Preset) bool { return strings.EqualFold(p.Name, *preset) }
		if cmd.Flags().Changed("preset") && !slices.ContainsFunc(scheduling.Presets(), isNamed) {
			return fault.At("--preset", "unknown instance %q; choose from %s", *preset, presetRanges())
		}
		model, err := generate(*preset)
		if err != nil {
			return withFlagNames(err)
		}
		problem := manifest.NewProblem(cmp.Or(name, strings.ToLower(*preset), "generated"), v1alpha1.SchedulingProblemSpec{Model: model})
		return writeOut(cmd, func(w io.Writer) error { return manifest.Write(w, manifest.File{Problem: problem}) })
	}
	return cmd
}

var (
	settingName = regexp.MustCompile(`(?m)^\w+:`)
	capital     = regexp.MustCompile(`[A-Z]`)
)

// withFlagNames spells the settings in a generator's faults as flags: dueFactor as --due-factor.
func withFlagNames(err error) error {
	return fault.At("", "%s", settingName.ReplaceAllStringFunc(err.Error(), func(setting string) string {
		return "--" + strings.ToLower(capital.ReplaceAllString(setting, "-$0"))
	}))
}

func presetRanges() string {
	var ranges []string
	for _, set := range scheduling.Sets {
		ranges = append(ranges, fmt.Sprintf("%s1 to %[1]s%d", set, len(set.Presets())))
	}
	return printer.Join(ranges)
}

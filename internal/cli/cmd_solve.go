package cli

import (
	"errors"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/solve"
	"github.com/paretoplan/paretoplan/internal/solve/replan"
)

type solveOptions struct {
	problem   problemFlags
	output    output
	threads   int
	warmStart string
}

func solveCommand() *cobra.Command {
	var o solveOptions
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Solve a problem with no cluster",
		Long: `Solve a problem with no cluster, and print the plans that no other beats.

Flags override the manifest. With no budget in either, each task searches for
10 seconds. Ctrl-C prints the best front so far.`,
		Example: `  paretoplan solve depot.yaml
  paretoplan solve depot.yaml --objectives makespan,cost --time 30s --out result.json
  paretoplan solve j301_1.sm --algorithm nsga2 --set populationSize=200 --evaluations 50000`,
		Args: oneArgument("a problem's file"),
		RunE: o.run,
	}
	o.problem.solver.addTo(cmd)
	cmd.Flags().IntVar(&o.threads, "threads", runtime.GOMAXPROCS(0), "run `N` tasks at once")
	cmd.Flags().StringVar(&o.warmStart, "warm-start", "", "start from the plans in an earlier result's `file`")
	o.problem.reading.addTo(cmd)
	addNotesFlag(cmd)
	o.output.addTo(cmd, asJSON, asYAML)
	return cmd
}

func (o *solveOptions) run(cmd *cobra.Command, args []string) error {
	file := args[0]
	switch {
	case o.threads < 1:
		return fault.At("--threads", "must be at least 1, not %d", o.threads)
	case file == stdinName && o.warmStart == stdinName:
		return fault.At("--warm-start", "the problem is read from standard input, so the result must be in a file")
	}
	if err := o.output.validate(cmd, file); err != nil {
		return err
	}
	problem, err := o.problem.load(cmd, file)
	if err != nil {
		return err
	}
	plans, err := o.earlierPlans(cmd, problem)
	if err != nil {
		return err
	}

	ctx, stop := interruptible(cmd.Context())
	defer stop()
	bar := printer.NewProgressBar(cmd.ErrOrStderr())
	result, err := problem.Solve(ctx, solve.LocalOptions{
		Threads:   o.threads,
		WarmStart: plans,
		Progress:  func(p solve.Progress) { bar.Show(p.Fraction, printer.DescribeProgress(p, problem.Objectives())) },
	})
	bar.Clear()
	if err != nil {
		// Whatever plans there are have passed the checker, and are not to be lost.
		if len(result.Front) > 0 {
			o.output.divertToPartial(cmd)
			err = errors.Join(err, o.output.print(cmd, &result))
		}
		return err
	}
	if ctx.Err() != nil {
		warnf(cmd, "interrupted; this is the best front so far")
		o.output.divertToPartial(cmd)
	}
	return o.output.print(cmd, &result)
}

func (o *solveOptions) earlierPlans(cmd *cobra.Command, problem problem) ([]v1alpha1.Plan, error) {
	if o.warmStart == "" {
		return nil, nil
	}
	earlier, err := readResult(cmd, o.warmStart)
	if err != nil {
		return nil, err
	}
	plans := replan.WarmStartPlans(earlier, problem.manifest.Spec.Model)
	if !problem.MatchesAny(plans) {
		warnf(cmd, "%s places nothing of this problem, so the search starts from nothing", o.warmStart)
		return nil, nil
	}
	return plans, nil
}

package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/solve/replan"
)

type replanOptions struct {
	problem  problemFlags
	from     string
	plan     planFlag
	progress replan.Progress
	pack     bool
	name     string
	out      destination
}

func replanCommand() *cobra.Command {
	var o replanOptions
	cmd := &cobra.Command{
		Use:   "replan FILE --from RESULT [--now DATE]",
		Short: "Print what is left of a schedule as a manifest to solve",
		Long: `Print an edited problem as a manifest to solve or commit, given the plan that
was being followed. What has started is pinned. The rest may not start before
now, and startDeviation counts how far it moves.

Work under way runs for the remaining duration that the file reports. Where it
reports nothing, work is taken to have kept to the old plan as closely as the
edited problem allows. A warning names all else that was assumed or adjusted.

Exits 3 if the manifest, which is still written, plainly has no feasible plan.`,
		Example: `  paretoplan replan plan.xlsx --from result.json --now 2027-03-15 --out week3.yaml
  paretoplan replan depot.yaml --from result.json --now 10 --not-started paving | paretoplan solve -`,
		Args: oneArgument("a problem's file"),
		RunE: o.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&o.from, "from", "", "the `file` of the result that was being followed")
	flags.StringVar(&o.progress.Now, "now", "", "when the new plan takes over: a `date`, today, or the number of a period (default: the file's status date)")
	o.plan.addTo(cmd, "that was being followed")
	flags.StringArrayVar(&o.progress.NotStarted, "not-started", nil, "an `activity` that has not started, by name, title or project/name; repeatable")
	flags.BoolVar(&o.progress.OnlyPinned, "only-pinned", false, "take nothing to have started but what the file pins")
	o.out.addTo(cmd)
	flags.BoolVar(&o.pack, "pack", false, "put the problem in ConfigMaps, and name them as its source")
	addNameFlag(cmd, &o.name)
	o.problem.solver.addTo(cmd)
	o.problem.reading.addTo(cmd)
	addNotesFlag(cmd)
	return cmd
}

func (o *replanOptions) validate(file string) error {
	var invalid fault.Invalid
	if o.from == "" {
		invalid.Addf("--from", "give the result that was being followed, as solve -o json prints it")
	} else if o.from == stdinName && file == stdinName {
		invalid.Addf("--from", "the problem is read from standard input, so the result must be in a file")
	}
	if o.overwritesPlannersFile(file) {
		invalid.Addf(outPlace, "a re-plan is a manifest, so it cannot be %s; name a file that ends in .yaml", o.out.file)
	}
	return cmp.Or(invalid.Err(), checkName(o.name), o.out.refuseInputs(o.from))
}

// overwritesPlannersFile is true if --out names a file that other programs must read,
// or the problem's own, unless that is a manifest.
func (o *replanOptions) overwritesPlannersFile(problem string) bool {
	return outputExtensions[o.out.extension()] != asYAML && (o.out.isPlannersFile() || o.out.is(problem))
}

func (o *replanOptions) run(cmd *cobra.Command, args []string) error {
	fileName := args[0]
	if err := o.validate(fileName); err != nil {
		return err
	}
	edited, err := o.load(cmd, fileName)
	if err != nil {
		return err
	}
	if edited.otherObjects > 0 && o.out.is(fileName) {
		return fault.At(outPlace, "%s also holds %s, which a re-plan would not; name another file", fileName, printer.Count(edited.otherObjects, "other object"))
	}
	if o.progress.Result, o.progress.Plan, err = o.plan.read(cmd, o.from); err != nil {
		return err
	}
	if strings.EqualFold(o.progress.Now, "today") {
		o.progress.Now = time.Now().Format(time.DateOnly)
	}
	o.progress.DateOrder = o.problem.reading.options.DateOrder
	edited.manifest.Name = cmp.Or(o.name, edited.manifest.Name)
	revision, err := replan.Revise(edited.manifest.Name, edited.manifest.Spec, o.progress)
	if err != nil {
		return o.problem.locate(cmd, formats.Input{}, err)
	}
	edited.manifest.Spec = revision.Spec
	warn(cmd, revision.Warnings...)

	if err := edited.write(cmd, o.out, o.pack || edited.packed); err != nil {
		return err
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "Plan %s at %s: %d finished, %d under way, %d to come.\n",
		printer.Escape(string(o.progress.Plan.ID)), revision.Now, revision.Finished, revision.UnderWay, revision.ToCome)
	if proof := revision.Problem.Infeasible(); proof != nil {
		return noPlan(proof.Error())
	}
	return nil
}

// load holds back what the flags say of startDeviation until the problem is validated,
// since only the re-plan gives that objective a meaning.
func (o *replanOptions) load(cmd *cobra.Command, file string) (problem, error) {
	flags := o.problem
	flags.forReplan = true
	flags.solver.preference, flags.solver.prices, flags.solver.constraints = nil, nil, nil
	others := slices.DeleteFunc(trimAll[string](flags.solver.objectives), func(name string) bool { return name == string(replan.StartDeviation) })
	if len(others) > 0 {
		flags.solver.objectives = others
	}
	edited, err := flags.load(cmd, file)
	if err != nil {
		return problem{}, err
	}
	return edited, o.problem.solver.apply(cmd.Flags(), &edited.manifest.Spec)
}

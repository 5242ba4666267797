package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func validateCommand() *cobra.Command {
	var flags problemFlags
	cmd := &cobra.Command{
		Use:   "validate FILE",
		Short: "Say whether a problem is sound",
		Long: `Say whether a problem is sound, without solving it.

Exits 2 if the problem has a fault, and 3 if it plainly has no feasible plan. A
problem that passes may still have none.`,
		Example: "  paretoplan validate depot.yaml",
		Args:    oneArgument("a problem's file"),
		RunE:    func(cmd *cobra.Command, args []string) error { return validate(cmd, &flags, args[0]) },
	}
	flags.reading.addTo(cmd)
	addNotesFlag(cmd)
	return cmd
}

func validate(cmd *cobra.Command, flags *problemFlags, file string) error {
	problem, err := flags.load(cmd, file)
	if err != nil {
		return err
	}
	if proof := cmp.Or(problem.Infeasible(), problem.RefutedConstraints()); proof != nil {
		return noPlan(proof.Error())
	}
	if !problem.packed {
		problem.warnIfTooLarge(cmd)
	}
	objectives := printer.Join(objectiveNames(problem.Objectives()))
	if primary := problem.PrimaryObjective(); primary != "" {
		objectives += fmt.Sprintf("; the least %s comes first", primary)
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s is valid: %s; objectives: %s\n", problem.manifest.Name, describeSize(problem.Size()), printer.Escape(objectives))
	return err
}

func describeSize(size solve.Size) string {
	projects := printer.Count(size.Projects, "project")
	if size.Activities == 0 {
		return projects + ", " + printer.Count(size.Periods, "period")
	}
	return fmt.Sprintf("%s, %s, %s, %s", projects, printer.Count(size.Activities, "activity"),
		printer.Count(size.Modes, "mode"), printer.Count(size.Resources, "resource"))
}

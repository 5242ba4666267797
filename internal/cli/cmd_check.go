package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/internal/cli/printer"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check RESULT",
		Short: "Say whether a result keeps every rule",
		Long: `Say whether each plan in a result, perhaps edited by hand, keeps every rule of
the problem and has the values that it claims.

Exits 1 if a plan does not, 2 if the file is not a sound result, and 3 if it
holds no plan.`,
		Example: "  paretoplan check result.json",
		Args:    oneArgument("a result's file"),
		RunE:    check,
	}
	addNotesFlag(cmd)
	return cmd
}

func check(cmd *cobra.Command, args []string) error {
	result, err := readCheckedResult(cmd, args[0])
	if err != nil {
		return err
	}
	warnOfNotes(cmd, result.Spec)
	if err := whyNoPlan(result); err != nil {
		return err
	}
	verdict := "every rule and value holds"
	if asRead := printer.AsRead(result.Spec); asRead != "" {
		verdict += " in " + asRead
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: %s checked; %s\n", printer.Escape(result.Problem), printer.Count(len(result.Front), "plan"), verdict)
	return err
}

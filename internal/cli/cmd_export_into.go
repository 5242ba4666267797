package cli

import (
	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const intoPlace fault.Place = "--into"

// runInto writes a copy of the planner's own file, with the plan's dates.
func (o *exportOptions) runInto(cmd *cobra.Command, resultFile string) error {
	switch {
	case o.format != "" || o.startDate != "":
		return fault.At(intoPlace, "the file keeps its own format and dates, so -o and --start-date do not apply")
	case o.into == stdinName && resultFile == stdinName:
		return fault.At(intoPlace, "the result is on standard input; name the planner's file")
	case o.out.isTerminal(cmd):
		return fault.At(intoPlace, "%s is never overwritten; name a new file with --out", o.into)
	}
	if err := o.out.refuseInputs(resultFile, o.into); err != nil {
		return err
	}
	result, plan, err := o.plan.read(cmd, resultFile)
	if err != nil {
		return err
	}
	if result.Spec.Scheduling == nil {
		return fault.At(intoPlace, "a planner's file holds a schedule, and this is a %s; export it as CSV or XLSX", solve.ModelName(result.Spec))
	}
	warnOfNotes(cmd, result.Spec)
	file, err := readFile(cmd, o.into, formats.MaxVerboseBytes)
	if err != nil {
		return err
	}
	write, warnings, err := formats.WriteInto(file, result.Spec.Scheduling, plan.Activities)
	if err != nil {
		return inFile(o.into, err)
	}
	warn(cmd, warnings...)
	if err := warnOfOverallocation(cmd, result.Spec.Scheduling, plan); err != nil {
		return err
	}
	return o.out.stream(cmd, write)
}

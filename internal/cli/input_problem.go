package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/source"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// problemFlags say how a command reads a problem, and what it overrides.
type problemFlags struct {
	reading readFlags
	solver  solverFlags
	// forReplan is set by the command, and has no flag.
	forReplan bool
}

// problem is a problem that has been read and found valid.
type problem struct {
	*solve.Problem
	fileName string
	// manifest has its model in place, and the flags applied.
	manifest *v1alpha1.SchedulingProblem
	// packed is true if the file had its model in a source.
	packed bool
	// otherObjects counts what else the file held.
	otherObjects int
}

// load reads a problem, applies the flags to it, and validates it.
func (f *problemFlags) load(cmd *cobra.Command, name string) (problem, error) {
	input, err := f.reading.input(cmd, name)
	if err != nil {
		return problem{}, err
	}
	input.ForReplan = f.forReplan
	file, err := formats.Read(input)
	if err != nil {
		return problem{}, inFile(name, err)
	}
	inline, sourceWarnings, err := source.Inline(file)
	if err != nil {
		return problem{}, inFile(name, err)
	}
	warnOfNotes(cmd, inline.Spec.Model)
	warn(cmd, append(file.OtherWarnings(), sourceWarnings...)...)
	p := problem{fileName: name, manifest: inline, packed: file.Problem.Spec.Source != nil, otherObjects: file.Others}
	if err := f.solver.apply(cmd.Flags(), &p.manifest.Spec); err != nil {
		return problem{}, err
	}
	if p.Problem, err = solve.Compile(p.manifest.Name, p.manifest.Spec); err != nil {
		return problem{}, inFile(name, f.locate(cmd, input, err))
	}
	warn(cmd, p.Warnings()...)
	f.reading.warnOfUncountedExtra(cmd, p)
	return p, nil
}

// locate adds to each of the engine's faults the flag that set its field, or else the field's line or row.
func (f *problemFlags) locate(cmd *cobra.Command, input formats.Input, err error) error {
	if _, ok := errors.AsType[*fault.Invalid](err); !ok {
		return err
	}
	placeOf := formats.Locate(input)
	return locateFaults(err, solverFields, cmd.Flags(), func(field, text string) string {
		if place, ok := placeOf(field); ok {
			return fmt.Sprintf("%s: %s", place, text)
		}
		return text
	})
}

package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

type outputFormat string

const (
	asTable outputFormat = "table"
	asJSON  outputFormat = "json"
	asYAML  outputFormat = "yaml"
	asCSV   outputFormat = "csv"
)

var outputEndings = map[string]outputFormat{".txt": asTable, ".json": asJSON, ".yaml": asYAML, ".yml": asYAML, ".csv": asCSV}

// output is how and where a command prints a result.
type output struct {
	destination

	format choice[outputFormat]
}

// addTo adds --out, and -o, which takes a table, the default, or one of some other formats.
func (o *output) addTo(cmd *cobra.Command, others ...outputFormat) {
	o.format = choice[outputFormat]{what: "output", known: append([]outputFormat{asTable}, others...), value: asTable}
	o.format.addTo(cmd, "output", "o", "how to print the result")
	o.destination.addTo(cmd)
}

// prepare comes before the work. Without -o, it takes the format from the file's name.
func (o *output) prepare(cmd *cobra.Command, inputs ...string) error {
	if !o.isStdout() && !cmd.Flags().Changed("output") {
		o.format.value = outputEndings[o.ending()]
		if !slices.Contains(o.format.known, o.format.value) {
			return fault.At(outPlace, "the name %q tells no format that %s writes; end it in .json, or give -o with one of %s", o.file, cmd.Name(), join(o.format.known))
		}
	}
	if err := o.spare(inputs...); err != nil {
		return err
	}
	return o.probe()
}

// print writes a result. If it holds no plan, the error says why.
func (o *output) print(cmd *cobra.Command, result *v1alpha1.Result) error {
	if len(result.Front) == 0 {
		o.stepAside(cmd)
	}
	err := o.stream(cmd, func(w io.Writer) error {
		switch o.format.value {
		case asJSON:
			return manifest.WriteJSON(w, result)
		case asYAML:
			return manifest.WriteResultYAML(w, result)
		default:
			return writeResultTables(w, result)
		}
	})
	return cmp.Or(err, whyNoPlan(result))
}

// whyNoPlan returns nil for a result that holds a plan.
func whyNoPlan(result *v1alpha1.Result) error {
	if len(result.Front) > 0 {
		return nil
	}
	return noPlan(cmp.Or(result.Message, "the result holds none"))
}

func noPlan(reason string) error {
	return fmt.Errorf("%w:%s%s", errNoPlan, gapBefore(reason), reason)
}

// writeOut buffers standard output. The buffer keeps its first error, so write
// need not check each line, and a full disk still fails the command.
func writeOut(cmd *cobra.Command, write func(w io.Writer) error) error {
	buffer := bufio.NewWriter(cmd.OutOrStdout())
	if err := cmp.Or(write(buffer), buffer.Flush()); err != nil {
		return fmt.Errorf("writing the output: %w", err)
	}
	return nil
}

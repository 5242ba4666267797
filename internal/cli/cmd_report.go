package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
	"github.com/paretoplan/paretoplan/internal/htmlreport"
)

func reportCommand() *cobra.Command {
	var out destination
	cmd := &cobra.Command{
		Use:   "report RESULT",
		Short: "Write a result, or a campaign's, as a web page",
		Long: `Write a result, or a campaign's, as one web page that works offline.

The page goes to --out, or else to standard output. If that is a terminal, it
goes beside the result: result.json gives result.html.

Exits 1 and writes nothing if a plan breaks a rule. Exits 3 if the result holds
no plan, with a page that says why.`,
		Example: `  paretoplan report result.json
  paretoplan get problem/depot -o json | paretoplan report - --out depot.html`,
		Args: oneArgument("a result's file"),
		RunE: func(cmd *cobra.Command, args []string) error { return writeReport(cmd, args[0], out) },
	}
	out.addTo(cmd)
	addNotesFlag(cmd)
	return cmd
}

func writeReport(cmd *cobra.Command, file string, out destination) error {
	besideResult := out.file == "" && out.isTerminal(cmd)
	if besideResult {
		out.file = pageBeside(file)
	}
	if err := out.refuseInputs(file); err != nil {
		return err
	}
	data, err := readFile(cmd, file, formats.MaxResultBytes)
	if err != nil {
		return err
	}
	var noPlanErr error
	err = out.write(cmd, func(w io.Writer) error {
		noPlanErr, err = writePage(cmd, w, data)
		if err != nil {
			return inFile(file, err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if besideResult {
		fmt.Fprintf(cmd.ErrOrStderr(), "Wrote %s.\n", printer.Escape(out.file))
	}
	return noPlanErr
}

// writePage writes the page of either kind of result, and returns noPlanErr if that holds no plan.
func writePage(cmd *cobra.Command, w io.Writer, data []byte) (noPlanErr, err error) {
	if text, err := formats.ReadText(data); err == nil && manifest.RecognizesCampaignResult(text) {
		campaign, err := manifest.ReadCampaignResult(text)
		if err != nil {
			return nil, err
		}
		return nil, htmlreport.WriteCampaign(w, campaign)
	}
	result, err := formats.ReadResult(data)
	if err != nil {
		return nil, err
	}
	warnOfNotes(cmd, result.Spec)
	err = htmlreport.WriteResult(w, result)
	if refusal, ok := errors.AsType[*htmlreport.BrokenError](err); ok {
		err = failedCheck(refusal.Broken)
	}
	return whyNoPlan(result), err
}

func pageBeside(result string) string {
	if result == stdinName {
		return "report.html"
	}
	result = strings.TrimSuffix(result, ".gz")
	return strings.TrimSuffix(result, filepath.Ext(result)) + ".html"
}

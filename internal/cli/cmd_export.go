package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/solve"
)

var exportExtensions = map[string]outputFormat{".csv": asCSV, ".xlsx": asXLSX, ".xml": asProjectXML}

type exportOptions struct {
	plan      planFlag
	format    outputFormat
	out       destination
	startDate string
	into      string
}

func exportCommand() *cobra.Command {
	var o exportOptions
	cmd := &cobra.Command{
		Use:   "export RESULT",
		Short: "Write one plan as CSV, XLSX or Project XML",
		Long: `Write one plan of a result as CSV, XLSX or, for a schedule, Microsoft Project XML.

The format is that of -o, or else that of the name given to --out (.csv, .xlsx
or .xml), or else CSV.

With --into, write a copy of the XER or Project XML file that the result came from,
with the plan's dates and nothing else changed. That file is never overwritten.

Exits 1 and writes nothing if a plan breaks a rule.`,
		Example: `  paretoplan export result.json --out chosen.xlsx
  paretoplan export result.json --plan 9f2c01ab -o mspdi > chosen.xml
  paretoplan solve plan.xer -o json | paretoplan export - --into plan.xer --out leveled.xer`,
		Args: oneArgument("a result's file"),
		RunE: o.run,
	}
	o.plan.addTo(cmd, "to write")
	o.out.addTo(cmd)
	addNotesFlag(cmd)
	format := newEnumFlag(&o.format, "output", asCSV, asXLSX, asProjectXML)
	format.addTo(cmd, "output", "o", "the format, where mspdi is Project XML")
	cmd.Flags().StringVar(&o.startDate, "start-date", "", "for a schedule with no calendar, the `date` of period 0; periods are then days from Monday to Friday")
	cmd.Flags().StringVar(&o.into, "into", "", "the planner's own XER or Project XML `file`, to copy with the plan's dates")
	return cmd
}

func (o *exportOptions) run(cmd *cobra.Command, args []string) error {
	if o.into != "" {
		return o.runInto(cmd, args[0])
	}
	format, err := o.chooseFormat(cmd)
	if err := cmp.Or(err, o.out.refuseInputs(args...)); err != nil {
		return err
	}
	result, plan, err := o.plan.read(cmd, args[0])
	if err != nil {
		return err
	}
	if err := o.addCalendar(result.Spec.Scheduling); err != nil {
		return err
	}
	return o.out.write(cmd, func(w io.Writer) error {
		switch format {
		case asXLSX:
			return writeWorkbook(w, result, plan)
		case asProjectXML:
			return writeProjectXML(cmd, w, result, plan)
		default:
			if lost := spreadsheet.LostInCSV(result); len(lost) > 0 {
				warnf(cmd, "CSV holds only the activities, so it lacks %s; XLSX holds those too", strings.Join(lost, ", "))
			}
			return spreadsheet.WriteCSV(w, result, plan)
		}
	})
}

func (o *exportOptions) chooseFormat(cmd *cobra.Command) (outputFormat, error) {
	format := cmp.Or(o.format, exportExtensions[o.out.extension()])
	switch {
	case format == "" && !o.out.isStdout():
		return "", fault.At(outPlace, "the name %q does not tell the format; end it in .csv, .xlsx or .xml, or give -o", o.out.file)
	case format == asXLSX && o.out.isTerminal(cmd):
		return "", fault.At("", "a workbook is not for a terminal; name a file with --out")
	}
	return format, nil
}

func (o *exportOptions) addCalendar(model *v1alpha1.Scheduling) error {
	const place fault.Place = "--start-date"
	_, err := time.Parse(time.DateOnly, o.startDate)
	switch {
	case o.startDate == "":
		return nil
	case err != nil:
		return fault.At(place, "%q is not a date; write year, month and day, as in 2027-01-04", o.startDate)
	case model == nil:
		return fault.At(place, "only a schedule has dates")
	case model.Calendar != nil:
		return fault.At(place, "the problem has a calendar of its own, which starts on %s", model.Calendar.Start)
	}
	model.Calendar = &v1alpha1.Calendar{Start: v1alpha1.Date(o.startDate)}
	return nil
}

func writeProjectXML(cmd *cobra.Command, w io.Writer, result *v1alpha1.Result, plan v1alpha1.Plan) error {
	switch model := result.Spec.Scheduling; {
	case model == nil:
		return fault.At("", "Project XML holds a schedule, and this is a %s; export it as CSV or XLSX", solve.ModelName(result.Spec))
	case model.Calendar == nil:
		return fault.At("", "Project XML needs dates, and the problem has no calendar; give the first day with --start-date")
	}
	warnings, err := mspdi.Write(w, result.Problem, result.Spec.Scheduling, plan.Activities)
	if err != nil {
		return err
	}
	warn(cmd, warnings...)
	return warnOfOverallocation(cmd, result.Spec.Scheduling, plan)
}

// warnOfOverallocation says what a plan hires, since a planner's file keeps the units that its resources have.
func warnOfOverallocation(cmd *cobra.Command, model *v1alpha1.Scheduling, plan v1alpha1.Plan) error {
	if !slices.ContainsFunc(model.Resources, func(r v1alpha1.Resource) bool { return r.Extra != nil }) {
		return nil
	}
	in, err := scheduling.Compile(model)
	if err != nil {
		return err
	}
	var hired []string
	for r, hire := range in.NewScorer(nil).Hires(in.ScheduleOf(plan.Activities)) {
		if hire.Units > 0 {
			hired = append(hired, fmt.Sprintf("%q by %d", in.Resources[r].Name, hire.Units))
		}
	}
	if hired != nil {
		warnf(cmd, "the plan hires extra capacity, which the tool will show as overallocation; before you level there, raise the units of %s", strings.Join(hired, ", "))
	}
	return nil
}

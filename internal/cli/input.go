package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// stdinName stands for standard input, in place of a file's name.
const stdinName = "-"

// readFile reads at most one byte more than most, so that formats can refuse a file
// that has no end.
func readFile(cmd *cobra.Command, name string, most int64) ([]byte, error) {
	reader := cmd.InOrStdin()
	var data bytes.Buffer
	if name != stdinName {
		file, err := os.Open(name)
		if err != nil {
			return nil, unreadable(name, err)
		}
		defer file.Close()
		reader = file
		if info, err := file.Stat(); err == nil {
			size := int(min(info.Size(), most))
			if err := limit.CheckMemory(size); err != nil {
				return nil, inFile(name, err)
			}
			data.Grow(size + bytes.MinRead)
		}
	}
	if _, err := data.ReadFrom(io.LimitReader(reader, most+1)); err != nil {
		return nil, unreadable(name, err)
	}
	return data.Bytes(), nil
}

// readFlags settle what a problem's file leaves open.
type readFlags struct {
	format   formats.Name
	options  v1alpha1.ReadOptions
	projects v1alpha1.ProjectNames
}

func (f *readFlags) addTo(cmd *cobra.Command) {
	format := newEnumFlag(&f.format, "format", formats.Names()...)
	decimal := newEnumFlag(&f.options.Decimal, "decimal mark", formats.DecimalMarks...)
	dateOrder := newEnumFlag(&f.options.DateOrder, "order", formats.DateOrders...)
	timeUnit := newEnumFlag(&f.options.TimeUnit, "unit", formats.TimeUnits...)

	format.addTo(cmd, "format", "", "the file's format, if its content does not tell")
	cmd.Flags().StringVar(&f.options.Encoding, "encoding", "", "the `name` of a text file's code page, such as windows-1250")
	decimal.addTo(cmd, "decimal", "", "a spreadsheet's decimal mark")
	dateOrder.addTo(cmd, "date-order", "", "the order of day, month and year in a spreadsheet")
	cmd.Flags().StringVar(&f.options.Sheet, "sheet", "", "the `name` of the sheet with the tasks or projects")
	cmd.Flags().StringVar((*string)(&f.options.StartDate), "start-date", "", "the `date` of period 0 in a planner's file, such as 2027-01-04")
	timeUnit.addTo(cmd, "time-unit", "", "the length of a period in a planner's file")
	cmd.Flags().StringArrayVar((*[]string)(&f.projects), "project", nil, "plan only the project of this `name` in a planner's file (repeatable)")
	cmd.Flags().Var(columnsFlag{&f.options}, "column", "read a field of a spreadsheet from the column with this title, as in Duration=Effort (repeatable)")
	cmd.Flags().Var(extraFlag{&f.options}, "extra", "let plans hire up to so much extra capacity: 2 or 50% of every resource, or Crane=1 of one (repeatable)")
}

// extraFlag adds each [RESOURCE=]AMOUNT to the options.
type extraFlag struct{ options *v1alpha1.ReadOptions }

func (extraFlag) String() string { return "" }

func (extraFlag) Type() string { return "[RESOURCE=]AMOUNT" }

func (f extraFlag) Set(text string) error {
	cut := strings.LastIndex(text, "=") // A name may hold one too.
	digits, isPercent := strings.CutSuffix(strings.TrimSpace(text[cut+1:]), "%")
	amount, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if err != nil || cut == 0 {
		return errors.New("write an amount for every resource, as in 2, 0.5 or 50%, or a resource and its amount, as in Crane=1")
	}
	option := v1alpha1.ExtraOption{Resource: text[:max(cut, 0)], Capacity: amount}
	if isPercent {
		option.Capacity, option.Percent = 0, amount
	}
	f.options.Extra = new(append(ptr.Deref(f.options.Extra, nil), option))
	return nil
}

// columnsFlag adds each FIELD=TITLE to the options. Pflag's own maps would split a title at its commas.
type columnsFlag struct{ options *v1alpha1.ReadOptions }

func (columnsFlag) String() string { return "" }

func (columnsFlag) Type() string { return "FIELD=TITLE" }

func (f columnsFlag) Set(text string) error {
	field, title, found := strings.Cut(text, "=")
	if !found {
		return errors.New("write the field and the title of its column, as in Duration=Effort")
	}
	if f.options.Columns == nil {
		f.options.Columns = &v1alpha1.ColumnTitles{}
	}
	if earlier, repeated := (*f.options.Columns)[field]; repeated {
		return fmt.Errorf("the field already has the column %q", earlier)
	}
	(*f.options.Columns)[field] = title
	return nil
}

// input reads a problem's file, for formats.Read.
func (f *readFlags) input(cmd *cobra.Command, name string) (formats.Input, error) {
	if len(f.projects) > 0 {
		f.options.Projects = &f.projects
	}
	data, err := readFile(cmd, name, formats.MaxVerboseBytes)
	return formats.Input{Name: name, Data: data, Format: f.format, Options: f.options, Folder: os.DirFS(filepath.Dir(name)), AllowVerbose: true}, err
}

// warnOfUncountedExtra is for a file whose default objectives are about money, and so do not show what each unit buys.
func (f *readFlags) warnOfUncountedExtra(cmd *cobra.Command, p problem) {
	counts := func(o v1alpha1.Objective) bool { return o.Name == scheduling.ExtraCapacity }
	if f.options.Extra != nil && len(p.manifest.Spec.Objectives) == 0 && !slices.ContainsFunc(p.Objectives(), counts) && p.hasUnpricedExtra() {
		warnf(cmd, "the extra capacity has no price, so plans may hire all of it; to see what each unit buys, add --objectives makespan,extraCapacity")
	}
}

func (p problem) hasUnpricedExtra() bool {
	return slices.ContainsFunc(p.manifest.Spec.Scheduling.Resources, func(r v1alpha1.Resource) bool {
		return r.Extra != nil && r.Extra.HireCost == 0 && r.Extra.UnitCost == 0
	})
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return path != stdinName && err == nil && info.IsDir()
}

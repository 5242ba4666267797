// Package formats reads a problem from a file in any supported format, which it detects from the
// content. Each format has a package below this one and a line in registry. A reader checks only the
// form of a file, and leaves its meaning for the engine to validate.
//
// Every error that the user must mend is a *fault.Invalid.
package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/benchmark/mista"
	"github.com/paretoplan/paretoplan/internal/formats/benchmark/mplib"
	"github.com/paretoplan/paretoplan/internal/formats/benchmark/patterson"
	"github.com/paretoplan/paretoplan/internal/formats/benchmark/progenmax"
	"github.com/paretoplan/paretoplan/internal/formats/benchmark/psplib"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/gan"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/planner/xer"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

// Name names a format, as a source's format field does.
type Name string

const (
	// Manifest is our own format.
	Manifest Name = "manifest"
	// xlsx is the one format that is not text.
	xlsx Name = "xlsx"
)

type format struct {
	name       Name
	recognizes func(text string) bool
	read       reader
	// locate is nil for a format whose fields have no place of their own.
	locate func(content) Locator
	// writeInto is nil for a format that no plan is written back into.
	writeInto backWriter
	decoding  decoding
	// verbose is true if a file may hold MaxVerboseBytes.
	verbose bool
	// isPlanners is true of a format that planners keep their plans in, and that a model may differ from.
	isPlanners bool
}

// decoding is what is done with text that is not UTF-8.
type decoding int

const (
	// namedCodePage requires the user, or the file, to name the code page.
	namedCodePage decoding = iota
	// guessedCodePage is for a format that programs usually write in a code page.
	guessedCodePage
	// rawBytes leaves decoding to the reader, which needs few of the bytes. They may include zeros.
	rawBytes
)

type reader func(content) (manifest.File, error)

// registry lists the formats in the order in which they are tried.
var registry = []format{
	{name: "mspdi", recognizes: mspdi.Recognizes, read: plannerReader(mspdi.Read), writeInto: mspdi.WriteInto, verbose: true, isPlanners: true},
	{name: "xer", recognizes: xer.Recognizes, read: plannerReader(xer.Read), writeInto: xer.WriteInto, decoding: rawBytes, verbose: true, isPlanners: true},
	{name: "gan", recognizes: gan.Recognizes, read: plannerReader(gan.Read), isPlanners: true},
	{name: Manifest, recognizes: recognizesManifest, read: readManifest, locate: locateInManifest},
	{name: "psplib", recognizes: psplib.Recognizes, read: benchmarkReader(psplib.Read)},
	{name: "mmlib", recognizes: psplib.Recognizes, read: benchmarkReader(psplib.Read)},
	{name: "patterson", recognizes: patterson.Recognizes, read: benchmarkReader(patterson.Read)},
	{name: "mista", recognizes: mista.Recognizes, read: readMISTA},
	{name: "mplib", recognizes: mplib.Recognizes, read: benchmarkReader(mplib.Read)},
	{name: "progen-max", recognizes: progenmax.Recognizes, read: benchmarkReader(progenmax.Read)},
	{name: xlsx, recognizes: func(string) bool { return false }, read: readSpreadsheet, locate: locateInSpreadsheet, isPlanners: true},
	{name: "csv", recognizes: spreadsheet.RecognizesCSV, read: readSpreadsheet, locate: locateInSpreadsheet, isPlanners: true, decoding: guessedCodePage},
	{name: "tsv", recognizes: spreadsheet.RecognizesCSV, read: readSpreadsheet, locate: locateInSpreadsheet, isPlanners: true, decoding: guessedCodePage},
}

// Names lists the formats.
func Names() []Name {
	names := make([]Name, len(registry))
	for i, f := range registry {
		names[i] = f.name
	}
	return names
}

func findFormat(name Name, text string) (format, error) {
	i := slices.IndexFunc(registry, func(f format) bool { return f.name == name || name == "" && f.recognizes(text) })
	switch {
	case i >= 0:
		return registry[i], nil
	case name != "":
		return format{}, fault.At("", "%s", fault.Unknown("format", name, Names()))
	}
	return format{}, fault.At("", "the content is in none of the formats %q; a manifest begins with %q, and a spreadsheet has a header such as %q",
		Names(), "apiVersion: "+v1alpha1.GroupVersion.String(), "ID,Task,Duration,Predecessors")
}

var manifestHead = regexp.MustCompile(`(?m)^[\s{]*"?apiVersion"?\s*:`)

// recognizesManifest does not mistake a CSV file with "spec:" or the like in its notes for a manifest.
func recognizesManifest(text string) bool {
	return manifest.Recognizes(text) && (manifestHead.MatchString(text) || !spreadsheet.RecognizesCSV(text))
}

func readManifest(c content) (manifest.File, error) { return manifest.Read(c.text) }

func locateInManifest(c content) Locator {
	lineOf := manifest.Lines(c.text)
	return func(path string) (fault.Place, bool) {
		line, found := lineOf(path)
		return fault.Line(line), found
	}
}

func readMISTA(c content) (manifest.File, error) {
	if err := checkValueCount(c.text); err != nil {
		return manifest.File{}, err
	}
	projects := &folder{files: c.Folder}
	spec, err := mista.Read(c.text, projects.text)
	return manifest.File{Problem: manifest.NewProblem("", spec)}, err
}

// benchmarkReader adapts the reader of a format that holds a model and nothing else.
func benchmarkReader(read func(text string) (*v1alpha1.Scheduling, error)) reader {
	return plannerReader(func(text string, _ planner.Options) (*v1alpha1.Scheduling, []string, error) {
		if err := checkValueCount(text); err != nil {
			return nil, nil, err
		}
		model, err := read(text)
		return model, nil, err
	})
}

// checkValueCount bounds a benchmark file, in which each word is a value.
func checkValueCount(text string) error {
	count := 0
	for range strings.FieldsSeq(text) {
		count++
	}
	return limit.Check(count, limit.Values, "values")
}

// plannerReader adapts the reader of a format that may hold more than a model can.
func plannerReader(read func(text string, options planner.Options) (model *v1alpha1.Scheduling, warnings []string, err error)) reader {
	return func(c content) (manifest.File, error) {
		model, warnings, err := read(c.text, planner.OptionsOf(c.Options, c.ForReplan))
		if err != nil {
			return manifest.File{}, err
		}
		spec := v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: model}}
		return manifest.File{Problem: manifest.NewProblem("", spec), Warnings: warnings}, nil
	}
}

func readSpreadsheet(c content) (manifest.File, error) {
	problem, err := spreadsheetProblem(c)
	return manifest.File{Problem: manifest.NewProblem("", problem.Spec), Warnings: problem.Warnings}, err
}

func locateInSpreadsheet(c content) Locator {
	problem, _ := spreadsheetProblem(c)
	return problem.Place
}

func spreadsheetProblem(c content) (spreadsheet.Problem, error) {
	options := spreadsheet.Options{ReadOptions: c.Options, ForReplan: c.ForReplan}
	switch {
	case c.workbook != nil:
		return spreadsheet.ReadXLSX(c.workbook, options)
	case c.Format == xlsx:
		return spreadsheet.Problem{}, fault.At("", "the file is text, not a workbook; try --format csv")
	}
	return spreadsheet.ReadCSV(c.text, options)
}

package formats

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/formats/text/codepage"
)

// The most that a file may hold, once unpacked. A result is many times the
// size of its problem, since it places every activity in every plan.
const (
	MaxProblemBytes = 32 << 20
	// MaxVerboseBytes is for a format that spends kilobytes on each activity. Reading holds two copies.
	MaxVerboseBytes = 200 << 20
	MaxResultBytes  = 512 << 20
)

// Input is a file to read.
type Input struct {
	// Name is the file's name, which a problem takes if it has none of its own.
	Name string
	// Data is the content, which may be gzipped.
	Data []byte
	// Format is detected from the content if it is empty.
	Format Name
	// Options settle what the file leaves open.
	Options v1alpha1.ReadOptions
	// Folder holds the files that this one names. It is nil for one that stands alone.
	Folder fs.FS
	// AllowVerbose lets a verbose format hold MaxVerboseBytes, where there is memory to spare.
	AllowVerbose bool
	// ForReplan keeps a reader from raising a capacity for work under way, which a re-plan can interrupt.
	ForReplan bool
}

// Read returns the problem in a file, and the parts of its source that stand
// beside it. The source is left as written, for source.Inline to resolve.
func Read(in Input) (manifest.File, error) {
	if err := checkOptions(in.Options); err != nil {
		return manifest.File{}, err
	}
	format, content, warnings, err := open(in)
	if err != nil {
		return manifest.File{}, err
	}
	file, err := format.read(content)
	if err != nil {
		return manifest.File{}, err
	}
	if err := checkActivityCount(file.Problem.Spec.Scheduling); err != nil {
		return manifest.File{}, err
	}
	if extra := in.Options.Extra; extra != nil && len(*extra) > 0 {
		if err := addExtra(&file.Problem.Spec, *extra); err != nil {
			return manifest.File{}, err
		}
	}
	file.Problem.Name = cmp.Or(file.Problem.Name, problemName(in.Name))
	if format.isPlanners {
		recordImport(&file.Problem.Spec.Model, format, content, warnings)
	}
	file.Warnings = append(warnings, file.Warnings...)
	return file, nil
}

// recordImport adds to a reader's notes which file they are about, and what was guessed of its encoding.
func recordImport(model *v1alpha1.Model, f format, c content, guesses []string) {
	record := planner.ImportOf(model)
	record.Format = string(f.name)
	if f.writeInto != nil {
		// Only writing back needs these, and a spreadsheet gives the same problem however it was saved.
		record.SHA256, record.Options = Digest(c.Data), c.Options
	}
	for _, guess := range guesses {
		record.Notes = append(record.Notes, v1alpha1.Note{Message: guess})
	}
	if record.SHA256 == "" && record.Finish == "" && len(record.Notes) == 0 {
		*planner.ImportIn(model) = nil // There is nothing to say of the file.
	}
}

// checkActivityCount refuses a model that the reader could afford, but the engine could not.
func checkActivityCount(model *v1alpha1.Scheduling) error {
	if model == nil {
		return nil
	}
	count := 0
	for _, project := range model.Projects {
		count += len(project.Activities)
	}
	return limit.Check(count, limit.Activities, "activities")
}

// A Locator gives the line or the row of a field, from a path such as
// spec.scheduling.projects[0].name.
type Locator func(path string) (place fault.Place, found bool)

// Locate returns the Locator for a file that Read has accepted.
func Locate(in Input) Locator {
	if format, content, _, err := open(in); err == nil && format.locate != nil {
		return format.locate(content)
	}
	return func(string) (fault.Place, bool) { return "", false }
}

// content is an input as its format's reader gets it.
type content struct {
	Input
	text string
	// workbook is the content of a zipped file, which has no text.
	workbook []byte
}

// open detects a file's format, and decodes the file for that format's reader.
func open(in Input) (f format, c content, warnings []string, err error) {
	limit := MaxProblemBytes
	if in.AllowVerbose {
		limit = MaxVerboseBytes
	}
	data, err := decompress(in.Data, limit)
	if err != nil {
		return f, c, nil, err
	}
	if err := refuseUnsupported(data); err != nil {
		return f, c, nil, err
	}
	c.Input, c.Data = in, data
	if bytes.HasPrefix(data, []byte(zipMagic)) {
		c.workbook = data
		if in.Format != "" && in.Format != xlsx {
			return f, c, nil, fault.At("", "the file is a workbook, not text; try --format %s", xlsx)
		}
		f, err = findFormat(xlsx, "")
		return f, c, nil, err
	}
	if len(data) > MaxProblemBytes && !isVerbose(in, data) {
		return f, c, nil, tooLarge(MaxProblemBytes)
	}
	c.text, err = normalize(data)
	if err != nil {
		return f, c, nil, err
	}
	head := codepage.Preview(headOf(c.text), in.Options.Encoding)
	f, err = findFormat(in.Format, head)
	if err != nil && in.Format == "" && spreadsheet.HoldsTable(head) {
		// Its reader lists the titles that it does not know.
		f, err = findFormat("csv", head)
	}
	switch {
	case f.decoding != rawBytes && strings.ContainsRune(c.text, 0):
		err = errNotText
	case err != nil:
		// The wrong code page may be why nothing is recognized.
		_, undecoded := codepage.Decode(c.text, in.Options.Encoding)
		err = errors.Join(err, undecoded)
	case f.decoding == namedCodePage:
		c.text, err = codepage.Decode(c.text, in.Options.Encoding)
	case f.decoding == guessedCodePage:
		c.text, warnings, err = codepage.Guess(c.text, in.Options.Encoding, codepage.Western)
	}
	return f, c, warnings, err
}

// isVerbose reports whether a large file is in a verbose format. It decodes only the file's head.
func isVerbose(in Input, data []byte) bool {
	head, _ := normalize(data[:headBytes]) // A head that is no text is in no format.
	f, _ := findFormat(in.Format, codepage.Preview(head, in.Options.Encoding))
	return f.verbose
}

// ReadResult returns the result in a JSON or YAML file, which may be gzipped.
func ReadResult(data []byte) (*v1alpha1.Result, error) {
	text, err := unicodeText(data, MaxResultBytes)
	if err != nil {
		return nil, err
	}
	return manifest.ReadResult(text)
}

// IsUnrecognized reports whether a file is plain text in none of the formats, as the notes in a folder of
// instances are. It is false for a damaged file of a known format, and for any table if columns are chosen.
func IsUnrecognized(in Input) bool {
	text, err := ReadText(in.Data)
	if err != nil || in.Options.Columns != nil && spreadsheet.HoldsTable(text) {
		return false
	}
	_, err = findFormat("", text)
	return err != nil
}

package formats

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"
	"unsafe"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// backWriter puts a plan's dates into a planning tool's file. Saved is the file as it was saved,
// but in UTF-8 if that was in wider Unicode, and text is the same file as its reader gets it.
type backWriter func(saved, text string, options planner.Options, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (written planner.Pieces, warnings []string, err error)

// WriteInto returns what writes the file that a model was read from, with the dates of a plan and
// nothing else changed. That fails only if its writer does. The file's bytes must not change meanwhile.
func WriteInto(file []byte, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (write func(io.Writer) error, warnings []string, err error) {
	record := cmp.Or(model.Import, &v1alpha1.Import{})
	f, c, _, err := open(Input{Data: file, Options: record.Options, AllowVerbose: true})
	switch {
	case err != nil:
		return nil, nil, err
	case f.writeInto == nil:
		return nil, nil, fault.At("", "a plan is written only into XER or Project XML, and this file is %s; without --into, export writes a new file", f.name)
	case record.SHA256 == "":
		return nil, nil, fault.At("", "the result does not record that it came from XER or Project XML; solve this file, and export that result")
	case record.SHA256 != Digest(c.Data):
		return nil, nil, fault.At("", "the result did not come from this file, or the file has been saved since; solve it again, with --warm-start to keep what was found")
	}
	saved, wide := c.Data, unicodeEncoding(c.Data)
	if wide != nil {
		if saved, err = wide.NewDecoder().Bytes(saved); err != nil {
			return nil, nil, err
		}
	}
	// A copy of a file of 100 MB would be a fifth of all the memory that this takes.
	savedText := unsafe.String(unsafe.SliceData(saved), len(saved))
	written, warnings, err := f.writeInto(savedText, c.text, planner.OptionsOf(record.Options, false), model, plan)
	if leftOut := planner.LeftOut(model, plan); len(leftOut) > 0 {
		const message = "projects that the plan leaves out keep their old dates, and still load their resources; remove them in the tool"
		warnings = append(warnings, v1alpha1.Note{Message: message, Names: slices.Sorted(maps.Keys(leftOut))}.String())
	}
	if err == nil && wide != nil {
		encoded, encodingErr := wide.NewEncoder().String(written.String())
		written, err = planner.Pieces{encoded}, encodingErr
	}
	if !bytes.HasPrefix(file, []byte(gzipMagic)) {
		return written.Write, warnings, err
	}
	return func(w io.Writer) error {
		packed := gzip.NewWriter(w)
		return cmp.Or(written.Write(packed), packed.Close())
	}, warnings, err
}

// Digest returns the SHA-256 of some data, in hexadecimal.
func Digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

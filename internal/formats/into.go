package formats

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// backWriter puts a plan's dates into a planning tool's file. Saved is the file as it was saved,
// but in UTF-8 if that was in wider Unicode, and text is the same file as its reader gets it.
type backWriter func(saved, text string, options planner.Options, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (written []byte, warnings []string, err error)

// WriteInto writes the file that a model was read from, with the dates of a plan and nothing else changed.
func WriteInto(w io.Writer, file []byte, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (warnings []string, err error) {
	record := cmp.Or(model.Import, &v1alpha1.Import{})
	f, c, _, err := open(Input{Data: file, Options: record.Options, AllowVerbose: true})
	switch {
	case err != nil:
		return nil, err
	case f.writeInto == nil:
		return nil, fault.At("", "a plan is written only into XER or Project XML, and this file is %s; without --into, export writes a new file", f.name)
	case record.SHA256 == "":
		return nil, fault.At("", "the result does not record that it came from XER or Project XML; solve this file, and export that result")
	case record.SHA256 != digest(c.Data):
		return nil, fault.At("", "the result did not come from this file, or the file has been saved since; solve it again, with --warm-start to keep what was found")
	}
	saved, wide := c.Data, unicodeEncoding(c.Data)
	if wide != nil {
		if saved, err = wide.NewDecoder().Bytes(saved); err != nil {
			return nil, err
		}
	}
	savedText := c.text
	if savedText != string(saved) { // A large file is not held a third time if it needs no normalizing.
		savedText = string(saved)
	}
	written, warnings, err := f.writeInto(savedText, c.text, planner.OptionsOf(record.Options, false), model, plan)
	if err == nil && wide != nil {
		written, err = wide.NewEncoder().Bytes(written)
	}
	if err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(file, []byte(gzipMagic)) {
		_, err = w.Write(written)
		return warnings, err
	}
	packed := gzip.NewWriter(w)
	_, err = packed.Write(written)
	return warnings, cmp.Or(err, packed.Close())
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

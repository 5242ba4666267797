package campaign

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const journalKind = "CampaignJournal"

// journalHeader is a journal's first line. Each later one is a row, in the order
// in which the trials ended.
type journalHeader struct {
	Kind string `json:"kind"`
	// InputsSHA256 is a digest of the instances' content.
	InputsSHA256 string    `json:"inputsSHA256"`
	Campaign     *Campaign `json:"campaign"`
}

// Journal is a file of JSON lines that keeps each row as its trial ends.
type Journal struct {
	file *os.File
	// lines keeps its first error, so no row follows a line that was cut short.
	lines *json.Encoder
	// Rows are those that the file held when it was opened.
	Rows []v1alpha1.Row
}

// OpenJournal continues a campaign's journal, or begins one. It changes no file
// that is anything else.
func OpenJournal(ctx context.Context, path string, c *Campaign, inputs []Input) (*Journal, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		// Reading a device or a pipe might never end.
		return nil, fault.At("", "this is not an ordinary file; name one, since a journal is both read and written")
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	journal := &Journal{file: file, lines: json.NewEncoder(file)}
	if err := journal.resume(ctx, c, inputs); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return journal, nil
}

// digestOf hashes the problems and not their files, which may be moved or packed.
func digestOf(ctx context.Context, inputs []Input) string {
	digest := sha256.New()
	for _, input := range inputs {
		spec, _, _ := input.load(ctx) // a bad instance counts as an empty one
		_ = json.NewEncoder(digest).Encode(spec)
	}
	return hex.EncodeToString(digest.Sum(nil))
}

func (j *Journal) resume(ctx context.Context, c *Campaign, inputs []Input) error {
	own := journalHeader{journalKind, digestOf(ctx, inputs), c}
	firstLine, err := json.Marshal(own)
	if err != nil {
		return err
	}
	head, err := io.ReadAll(io.LimitReader(j.file, int64(len(firstLine))+1))
	if err != nil {
		return err
	}
	if bytes.HasPrefix(firstLine, head) { // new, or cut short within its first line
		_, err := j.file.Write(append(firstLine[len(head):], '\n'))
		return err
	}
	if !bytes.Contains(head, []byte(journalKind)) { // It may be huge, and have no line's end.
		return fault.At(fault.Line(1), "%v", errNotAJournal)
	}
	content, err := readJournal(io.MultiReader(bytes.NewReader(head), j.file))
	if err != nil {
		return err
	}
	if what := own.differenceFrom(content.header); what != "" {
		return fault.At("", "this journal is of another campaign, which differs in %s; name a new file, or repeat the command that began this one", what)
	}
	if err := content.checkObjectives(ctx, c, inputs); err != nil {
		return err
	}
	j.Rows = content.rows
	if err := j.file.Truncate(content.validBytes); err != nil || content.endsLine {
		return err
	}
	_, err = j.file.WriteString("\n")
	return err
}

// differenceFrom names the first thing that would make the rows differ, if there is any.
func (h journalHeader) differenceFrom(other journalHeader) string {
	a, b := h.Campaign, other.Campaign
	switch {
	case !slices.EqualFunc(a.Instances, b.Instances, func(x, y instanceEntry) bool { return x.Name == y.Name }):
		return "its instances"
	case h.InputsSHA256 != other.InputsSHA256:
		return "the content of its instances, as this release reads them"
	case !sameJSON(a.Instances, b.Instances):
		return "its bounds"
	case !slices.Equal(a.Objectives, b.Objectives):
		return "its objectives"
	case !equality.Semantic.DeepEqual(a.Constraints, b.Constraints):
		return "its constraints"
	case !sameJSON(a.Algorithms, b.Algorithms):
		return "its algorithms or their parameters"
	case !sameJSON(a.Budgets, b.Budgets):
		return "its stops"
	case a.Seeds != b.Seeds:
		return "its seeds"
	case !sameJSON(a.MaxPlans, b.MaxPlans):
		return "maxPlans"
	}
	return ""
}

// sameJSON sees no difference between what is empty and what is left out.
func sameJSON[Value any](a, b Value) bool {
	x, errX := json.Marshal(a)
	y, errY := json.Marshal(b)
	return errX == nil && errY == nil && bytes.Equal(x, y)
}

// Add writes a row at once, so that a killed process loses none.
func (j *Journal) Add(row v1alpha1.Row) error {
	if err := j.lines.Encode(row); err != nil {
		return fmt.Errorf("writing the journal: %w", err)
	}
	return nil
}

// Close closes the file.
func (j *Journal) Close() error { return j.file.Close() }

package rowstore

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/analysis"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// Load returns the rows of one batch, in order.
func Load(stored v1alpha1.StoredRows, get store.Getter) (rows []v1alpha1.Row, _ error) {
	for row, err := range InOrder([]v1alpha1.StoredRows{stored}, get) {
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// Identify returns the batch that a group of parts holds, for when no status lists it.
func Identify(parts []string, get store.Getter) (v1alpha1.StoredRows, error) {
	stored, size, err := store.Identify(parts, get)
	if err != nil {
		return v1alpha1.StoredRows{}, err
	}
	batch := v1alpha1.StoredRows{Stored: stored, Bytes: int32(size)}
	rows, err := Load(batch, get)
	if len(rows) > 0 {
		batch.First, batch.Count = int32(rows[0].Run), int32(len(rows))
	}
	return batch, err
}

// InOrder returns the rows of all batches in the order of their trials. It reads a batch only when
// that one's first row is due. With many workers nearly all batches overlap, so
// those that are open stay compressed.
func InOrder(batches []v1alpha1.StoredRows, get store.Getter) analysis.Rows {
	return func(yield func(v1alpha1.Row, error) bool) {
		cursors := make([]*cursor, len(batches))
		for i, stored := range batches {
			cursors[i] = &cursor{stored: stored.Stored, row: v1alpha1.Row{Run: int(stored.First)}}
		}
		for len(cursors) > 0 {
			c := slices.MinFunc(cursors, func(a, b *cursor) int { return cmp.Compare(a.row.Run, b.row.Run) })
			if c.decoder != nil && !yield(c.row, nil) {
				return
			}
			hasRow, err := c.advance(get)
			if err != nil {
				yield(v1alpha1.Row{}, err)
				return
			}
			if !hasRow {
				cursors = slices.DeleteFunc(cursors, func(other *cursor) bool { return other == c })
			}
		}
	}
}

// cursor stands at a row of a batch. Until it has a decoder, it knows only the first row's trial.
type cursor struct {
	stored  v1alpha1.Stored
	decoder *json.Decoder
	row     v1alpha1.Row
}

func (c *cursor) advance(get store.Getter) (hasRow bool, err error) {
	if c.decoder == nil {
		if c.decoder, err = open(c.stored, get); err != nil {
			return false, err
		}
	}
	if !c.decoder.More() {
		_, err = c.decoder.Token() // More is false at an error too.
		return false, err
	}
	c.row = v1alpha1.Row{}
	return true, c.decoder.Decode(&c.row)
}

// open returns a decoder that stands before a batch's first row.
func open(stored v1alpha1.Stored, get store.Getter) (*json.Decoder, error) {
	decoder, err := store.Open(stored, get)
	if err != nil {
		return nil, err
	}
	for _, want := range []json.Token{json.Delim('{'), "apiVersion", v1alpha1.GroupVersion.String(), "rows", json.Delim('[')} {
		got, err := decoder.Token()
		if err != nil {
			return nil, fmt.Errorf("unpacking stored rows: %w", err)
		}
		if got != want {
			return nil, fmt.Errorf("the stored rows have %v where this release reads %v", got, want)
		}
	}
	return decoder, nil
}

package planner

import (
	"io"
	"strings"
)

// Pieces are a file that is written back. Most are parts of the user's own, so a large file is not copied.
type Pieces []string

// Write writes the file.
func (p Pieces) Write(w io.Writer) error {
	for _, piece := range p {
		if _, err := io.WriteString(w, piece); err != nil {
			return err
		}
	}
	return nil
}

// String returns the file in one piece.
func (p Pieces) String() string { return strings.Join(p, "") }

//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
)

// exampleText reads a file in the project's folder of examples.
func (s *sandbox) exampleText(file string) string {
	s.Helper()
	text, err := os.ReadFile(filepath.Join(repository, "examples", file))
	s.must(err)
	return string(text)
}

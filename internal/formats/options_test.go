package formats_test

import (
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats"
)

func TestASourceIsAdvisedOfItsFieldForColumns(t *testing.T) {
	_, err := formats.Read(formats.Input{Data: []byte("Opgave,Dage\nGrave,3\n")})
	const want = `say which it is with options.columns, as in options.columns: {"Task": "Opgave"}`
	if err == nil || !strings.Contains(formats.RewordForSource(err.Error()), want) {
		t.Errorf("got %v\nwant it reworded to %s", err, want)
	}
}

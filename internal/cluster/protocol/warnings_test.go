package protocol_test

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

func TestAStatusListsNotesFirstAndKeepsRoomForOtherWarnings(t *testing.T) {
	const hint = "to see every note with all that it is about, run: paretoplan get problem/shed --notes"
	moving, minor := v1alpha1.Note{Message: "a", MovesDates: true}, v1alpha1.Note{Message: "b"}
	for name, c := range map[string]struct {
		notes        []v1alpha1.Note
		others, want []string
	}{
		"no notes": {nil, []string{"x"}, []string{"x"}},
		"all fit":  {[]v1alpha1.Note{moving, minor}, []string{"x"}, []string{"can move dates: a", "moves no date: b", "x", hint}},
		"too many": {
			[]v1alpha1.Note{moving, minor, minor},
			[]string{"w", "x", "y", "z"},
			[]string{"can move dates: a", "w", "x", "y", hint + " (1 of 3 are shown here)"},
		},
	} {
		got := protocol.ProblemWarnings("shed", c.notes, c.others, 5)
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
		if others := protocol.WithoutNotes(got); !slices.Equal(others, c.others[:min(len(c.others), 3)]) {
			t.Errorf("%s: the other warnings are %q", name, others)
		}
	}
}

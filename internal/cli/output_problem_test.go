package cli_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

func TestNotesDoNotMakeAManifestTooLargeToReadAgain(t *testing.T) {
	note := v1alpha1.Note{Message: "remarks are left out", Activities: make([]v1alpha1.NotedActivity, 17)}
	for i := range note.Activities {
		note.Activities[i] = v1alpha1.NotedActivity{ID: "A10", Title: "Dig", Project: strings.Repeat("p", 1<<20)}
	}
	problem, err := json.Marshal(manifest.NewProblem("shed", v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: &v1alpha1.Scheduling{
		Projects: []v1alpha1.Project{{Name: "shed", Activities: []v1alpha1.Activity{{Name: "dig", ID: "A10", Duration: new(int32(1))}}}},
		Import:   &v1alpha1.Import{Notes: []v1alpha1.Note{note}},
	}}}))
	if err != nil {
		t.Fatal(err)
	}

	got := run(t, string(problem), "convert", "-")

	if len(got.stdout) > 1000 || !strings.Contains(got.stdout, "remarks are left out (17: ") || !strings.Contains(got.stdout, "id: A10") {
		t.Errorf("the manifest should keep the id and the note, but not the note's list:\n%.1000s", got.stdout)
	}
	if !strings.Contains(got.stderr, "leaves out the lists of what its notes are about;") {
		t.Errorf("nothing tells what was left out:\n%s", got.stderr)
	}
}

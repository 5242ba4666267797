package manifest_test

import (
	"bytes"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

// tracked returns a model without any non-binding field, and the same with every one.
func tracked() (bare, whole v1alpha1.Model) {
	bare.Scheduling = &v1alpha1.Scheduling{
		Resources: []v1alpha1.Resource{{Name: "crew", Changes: []v1alpha1.CapacityChange{{Capacity: 2}}}},
		Projects:  []v1alpha1.Project{{Name: "shed", Activities: []v1alpha1.Activity{{Name: "dig", Title: "Dig", Duration: new(int32(2))}}}},
	}
	s := bare.Scheduling.DeepCopy()
	s.Resources[0].Changes[0].Stated = new(0.0)
	s.Projects[0].WBS = []v1alpha1.WBSElement{{Code: "1"}, {Code: "1.10", Title: "no", Parent: "1"}}
	dig := &s.Projects[0].Activities[0]
	dig.ID, dig.WBS, dig.ApprovedBaseline = "007", "1.10", v1alpha1.Baseline{Start: "2027-03-01", Finish: "2027-03-02 17:00"}
	dig.Progress = &v1alpha1.ActivityProgress{ActualStart: "2027-03-01 08:00", PercentComplete: 12.5, RemainingDuration: new(int32(0))}
	s.Import = &v1alpha1.Import{
		Format: "xer", SHA256: "1e10", Finish: "2027-03-02",
		Options: v1alpha1.ReadOptions{Projects: &v1alpha1.ProjectNames{"shed", "12"}, Columns: &v1alpha1.ColumnTitles{"Duration": "Days: net"}},
		Notes:   []v1alpha1.Note{{Message: "a: b", MovesDates: true, Activities: []v1alpha1.NotedActivity{{Project: "shed", ID: "3"}}, Names: []string{"~"}}},
	}
	return bare, v1alpha1.Model{Scheduling: s}
}

func TestNonBindingFieldsAreReadAsTheyWereWritten(t *testing.T) {
	_, whole := tracked()
	problem := manifest.NewProblem("shed", v1alpha1.SchedulingProblemSpec{Model: whole})
	var asYAML bytes.Buffer
	if err := manifest.Write(&asYAML, manifest.File{Problem: problem}); err != nil {
		t.Fatal(err)
	}
	asJSON, err := manifest.JSON(problem)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{asYAML.String(), string(asJSON)} {
		if diff := cmp.Diff(whole, mustRead(t, text).Spec.Model); diff != "" {
			t.Errorf("%s\nreads differently:\n%s", text, diff)
		}
	}
}

func TestPeriodNamesAreNonBinding(t *testing.T) {
	years := []string{"2027", "2028"}
	for _, whole := range []v1alpha1.Model{{Selection: &v1alpha1.Selection{PeriodNames: years}}, {Rollout: &v1alpha1.Rollout{PeriodNames: years}}} {
		binding := whole.Binding()
		if joined := binding.WithNonBinding(whole.NonBinding()); binding.PeriodNames() != nil || !cmp.Equal(joined.PeriodNames(), years) {
			t.Errorf("the binding part has the names %q, and the two parts joined %q", binding.PeriodNames(), joined.PeriodNames())
		}
	}
}

func TestAModelSplitsIntoItsBindingAndNonBindingFields(t *testing.T) {
	bare, whole := tracked()
	binding, rest := whole.Binding(), whole.NonBinding()
	joined := binding.WithNonBinding(rest)

	_, original := tracked()
	if diff := cmp.Diff([]v1alpha1.Model{bare, original, original}, []v1alpha1.Model{binding, joined, whole}); diff != "" {
		t.Errorf("the binding part, the two parts joined, and the model that was split:\n%s", diff)
	}
}

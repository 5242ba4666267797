package mspdi_test

import (
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func TestAnExportHasOnlyTheProjectsOfItsPlan(t *testing.T) {
	model := depot(t)
	model.Projects[0].Optional, model.Projects[1].Optional = true, true
	text, warnings := export(t, model, depotPlan[2:])
	if got := readBack(t, text).Projects; len(got) != 1 || got[0].Name != "south" || warnings[0] != `projects that the plan leaves out are not written (1: "north")` {
		t.Errorf("got %+v, and the warnings %q", got, warnings)
	}
	if text, warnings := export(t, model, nil); strings.Contains(text, "<Task>") || !strings.Contains(warnings[0], `(2: "north", "south")`) {
		t.Errorf("an empty plan warns %q, and gives:\n%s", warnings, text)
	}
}

func TestAnExportProratesEvenCostsAndNamesTheMoneyThatItLacks(t *testing.T) {
	model := depot(t)
	model.Accrual, model.Projects[0].Overhead, model.Resources[0].Extra = v1alpha1.AccrualEven, 5, &v1alpha1.ExtraCapacity{Capacity: 1}
	text, warnings := export(t, model, depotPlan)
	for _, want := range []string{"<AccrueAt>3<", "<FixedCostAccrual>3<", "overheads, penalties and bonuses are left out", "extra capacity is left out"} {
		if !strings.Contains(text+strings.Join(warnings, "\n"), want) {
			t.Errorf("neither the file nor its warnings hold %q", want)
		}
	}
}

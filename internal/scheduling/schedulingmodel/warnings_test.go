package schedulingmodel

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestWarningsNameTheFirstProjectsThatAreInNoPlanAndCountThemAll(t *testing.T) {
	var projects strings.Builder
	for p := range 13 {
		fmt.Fprintf(&projects, "{name: p%d, optional: true, activities: [{name: a, duration: %d}]},", p, 1+p)
	}
	problem, err := compile(v1alpha1.Model{Scheduling: schedulingtest.Parse(t, "{horizon: 1, projects: ["+projects.String()+"]}")})
	if err != nil {
		t.Fatal(err)
	}
	warnings := problem.(instance).Warnings()
	if len(warnings) != maxRuledOutWarnings+1 || !strings.HasPrefix(warnings[0], `project "p1" is in no plan: `) ||
		!strings.Contains(warnings[0], "the horizon is 1") || !strings.HasPrefix(warnings[maxRuledOutWarnings], "12 optional projects") {
		t.Errorf("the warnings are %q", warnings)
	}
}

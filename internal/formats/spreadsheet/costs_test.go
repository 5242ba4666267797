package spreadsheet_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

func TestTheCostOfResourcesCountsOnce(t *testing.T) {
	const typed, project = "\n\nResource,Capacity,Unit cost\nFitter,1,100", "\n\nResource,Max units,Std. rate\nFitter,100%,100/day"
	for _, c := range []struct {
		name, csv string
		own       float64
	}{
		{"a typed cost is the task's own", "Task,Duration,Resources,Cost\nDig,4,Fitter,500" + typed, 500},
		{"Project's is the total", "Task,Duration,Resources,Cost\nDig,4,Fitter,500" + project, 100},
		{"unless it is too small for that", "Task,Duration,Resources,Cost\nDig,4,Fitter,50" + project, 50},
		{"or is a fixed cost", "Task,Duration,Resources,Fixed cost\nDig,4,Fitter,500" + project, 500},
		{"GanttProject's is the total", "ID,Name,Duration,Cost,Resources,Assignments\n0,Dig,4,400,Fitter,0:100\n\nID,Name,Standard rate\n0,Fitter,100", 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := spreadsheet.ReadCSV(c.csv, spreadsheet.Options{})
			must(t, err)
			if model := got.Spec.Scheduling; model.Projects[0].Activities[0].Cost != c.own || model.Resources[0].UnitCost != 100 {
				t.Errorf("got the cost %v at the rate %v, want %v at 100", model.Projects[0].Activities[0].Cost, model.Resources[0].UnitCost, c.own)
			}
		})
	}
}

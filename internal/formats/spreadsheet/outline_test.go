package spreadsheet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

// outlineOf lists each activity below the elements of the WBS that it is in.
func outlineOf(problem spreadsheet.Problem) string {
	project := problem.Spec.Scheduling.Projects[0]
	paths := map[string]string{}
	for _, element := range project.WBS {
		name := element.Code
		if element.Title != "" {
			name = element.Title
		}
		paths[element.Code] = paths[element.Parent] + name + "/"
	}
	var lines []string
	for _, activity := range project.Activities {
		lines = append(lines, paths[activity.WBS]+activity.Name)
	}
	return strings.Join(lines, " ")
}

func TestSummariesAreToldFromWork(t *testing.T) {
	const dates = "Task,Start,End,Days\n"
	for _, tt := range []struct{ name, csv, want, warning string }{
		{
			name: "P6's codes say where work sits", want: "1/Site/A1 1/Site/Slab/A2 1/Site/Slab/A3",
			csv: "Activity ID,WBS Code,WBS Name,Original Duration\nA1,1.1,Site,5\nA2,1.1.1,Slab,3\nA3,1.1.1,Slab,2",
		},
		{name: "even if the durations agree", csv: "Activity ID,WBS Code,Duration\nA1,1,2\nA2,1.1,2", want: "1/A1 1/1.1/A2"},
		{name: "codes that repeat, below a heading", csv: "WBS,Task,Duration\n1,Ground\n1,Dig,2\n1,Pour,3", want: "Ground/Dig Ground/Pour"},
		{name: "a row too short for a summary", csv: "ID,WBS,Duration\nA1,1,2\nA2,1.1,5\nA3,1.2,1", want: "1/A1 1/1.1/A2 1/1.2/A3"},
		{name: "a row too long, and no row above", csv: "WBS,Task,Duration\n1.1,Permit,20\n1.1.1,Pour,2", want: "1/1.1/Permit 1/1.1/1.1.1/Pour"},
		{
			name: "dates outside the row's", want: "1/A1 1/1.1/A2",
			csv: "ID,WBS,Start,Finish\nA1,1,2027-03-01,2027-03-02\nA2,1.1,2027-03-03,2027-03-04",
		},
		{name: "codes that number rows", csv: "ID,WBS,Task,Duration\nP1,1,Phase,5\nT1,1.1,Dig,3\nT2,1.2,Pour,2", want: "Phase/T1 Phase/T2"},
		{name: "a summary that is out of date", csv: "WBS,Task,Duration\n1,Phase,9\n1.1,Dig,3", want: "Phase/Dig", warning: "though it does not span them"},
		{name: "codes that links name", csv: "WBS,Task,Duration,After\n2.1,Roof,9\n2.1.1,Tile,4\n2.1.2,Felt,3,2.1.1", want: "Roof/Tile Roof/Felt"},
		{
			name: "a task that is over before the next code begins", want: "Phase/Draft Phase/Revise",
			csv: "WBS,Task,Start,End\n1,Phase\n1.1,Draft,2027-03-01,2027-03-02\n1.1.1,Revise,2027-03-03,2027-03-04",
		},
		{name: "a summary below its tasks", csv: "WBS,Task,Duration\n1.1,Dig,3\n1,Phase", want: "Phase/Dig"},
		{name: "parents by name", csv: "Task,Duration,Parent\nA\nTest,,A\nDig,1,Test\nB\nTest,,B\nPour,1,Test\nSign,1,Office", want: "A/Test/Dig B/Test/Pour Office/Sign"},
		{name: "a total", csv: dates + "Ground,,,9\nDig,2027-03-01,2027-03-05,5\nFence,2027-03-01,2027-03-04,4", want: "Ground/Dig Ground/Fence", warning: "row 2: a summary row"},
		{
			name: "totals of totals", want: "All/Ground/Dig All/Ground/Fence All/Roof/Tile",
			csv: dates + "All,,,11d\nGround,,,9d\nDig,2027-03-01,2027-03-05,5d\nFence,2027-03-01,2027-03-04,4 days\nRoof,,,2d\nTile,2027-03-08,2027-03-09,2d",
		},
		{name: "a total of costs", csv: "Task,Start,End,Cost\nGround,,,9\nDig,2027-03-01,2027-03-05,5\nFence,2027-03-01,2027-03-04,4", want: "Ground/Dig Ground/Fence"},
		{
			name: "the span of the rows below", want: "Ground/Dig Ground/Fence",
			csv: dates + "Ground,,,7\nDig,2027-03-01,2027-03-05,5\nFence,2027-03-04,2027-03-09,4",
		},
		{name: "a task without dates", csv: dates + "Order,,,8\nDig,2027-03-01,2027-03-05,5\nFence,2027-03-01,2027-03-04,4", want: "Order Dig Fence"},
		{name: "one equal to the next", csv: dates + "Order,,,5\nDig,2027-03-01,2027-03-05,5", want: "Order Dig"},
		{name: "a sum by chance, where no row has dates", csv: "Task,Duration\nOrder,9\nDig,5\nFence,4", want: "Order Dig Fence"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			got, err := spreadsheet.ReadCSV(tt.csv, spreadsheet.Options{})
			must(t, err)
			if outline := outlineOf(got); outline != tt.want {
				t.Errorf("got %s, want %s", outline, tt.want)
			}
			if tt.warning != "" && !slices.ContainsFunc(got.Warnings, func(w string) bool { return strings.Contains(w, tt.warning) }) {
				t.Errorf("no warning has %q: %q", tt.warning, got.Warnings)
			}
		})
	}
}

func TestARowIsNeverLostInSilence(t *testing.T) {
	for want, csv := range map[string]string{
		"cell C3: the task would be a part of itself": "Task,Duration,Parent\nDig,1,Pour\nPour,1,Dig",
		"row 3: the task has no name":                 "What,Description,Duration\nDig,The pit,3\nPour,,2",
	} {
		_, err := spreadsheet.ReadCSV(csv, spreadsheet.Options{})
		wantFault(t, err, want)
	}
}

func TestARowThatShowsItselfATaskIsNoTotal(t *testing.T) {
	const below = "\n2,Dig,3,2027-03-08,,%s,100\n3,Pour,2,2027-03-11,,2,100"
	for _, c := range []struct {
		name, first, link string
		activities        int
	}{
		{"nothing tells", "1,Design,5,,,,200", "", 2},
		{"another waits for its ID", "1,Design,5,,,,", "1SS+1", 3},
		{"another waits for its name", "1,Design,5,,,,", "design", 3},
		{"it has a resource", "1,Design,5,,Clerk,,", "", 3},
		{"its cost is not the sum", "1,Design,5,,,,900", "", 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := spreadsheet.ReadCSV("ID,Task,Duration,Start,Resources,Predecessors,Cost\n"+c.first+fmt.Sprintf(below, c.link), spreadsheet.Options{})
			must(t, err)
			isNoted := strings.Contains(strings.Join(got.Warnings, "\n"), "taken for the total")
			if activities := got.Spec.Scheduling.Projects[0].Activities; len(activities) != c.activities || isNoted != (c.activities == 2) {
				t.Errorf("got %d activities, want %d, with the warnings %q", len(activities), c.activities, got.Warnings)
			}
		})
	}
}

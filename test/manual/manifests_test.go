package manual

import (
	"strings"
	"testing"
)

const (
	head        = "apiVersion: paretoplan.io/v1alpha1\nmetadata: {name: example}\n"
	problemHead = head + "kind: SchedulingProblem\n"
	projects    = "projects: [{name: shed, payment: 10, activities: [{name: slab, duration: 1}]}]"
	axis        = "calendar: {start: 2027-03-01, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}\n"
	linked      = `calendars: [{name: weekdays, workdays: [Mon, Tue, Wed, Thu, Fri]}]
projects:
- name: shed
  activities:
  - {name: submit, duration: 1}
  - name: build
    duration: 1
`
	source = `---
apiVersion: v1
kind: ConfigMap
metadata: {name: j120, labels: {paretoplan.io/source: "true"}}
data: {one.rcp: "1 0\n1 0\n"}
`
)

func scheduling(fields string) string {
	return problemHead + "spec:\n  scheduling:" + strings.ReplaceAll("\n"+fields, "\n", "\n    ")
}

// Most of the manual's YAML is a part of a manifest, which its first lines tell.
func TestTheManifestsThatAreShownAreValid(t *testing.T) {
	for _, p := range allPages(t) {
		for _, shown := range p.blocks("yaml") {
			t.Run(p.name, func(t *testing.T) {
				t.Parallel()
				whole, line := shown, "paretoplan validate whole.yaml"
				switch {
				case strings.HasPrefix(shown, "kind: BenchmarkCampaign\n"):
					// The files and bounds replace those that only a cluster has.
					whole = head + shown
					line = "echo instance,upper > bounds.csv && echo depot,23 >> bounds.csv && paretoplan convert whole.yaml examples/depot.yaml --pack --bounds bounds.csv"
				case strings.HasPrefix(shown, "calendar:"):
					whole = scheduling(shown + projects)
				case strings.HasPrefix(shown, "calendars:"):
					whole = scheduling(axis + shown + projects)
				case strings.HasPrefix(shown, "links:"):
					whole = scheduling(axis + linked + "    " + shown)
				case strings.HasPrefix(shown, "spec:\n  solver:"), strings.HasPrefix(shown, "spec:\n  constraints:"):
					whole = problemHead + shown + "  objectives: [makespan, npv]\n  scheduling: {" + projects + "}\n"
				case strings.HasPrefix(shown, "spec:\n  source:"):
					whole = problemHead + shown + source
				case strings.HasPrefix(shown, "spec:\n"):
					whole = problemHead + shown
				}
				sh := newShell(t)
				sh.save("whole.yaml", whole)
				sh.run(line)
			})
		}
	}
}

func TestTheSpreadsheetsThatAreShownAreValid(t *testing.T) {
	spreadsheets := readPage(t, "docs/reference/spreadsheets.md").blocks("csv")
	if len(spreadsheets) == 0 {
		t.Fatal("the page shows no spreadsheet")
	}
	sh := newShell(t)
	for _, shown := range spreadsheets {
		sh.save("shown.csv", shown)
		sh.run("paretoplan validate shown.csv")
	}
}

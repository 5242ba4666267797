package manual

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// recipes says how to make each file that the manual assumes its reader to have.
var recipes = map[string]string{
	"depot.yaml":     "cp examples/depot.yaml .",
	"portfolio.yaml": "cp examples/town.yaml portfolio.yaml",
	"campaign.yaml":  "cp examples/campaigns/compare.yaml campaign.yaml",
	"settings.yaml":  "echo '{apiVersion: paretoplan.io/v1alpha1, kind: BenchmarkCampaign, metadata: {name: mine}, spec: {instances: []}}' > settings.yaml",
	"result.json":    solveDepot + " > result.json",
	"auto.json":      solveDepot + " > auto.json",
	"nsga2.json":     solveDepot + " --algorithm nsga2 > nsga2.json",
	"runs/*.json":    "mkdir runs && " + solveDepot + " | tee runs/1.json > runs/2.json",
	"plan.xlsx":      solveDepot + " | paretoplan export - --out plan.xlsx",
	"plan.xml":       solveDepot + " | paretoplan export - --out plan.xml",
	"plan.xer":       `printf 'ERMHDR\t20.12\n%%T\tPROJECT\n%%F\tproj_id\tproj_short_name\tplan_start_date\n%%R\t1\tshed\t2027-03-01 08:00\n%%T\tTASK\n%%F\ttask_id\tproj_id\ttask_code\ttarget_drtn_hr_cnt\n%%R\t1\t1\tslab\t8\n%%E\n' > plan.xer`,
	"danish.csv":     `printf 'Opgave,Startdato,Slutdato\nGrave,2027-03-01,2027-03-03\n' > danish.csv`,
	"j301_1.sm":      `cp "$PSPLIB" j301_1.sm`,
	"j1201_1.sm":     `cp "$PSPLIB" j1201_1.sm`,
	"j30":            benchmarkSet("j30"),
	"j60":            benchmarkSet("j60"),
	"j120":           benchmarkSet("j120"),
}

const (
	solveDepot = "paretoplan solve examples/depot.yaml -o json"
	// anyPlan is the id that stands for one of the reader's own plans.
	anyPlan = "9f2c01ab"
)

func benchmarkSet(name string) string {
	return fmt.Sprintf(`mkdir %s && cp "$PSPLIB" %[1]s/shed.sm && printf 'instance,lower,upper\nshed,1,100\n' > %[1]s/bounds.csv`, name)
}

var (
	// paretoplanPart is a line from its first use of paretoplan to any use of kubectl.
	paretoplanPart = regexp.MustCompile(`(?:^|&& )(paretoplan .*?)(?: \| kubectl .*| +#.*)?$`)
	// mention is code in the prose that names a command, with no file to run it on.
	mention = regexp.MustCompile(`^paretoplan (\w+|convert (FILE )?--pack)$`)
)

// The commands of sh blocks, and those in the prose, run under a small budget.
func TestTheCommandsThatShowNoOutputSucceed(t *testing.T) {
	psplib, err := filepath.Abs(repository + "/internal/formats/testdata/shed.sm")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range allPages(t) {
		p.text = shownFront.ReplaceAllString(p.text, "") // These run under their own budgets.
		for _, block := range append(p.blocks("sh"), p.spans()...) {
			lines := commandsIn(block)
			if len(lines) == 0 {
				continue
			}
			t.Run(p.name, func(t *testing.T) {
				t.Parallel()
				sh := newShell(t, smallBudgetVariable+"=1", "PSPLIB="+psplib)
				for _, line := range lines {
					sh.runWithInputs(line)
				}
			})
		}
	}
}

func commandsIn(block string) (lines []string) {
	for line := range strings.SplitSeq(block, "\n") {
		if part := paretoplanPart.FindStringSubmatch(line); part != nil && !mention.MatchString(part[1]) {
			lines = append(lines, part[1])
		}
	}
	return lines
}

// runWithInputs makes the files that a line reads, unless they exist, and then runs it.
func (sh shell) runWithInputs(line string) {
	sh.t.Helper()
	if strings.HasPrefix(line, "paretoplan get ") {
		// This error comes only after the flags and arguments are accepted. test/e2e runs get against a cluster.
		if printed, _ := sh.try(line); !strings.Contains(printed, "no cluster is configured") {
			sh.t.Errorf("%s:\n%s", line, printed)
		}
		return
	}
	words := strings.Fields(line)
	for i, word := range words[1:] {
		name, isOutput := strings.TrimSuffix(word, "/"), words[i] == ">" || words[i] == "--out"
		if recipe, known := recipes[name]; known && !isOutput && !sh.has(name) {
			sh.run(recipe)
		}
	}
	if strings.Contains(line, anyPlan) {
		line = strings.ReplaceAll(line, anyPlan, planID.FindStringSubmatch(sh.run("cat result.json"))[1])
	}
	sh.run(line)
}

var planID = regexp.MustCompile(`"id": ?"(\w+)"`)

package manual

import (
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// shownFront is a command, and a table whose first columns are titled with its objectives. A sentence may introduce the table.
var shownFront = regexp.MustCompile("```sh\n(paretoplan solve examples/.*)\n```\n\n(?:.*:\n\n)?(\\| `.*)\n\\|--:.*\n((?:\\|.*\n)+)")

func TestTheValuesThatAreShownAreOnTheFront(t *testing.T) {
	tables := 0
	for _, p := range allPages(t) {
		for _, shown := range shownFront.FindAllStringSubmatch(p.text, -1) {
			tables++
			t.Run(p.name, func(t *testing.T) {
				t.Parallel()
				line, objectives := shown[1], codeSpan.FindAllStringSubmatch(shown[2], -1)
				var result v1alpha1.Result
				if err := json.Unmarshal([]byte(newShell(t).run(line+" --out result.json 2> warnings.txt && cat result.json")), &result); err != nil {
					t.Fatal(err)
				}
				for row := range strings.Lines(shown[3]) {
					cells := strings.Split(strings.NewReplacer(",", "", " ", "").Replace(row), "|")[1:]
					hasValues := func(plan v1alpha1.Plan) bool {
						return slices.EqualFunc(objectives, cells[:len(objectives)], func(objective []string, cell string) bool {
							return strconv.FormatFloat(plan.Values[v1alpha1.ObjectiveName(objective[1])], 'f', -1, 64) == cell
						})
					}
					if !slices.ContainsFunc(result.Front, hasValues) {
						t.Errorf("%s gives no plan for %s", line, row)
					}
				}
			})
		}
	}
	if tables == 0 {
		t.Error("no page shows a front")
	}
}

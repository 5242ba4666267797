package htmlreport_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func yard(t *testing.T) *v1alpha1.Result { return solved(t, problemIn(t, "testdata/yard.yaml")) }

func wantShown[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestThePageSaysHowTheProblemAndThePlanDifferFromTheFile(t *testing.T) {
	page := open(t, pageOf(t, yard(t)))

	wantShown(t, "the finishes", page.texts("#finish-variance"), []string{`The plan finishes on 23 Mar 2027, 7 calendar days after the ` +
		`file's own finish on 16 Mar 2027. The work that drives the finish waits longest for "crane": 7 calendar days.`})
	wantShown(t, "the link beside the proof", page.texts("#recommended #as-read a"), []string{"1 way that can move dates"})
	wantShown(t, "what can move dates", page.rows("#moving-dates tbody tr"),
		[][]string{{"quay", "L1", "Manage"}, {"quay", "L2", "Guard"}, {"quay", "L3", "Clean"}, {"pier", "L4", "Insure"}})
	wantShown(t, "what cannot", page.texts("#moving-no-date > li"), []string{`remarks are left out (1: "TASKMEMO")`})
}

func TestAProofOfNoPlanIsNotClaimedOfAnAlteredFile(t *testing.T) {
	problem := problemIn(t, "testdata/yard.yaml")
	problem.Spec.Scheduling.Projects[0].Deadline = new(int32(5))

	page := open(t, pageOf(t, solved(t, problem)))

	wantShown(t, "the caveats and the notes", []int{page.count("#no-plan #as-read"), page.count("#notes > ul > li")}, []int{1, 2})
}

func TestAProblemFromNoFileShowsNothingOfOne(t *testing.T) {
	page := open(t, pageOf(t, solved(t, example(t, "depot"))))

	wantShown(t, "the parts about a file", page.count("#notes, #as-read, #finish-variance, .summary, .baseline, .overload"), 0)
}

func TestTheGanttChartFollowsTheWBSAndShowsIDsProgressAndTheBaseline(t *testing.T) {
	page := open(t, pageOf(t, yard(t)))

	wantShown(t, "the rows", page.rows("#schedule tr")[1:], [][]string{
		{"quay", "1 Mar 2027", "23 Mar 2027", "", "", ""},
		{"Groundwork (1)", "1 Mar 2027", "23 Mar 2027", "", "", ""},
		{"survey (A10)", "1 Mar 2027", "2 Mar 2027", "1 Mar 2027", "100%", ""},
		{"Lifting (1.10)", "3 Mar 2027", "23 Mar 2027", "", "", ""},
		{"north (A30)", "3 Mar 2027", "9 Mar 2027", "9 Mar 2027", "", ""},
		{"south (A40)", "17 Mar 2027", "23 Mar 2027", "", "", ""},
		{"east (A50)", "10 Mar 2027", "16 Mar 2027", "", "", ""},
		{"fence (A20)", "1 Mar 2027", "4 Mar 2027", "", "50%", ""},
	})
	wantShown(t, "the periods of the baselines", call[[][]int](page,
		`() => [...document.querySelectorAll(".track .baseline")].map(e => [e.style.left, e.style.width].map(x => Math.round(parseFloat(x) * 17 / 100)))`),
		[][]int{{0, 1}, {2, 5}})
}

func TestLoadAboveTheStatedCapacityIsDrawnAsAnOverload(t *testing.T) {
	page := open(t, pageOf(t, yard(t)))
	page.charts("#resources") // This opens the figures, and holds the marks to them.

	wantShown(t, "the overloads drawn", page.count("#resources path.overload"), 2)
	// The columns are the load, the overload and the capacity. The crane's overload is history, and the crew's goes on after it.
	wantShown(t, "the crane", page.rows("#resources .chart:first-child tbody tr")[:2], [][]string{{"1 Mar 2027", "2", "1", "1"}, {"3 Mar 2027", "1", "0", "1"}})
	wantShown(t, "the crew", page.rows("#resources .chart:last-child tbody tr"), [][]string{{"1 Mar 2027", "3", "2", "1"}, {"5 Mar 2027", "0", "0", "1"}})
	if !slices.ContainsFunc(page.texts("#resources .note"), func(text string) bool { return strings.HasSuffix(text, "overloads it by up to 2.") }) {
		t.Error("no summary tells of the crew's overload")
	}
}

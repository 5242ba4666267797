package portfolio_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

func TestResolutionIsTheFinestDecimalPlaceInUse(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   float64
	}{{nil, 1}, {[]float64{3, -2e12}, 1}, {[]float64{3, 0.25}, 0.01}, {[]float64{0.0001}, 0.0001}, {[]float64{1, 1.0 / 3}, 0}} {
		if got := portfolio.Resolution(c.values); got != c.want {
			t.Errorf("the resolution of %v is %v, not %v", c.values, got, c.want)
		}
	}
}

func TestALongListOfNamesIsCutShort(t *testing.T) {
	for names, want := range map[string]string{
		"a":            `"a"`,
		"abc":          `"a", "b" and "c"`,
		"abcdefghijkl": `"a", "b", "c", "d", "e", "f", "g", "h", "i", "j" and 2 more`,
	} {
		if got := portfolio.QuoteList(strings.Split(names, "")); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestSortingPullsPredecessorsAhead(t *testing.T) {
	got := portfolio.Precedence{{3}, nil, {0}, {1}}.Sorted(func(j int) float64 { return float64(j) })
	if want := []int{1, 3, 0, 2}; !slices.Equal(got, want) {
		t.Errorf("the order is %v, not %v", got, want)
	}
}

// pointPlan is a plan of which only the point is asked.
type pointPlan struct {
	portfolio.Plan
	point pareto.Point
}

func (p pointPlan) AppendPoint(to pareto.Point, _ []v1alpha1.ObjectiveName) pareto.Point {
	return append(to, p.point...)
}

func TestAProofNeedsTheWholeFront(t *testing.T) {
	for plans, proved := range map[int]bool{500: true, 2500: false} {
		meter := search.NewMeter(t.Context(), search.Budget{}, 1)
		w := portfolio.NewWorkspace(model.SearchSpec{Objectives: []v1alpha1.ObjectiveName{"a", "b"}, Meter: meter, ArchiveSize: 100}, pareto.Point{-1, -1}, nil)
		w.PrepareProof()
		for i := range plans {
			w.Offer(pointPlan{point: pareto.Point{float64(i), float64(plans - i)}}, model.Decisions{float64(i)})
		}
		w.ConcludeProof()
		front := w.Front()
		if front.Proved != proved || front.Thinned == proved || meter.Stopped() != proved || (len(front.Points) == plans) != proved {
			t.Errorf("of %d plans it holds %d, with proved %v and thinned %v", plans, len(front.Points), front.Proved, front.Thinned)
		}
		for i, point := range front.Points {
			if decisions := front.Decisions(i); decisions[0] != point[0] {
				t.Fatalf("the point %v has the plan %v", point, decisions)
			}
		}
	}
}

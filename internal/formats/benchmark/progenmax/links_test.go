package progenmax

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/graph"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func link(predecessor string, lag int32, maxLag *int32) v1alpha1.Link {
	return v1alpha1.Link{Activity: predecessor, Type: v1alpha1.StartToStart, Lag: lag, MaxLag: maxLag}
}

func TestArcsBecomeLinksThatReadWell(t *testing.T) {
	for _, tt := range []struct {
		name string
		arcs []arc
		want [][]v1alpha1.Link
	}{
		{"opposite arcs are one link", []arc{{0, 1, -5}, {1, 0, 2}}, [][]v1alpha1.Link{{link("2", 2, new(int32(5)))}, nil}},
		{"the greater lag leads forward", []arc{{0, 1, -30}, {1, 0, -1}}, [][]v1alpha1.Link{{link("2", -1, new(int32(30)))}, nil}},
		{"a repeated arc counts at its greatest", []arc{{0, 1, -3}, {0, 1, -1}, {0, 1, -2}}, [][]v1alpha1.Link{nil, {link("1", -1, nil)}}},
		{
			"an arc on no cycle stays a minimum lag",
			[]arc{{1, 2, 1}, {2, 1, -1}, {2, 0, -9}},
			[][]v1alpha1.Link{{link("3", -9, nil)}, nil, {link("2", 1, new(int32(1)))}},
		},
		{
			"a maximum lag over a path needs no lag",
			[]arc{{0, 1, 2}, {1, 2, 0}, {2, 0, -7}},
			[][]v1alpha1.Link{nil, {link("1", 2, nil)}, {link("2", 0, nil), link("1", 0, new(int32(7)))}},
		},
		{
			"a maximum lag over a path with a negative lag allows for that",
			[]arc{{0, 1, 2}, {1, 2, -3}, {2, 0, -7}},
			[][]v1alpha1.Link{nil, {link("1", 2, nil)}, {link("2", -3, nil), link("1", -10, new(int32(7)))}},
		},
		{
			"a lag that binds nothing stays within the limit",
			[]arc{{0, 1, -9e7}, {1, 2, -9e7}, {2, 0, -1e8}},
			[][]v1alpha1.Link{nil, {link("1", -9e7, nil)}, {link("2", -9e7, nil), link("1", -temporal.MaxPeriod, new(int32(1e8)))}},
		},
		{"arcs that contradict each other are two links", []arc{{0, 1, 5}, {1, 0, -3}}, [][]v1alpha1.Link{nil, {link("1", 5, nil), link("1", 0, new(int32(3)))}}},
	} {
		t.Run(tt.name, func(t *testing.T) {
			if diff := cmp.Diff(tt.want, linksOf(len(tt.want), tt.arcs)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

// longestPaths says what arcs allow, or is nil if they allow nothing.
func longestPaths(count int, arcs []arc) [][]int {
	const none = -1 << 40
	paths := make([][]int, count)
	for i := range paths {
		paths[i] = make([]int, count)
		for j := range count {
			if i != j {
				paths[i][j] = none
			}
		}
	}
	for _, a := range arcs {
		paths[a.from][a.to] = max(paths[a.from][a.to], a.lag)
	}
	for k := range count {
		for i := range count {
			for j := range count {
				if paths[i][k] != none && paths[k][j] != none {
					paths[i][j] = max(paths[i][j], paths[i][k]+paths[k][j])
				}
			}
			if paths[i][i] > 0 {
				return nil
			}
		}
	}
	return paths
}

// randomArcs returns arcs that some starts keep, but for a few that are too long by up to excess.
func randomArcs(random *rand.Rand, count, excess int) (arcs []arc) {
	starts := random.Perm(count)
	for range random.IntN(4 * count) {
		if from, to := random.IntN(count), random.IntN(count); from != to {
			arcs = append(arcs, arc{from, to, starts[to]/2 - starts[from]/2 + excess - random.IntN(4)})
		}
	}
	return arcs
}

func TestLinksAllowExactlyWhatTheArcsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	feasible := map[bool]int{}
	for trial := range 2000 {
		count := 2 + random.IntN(8)
		if trial%100 == 0 {
			count = 140 // impliedLags takes three passes.
		}
		arcs := randomArcs(random, count, trial%3)
		want := longestPaths(count, arcs)
		feasible[want != nil]++

		var linked []arc
		predecessors := make([][]int, count)
		for j, links := range linksOf(count, arcs) {
			for _, l := range links {
				number, _ := strconv.Atoi(l.Activity)
				predecessors[j] = append(predecessors[j], number-1)
				linked = append(linked, arc{number - 1, j, int(l.Lag)})
				if l.MaxLag == nil {
					continue
				}
				linked = append(linked, arc{j, number - 1, -int(*l.MaxLag)})
				if *l.MaxLag < l.Lag || *l.MaxLag < 0 && want != nil {
					t.Fatalf("%v: the link from %d to %d has a lag of %d, and a maximum of %d", arcs, number-1, j, l.Lag, *l.MaxLag)
				}
			}
		}
		if _, cycle := graph.TopologicalOrder(predecessors); cycle != nil {
			t.Fatalf("%v: the links form the cycle %v", arcs, cycle)
		}
		if got := longestPaths(count, linked); !slices.EqualFunc(want, got, slices.Equal) {
			t.Fatalf("%v: the longest paths are %v, want %v", arcs, got, want)
		}
	}
	if min(feasible[true], feasible[false]) < 100 {
		t.Errorf("too few networks are feasible, or infeasible: %v", feasible)
	}
}

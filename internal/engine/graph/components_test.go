package graph_test

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/graph"
)

func TestNodesThatReachOneAnotherShareAComponent(t *testing.T) {
	const long = 20_000
	chain, singles, everyNode := make([][]int, long), make([][]int, long), make([]int, long)
	for node := range long {
		chain[node], singles[node], everyNode[node] = []int{min(node+1, long-1)}, []int{node}, node
	}
	ring := append(slices.Clone(chain[:long-1]), []int{0})
	for name, test := range map[string]struct{ successors, want [][]int }{
		"no nodes":                      {},
		"no arcs":                       {[][]int{{}, {}, {}}, [][]int{{0}, {1}, {2}}},
		"arcs against the numbers":      {[][]int{{}, {0}, {1}}, [][]int{{2}, {1}, {0}}},
		"a cycle that leads to another": {[][]int{{2}, {3}, {0}, {1, 0}}, [][]int{{1, 3}, {0, 2}}},
		"cycles that share a node":      {[][]int{{1}, {0, 2}, {1, 3}, {}}, [][]int{{0, 1, 2}, {3}}},
		"two ways to one node":          {[][]int{{}, {0}, {0}, {2, 1}}, [][]int{{3}, {1}, {2}, {0}}},
		"a long chain":                  {chain, singles},
		"a long cycle":                  {ring, [][]int{everyNode}},
	} {
		t.Run(name, func(t *testing.T) {
			if got := graph.StronglyConnectedComponents(test.successors); !slices.EqualFunc(got, test.want, slices.Equal) {
				t.Errorf("got %v, want %v", got, test.want)
			}
		})
	}
}

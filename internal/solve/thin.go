package solve

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// thin returns the indices of at most size points of a front, in rising order. It keeps
// the best in each objective, then points that cover the incumbents, and fills what
// room is left where the gaps are widest.
func thin(front, incumbents []pareto.Point, size int) []int {
	if len(incumbents) == 0 || len(front) <= size {
		return new(pareto.Crowding).Thin(front, size)
	}
	needed := neededPoints(front, incumbents)
	if len(needed) < size {
		return addFarthest(front, needed, size)
	}
	return atIndices(needed, new(pareto.Crowding).Thin(atIndices(front, needed), size))
}

func atIndices[Item any](items []Item, indices []int) []Item {
	var picked []Item
	for _, i := range indices {
		picked = append(picked, items[i])
	}
	return picked
}

// neededPoints returns the best point in each objective, and a greedy cover of the incumbents.
func neededPoints(front, incumbents []pareto.Point) (needed []int) {
	covers := make([]int, len(front))
	for i, point := range front {
		for _, incumbent := range incumbents {
			if point.Covers(incumbent) {
				covers[i]++
			}
		}
	}
	ideal, worst := pareto.Extent(front)
	// Each limit needs a point that is as good. The one that covers the most incumbents is taken.
	var limits []pareto.Point
	for k := range ideal {
		limits = append(limits, slices.Replace(slices.Clone(worst), k, k+1, ideal[k]))
	}
	for _, limit := range append(limits, incumbents...) {
		best := -1
		for i, point := range front {
			if point.Covers(limit) && (best < 0 || covers[i] > covers[best]) {
				best = i
			}
		}
		if best >= 0 && !slices.ContainsFunc(needed, func(i int) bool { return front[i].Covers(limit) }) {
			needed = append(needed, best)
		}
	}
	slices.Sort(needed)
	return needed
}

// addFarthest adds points of a front to the kept ones by farthest-first traversal: each
// time the one whose scaled Manhattan distance from the nearest kept point is greatest.
func addFarthest(front []pareto.Point, kept []int, size int) []int {
	ideal, worst := pareto.Extent(front)
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(front))
	for i := 0; len(kept) < size; i++ {
		for j, point := range front {
			distance := 0.0
			for k, value := range point {
				if worst[k] > ideal[k] {
					distance += math.Abs(value-front[kept[i]][k]) / (worst[k] - ideal[k])
				}
			}
			nearest[j] = min(nearest[j], distance)
		}
		if i == len(kept)-1 {
			kept = append(kept, slices.Index(nearest, slices.Max(nearest)))
		}
	}
	slices.Sort(kept)
	return kept
}

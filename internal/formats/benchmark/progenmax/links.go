package progenmax

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// arc says that activity to starts at least lag after activity from does. Arcs may form cycles.
type arc struct{ from, to, lag int }

// linksOf returns each activity's links, which allow the same starts as the arcs and form no cycle.
// An arc that leads backward in the network's order becomes the maximum lag of a link that leads forward.
func linksOf(count int, arcs []arc) [][]v1alpha1.Link {
	type pair struct{ from, to int }
	lags := map[pair]int{}
	for _, a := range arcs {
		if lag, repeated := lags[pair{a.from, a.to}]; !repeated || a.lag > lag {
			lags[pair{a.from, a.to}] = a.lag
		}
	}
	n := newNetwork(count, arcs)
	links := make([][]v1alpha1.Link, count)
	add := func(from, to, lag int, maxLag *int32) {
		links[to] = append(links[to], v1alpha1.Link{Activity: strconv.Itoa(from + 1), Type: v1alpha1.StartToStart, Lag: int32(lag), MaxLag: maxLag})
	}
	var maxLagsAlone []arc
	for _, p := range slices.SortedFunc(maps.Keys(lags), func(a, b pair) int { return cmp.Or(a.from-b.from, a.to-b.to) }) {
		lag := lags[p]
		opposite, hasOpposite := lags[pair{p.to, p.from}]
		// Opposite arcs that contradict each other stay two links: one would be invalid, and the problem is only infeasible.
		oneLink := hasOpposite && lag <= -opposite
		switch forward := n.rank[p.from] < n.rank[p.to]; {
		case forward && oneLink:
			add(p.from, p.to, lag, new(int32(-opposite)))
		case forward:
			add(p.from, p.to, lag, nil)
		case !oneLink:
			maxLagsAlone = append(maxLagsAlone, arc{p.from, p.to, lag})
		}
	}
	for i, implied := range n.impliedLags(maxLagsAlone) {
		a := maxLagsAlone[i]
		// No two starts are more than MaxPeriod apart.
		add(a.to, a.from, min(max(implied, -temporal.MaxPeriod), -a.lag), new(int32(-a.lag)))
	}
	return links
}

package progenmax

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/graph"
)

// network holds a file's arcs, and an order of the activities in which the arcs with the greatest
// lags lead forward. An arc leads backward only within a cycle structure, which is a strongly
// connected component, and one with a positive lag only if a cycle makes the problem infeasible.
type network struct {
	// incoming holds the arcs into each activity, the greatest lag first.
	incoming   [][]arc
	successors [][]int
	// structure is the number of each activity's cycle structure.
	structure []int
	order     []int
	// rank is each activity's place in order.
	rank []int
}

const unranked = -1

func newNetwork(count int, arcs []arc) *network {
	n := &network{
		incoming: make([][]arc, count), successors: make([][]int, count),
		structure: make([]int, count), rank: slices.Repeat([]int{unranked}, count),
	}
	for _, a := range slices.SortedStableFunc(slices.Values(arcs), func(a, b arc) int { return cmp.Compare(b.lag, a.lag) }) {
		n.incoming[a.to] = append(n.incoming[a.to], a)
		n.successors[a.from] = append(n.successors[a.from], a.to)
	}
	structures := graph.StronglyConnectedComponents(n.successors)
	for s, members := range structures {
		for _, j := range members {
			n.structure[j] = s
		}
	}
	n.setOrder()
	return n
}

// setOrder takes the cycle structures in turn. Within one, it always takes next the activity
// whose greatest lag from those not yet taken is least.
func (n *network) setOrder() {
	var queue candidates
	waiting := slices.Clone(n.incoming)
	enqueue := func(j int) {
		for len(waiting[j]) > 0 && n.rank[waiting[j][0].from] != unranked {
			waiting[j] = waiting[j][1:]
		}
		lag := math.MinInt
		if len(waiting[j]) > 0 {
			lag = waiting[j][0].lag
		}
		heap.Push(&queue, candidate{structure: n.structure[j], lag: lag, activity: j})
	}
	for j := range n.rank {
		enqueue(j)
	}
	for len(n.order) < len(n.rank) {
		// An activity's lag only falls, so its latest entry comes out first.
		if j := heap.Pop(&queue).(candidate).activity; n.rank[j] == unranked {
			n.rank[j] = len(n.order)
			n.order = append(n.order, j)
			for _, successor := range n.successors[j] {
				enqueue(successor)
			}
		}
	}
}

// impliedLags returns, for each backward arc, a minimum lag in the opposite direction that the arcs
// imply already. It is 0 if forward arcs without a negative lag lead that way. Otherwise some path
// within the cycle structure does, and at worst it takes the least lag into every member.
func (n *network) impliedLags(backward []arc) []int {
	worstPath := make([]int, len(n.rank))
	for j, arcs := range n.incoming {
		if len(arcs) > 0 {
			worstPath[n.structure[j]] += min(0, arcs[len(arcs)-1].lag)
		}
	}
	// One pass answers for 64 neighbours in the order, each with a bit, and goes only as far as their arcs reach.
	const bits = 64
	bitOf := func(j int) uint64 { return 1 << (n.rank[j] % bits) }
	byPass := make([][]int, len(n.rank)/bits+1)
	for i, a := range backward {
		pass := n.rank[a.to] / bits
		byPass[pass] = append(byPass[pass], i)
	}
	lags, notBefore := make([]int, len(backward)), make([]uint64, len(n.rank))
	for pass, indexes := range byPass {
		clear(notBefore)
		end := pass * bits
		for _, i := range indexes {
			a := backward[i]
			notBefore[a.to], end = bitOf(a.to), max(end, n.rank[a.from]+1)
		}
		n.propagate(notBefore, n.order[pass*bits:end])
		for _, i := range indexes {
			if a := backward[i]; notBefore[a.from]&bitOf(a.to) == 0 {
				lags[i] = worstPath[n.structure[a.to]]
			}
		}
	}
	return lags
}

// propagate gives each of some activities, in turn, the bits of those that it cannot start before.
func (n *network) propagate(notBefore []uint64, activities []int) {
	for _, j := range activities {
		for _, a := range n.incoming[j] {
			if a.lag >= 0 {
				notBefore[j] |= notBefore[a.from]
			}
		}
	}
}

type candidate struct{ structure, lag, activity int }

// candidates is a heap.
type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)   { *c = append(*c, x.(candidate)) }

func (c candidates) Less(i, j int) bool {
	return cmp.Or(c[i].structure-c[j].structure, cmp.Compare(c[i].lag, c[j].lag), c[i].activity-c[j].activity) < 0
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}

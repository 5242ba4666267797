package graph

import "slices"

// StronglyConnectedComponents groups the nodes that can reach one another (Tarjan 1972).
// Every node is in exactly one component, and each component lists its nodes by number.
// An arc between two components leads from the earlier to the later.
func StronglyConnectedComponents[N Node](successors [][]N) [][]N {
	// A node's rank is its place in the depth-first search, from 1. Once the node is in a
	// component, its rank is above all others, so that arcs into it count for nothing.
	rank, ranked, assigned := make([]int, len(successors)), 0, len(successors)+1
	var components [][]N
	var stack []N
	var visit func(N) (lowLink int)
	visit = func(node N) int {
		if rank[node] != 0 {
			return rank[node]
		}
		ranked++
		rank[node] = ranked
		lowLink, depth := ranked, len(stack)
		stack = append(stack, node)
		for _, successor := range successors[node] {
			lowLink = min(lowLink, visit(successor))
		}
		if lowLink == rank[node] {
			component := slices.Clone(stack[depth:])
			slices.Sort(component)
			for _, member := range component {
				rank[member] = assigned
			}
			components, stack = append(components, component), stack[:depth]
		}
		return lowLink
	}
	// The components are found last first. Going backward keeps unconnected nodes in order.
	for node := range slices.Backward(successors) {
		visit(N(node))
	}
	slices.Reverse(components)
	return components
}

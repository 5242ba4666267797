// Package graph puts the nodes of a precedence graph in topological order, and finds the
// strongly connected components of a graph that has cycles.
//
// A graph is given as each node's predecessors or successors, with the nodes numbered from 0.
// There are two orders because results depend on them: ties are broken by a node's place.
package graph

import "slices"

// Node is the number of a node.
type Node interface{ ~int | ~int32 }

// TopologicalOrder lists the nodes by number, but with each node's predecessors brought
// before it (a depth-first search). If the graph has a cycle, it returns that in its
// place: each node of it is followed by its predecessor, and the last by the first.
func TopologicalOrder[N Node](predecessors [][]N) (order, cycle []N) {
	listed := make([]bool, len(predecessors))
	onPath := make([]bool, len(predecessors))
	var path []N
	var visit func(N)
	visit = func(node N) {
		if listed[node] || cycle != nil {
			return
		}
		if onPath[node] {
			cycle = slices.Clone(path[slices.Index(path, node):])
			return
		}
		onPath[node] = true
		path = append(path, node)
		for _, predecessor := range predecessors[node] {
			visit(predecessor)
		}
		path = path[:len(path)-1]
		listed[node] = true
		order = append(order, node)
	}
	for node := range predecessors {
		visit(N(node))
	}
	if cycle != nil {
		return nil, cycle
	}
	return order, nil
}

// BreadthFirstOrder is TopologicalOrder, but lists the nodes as they become eligible,
// beginning with all that have no predecessor (Kahn 1962).
func BreadthFirstOrder[N Node](predecessors [][]N) (order, cycle []N) {
	successors := make([][]N, len(predecessors))
	unlisted := make([]int, len(predecessors))
	for node, own := range predecessors {
		for _, predecessor := range own {
			successors[predecessor] = append(successors[predecessor], N(node))
		}
		unlisted[node] = len(own)
		if len(own) == 0 {
			order = append(order, N(node))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, successor := range successors[order[i]] {
			unlisted[successor]--
			if unlisted[successor] == 0 {
				order = append(order, successor)
			}
		}
	}
	if len(order) < len(predecessors) {
		return TopologicalOrder(predecessors) // It finds the cycle.
	}
	return order, nil
}

package temporal

import "github.com/paretoplan/paretoplan/internal/engine/graph"

// ActivityID is an activity's index in a network. It is an alias, so that slices of
// them can go to the vector kernels.
type ActivityID = int32

// NoActivity stands where there is no activity to name.
const NoActivity ActivityID = -1

// Arc is a link as one of its two activities sees it.
type Arc struct {
	// Other is the activity on the far side.
	Other ActivityID
	Link
}

// Network is an activity-on-node project network.
type Network struct {
	// Predecessors and Successors hold each link from both of its sides, by activity.
	Predecessors, Successors [][]Arc
	// Order lists each activity after its predecessors.
	Order []ActivityID
}

// NewNetwork returns the network in which each activity has the given predecessors. If
// the links form a cycle, it returns no network, and the cycle: each activity of it is
// followed by its predecessor.
func NewNetwork(predecessors [][]Arc) (network *Network, cycle []ActivityID) {
	n := &Network{Predecessors: predecessors, Successors: make([][]Arc, len(predecessors))}
	others := make([][]ActivityID, len(predecessors))
	for j, arcs := range predecessors {
		for _, arc := range arcs {
			others[j] = append(others[j], arc.Other)
			n.Successors[arc.Other] = append(n.Successors[arc.Other], Arc{ActivityID(j), arc.Link})
		}
	}
	n.Order, cycle = graph.BreadthFirstOrder(others)
	if cycle != nil {
		return nil, cycle
	}
	return n, nil
}

// Filter returns the network with only the links that keep accepts, and the same order.
func (n *Network) Filter(keep func(predecessor, successor ActivityID) bool) *Network {
	return n.Rewrite(func(predecessor, successor ActivityID, link Link) (Link, bool) {
		return link, keep(predecessor, successor)
	})
}

// Rewrite returns the network with each link changed or left out, and the same order.
func (n *Network) Rewrite(rewrite func(predecessor, successor ActivityID, link Link) (changed Link, keep bool)) *Network {
	size := len(n.Predecessors)
	kept := &Network{Predecessors: make([][]Arc, size), Successors: make([][]Arc, size), Order: n.Order}
	for _, j := range n.Order {
		for _, arc := range n.Predecessors[j] {
			if link, keep := rewrite(arc.Other, j, arc.Link); keep {
				kept.Predecessors[j] = append(kept.Predecessors[j], Arc{arc.Other, link})
				kept.Successors[arc.Other] = append(kept.Successors[arc.Other], Arc{j, link})
			}
		}
	}
	return kept
}

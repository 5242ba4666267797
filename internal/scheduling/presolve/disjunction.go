package presolve

import (
	"fmt"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// disjunctionEffort limits the distances that are updated, to about a twentieth of a second.
// That is enough for a cycle structure of 300 activities.
const disjunctionEffort = 40_000_000

// disjunction is two activities that cannot overlap, by their places in a cycle structure.
type disjunction struct {
	a, b int
	// resource is one that is too scarce for both.
	resource int
}

// addSequences looks in each cycle structure for pairs of activities that cannot overlap, and whose
// lags leave them only one order (De Reyck and Herroelen 1998). It adds an arc for that order, and
// reports whether it added any. If the lags leave a pair no order, no plan has them.
func (n *arcNetwork) addSequences(in *scheduling.Instance, effort int) (added bool, infeasible error) {
	for _, members := range n.structures {
		size := len(members)
		if size == 1 || size*size > effort/size || projectOf(in, members[0]).RuledOut {
			continue
		}
		effort -= size * size * size
		addedHere, clash := n.addSequencesIn(in, members, &effort)
		if added = added || addedHere; clash == nil {
			continue
		}
		if err := blame(in, members[0], explainDisjunction(in, members[clash.a], members[clash.b], clash.resource, added)); err != nil {
			return added, err
		}
	}
	return added, nil
}

// addSequencesIn is addSequences for one structure. It stops at a pair that has no order.
func (n *arcNetwork) addSequencesIn(in *scheduling.Instance, members []scheduling.ActivityID, effort *int) (added bool, clash *disjunction) {
	open, distances := disjunctionsOf(in, members, effort), n.distancesIn(in, members)
	for before := math.MaxInt; len(open) < before && *effort > 0; {
		before = len(open)
		*effort -= before
		var undecided []disjunction
		for i, pair := range open {
			first, second := pair.a, pair.b
			if !distances.allowsSequence(first, second) {
				first, second = second, first
			}
			switch {
			case !distances.allowsSequence(first, second):
				return added, &open[i]
			case distances.allowsSequence(second, first):
				undecided = append(undecided, pair)
			case *effort > 0 && distances.addSequence(first, second):
				n.add(&arc{from: event{members[first], temporal.Finish}, to: event{members[second], temporal.Start}, link: &temporal.Link{}, scarce: &in.Resources[pair.resource]})
				added, *effort = true, *effort-len(members)*len(members)
			}
		}
		open = undecided
	}
	return added, nil
}

func explainDisjunction(in *scheduling.Instance, a, b scheduling.ActivityID, r int, afterOthers bool) error {
	var others string
	if afterOthers {
		others = ", once other such pairs are in the only order that they can have"
	}
	return fmt.Errorf("%s: %s and %s together need more of %q than there is%s, but the lags do not let either finish before the other starts%s; raise the capacity, or a maxLag that ties them",
		scheduling.ResourcePlace(r), in.Label(a), in.Label(b), in.Resources[r].Name, withExtra(&in.Resources[r]), others)
}

// disjunctionsOf returns the pairs of some activities that cannot overlap in any of their modes.
func disjunctionsOf(in *scheduling.Instance, members []scheduling.ActivityID, effort *int) (pairs []disjunction) {
	for b := range members {
		for a := 0; a < b && *effort > 0; a++ {
			r, disjoint := temporal.NoResource, true
			for _, m := range in.Activities[members[a]].Modes {
				for _, other := range in.Activities[members[b]].Modes {
					if disjoint {
						*effort -= 1 + len(in.Modes[m].Holds)*len(in.Modes[other].Holds)
						r, disjoint = tooScarceForBoth(in, &in.Modes[m], &in.Modes[other])
					}
				}
			}
			if disjoint {
				pairs = append(pairs, disjunction{a, b, r})
			}
		}
	}
	return pairs
}

// tooScarceForBoth finds a resource that keeps two modes from overlapping. On different calendars,
// one may take it while the other pauses.
func tooScarceForBoth(in *scheduling.Instance, a, b *scheduling.Mode) (resource int, found bool) {
	takeTurns := a.Calendar != b.Calendar && (a.Pauses() || b.Pauses())
	for _, need := range a.Holds {
		other := scheduling.AmountOf(b.Holds, need.Resource)
		if other > 0 && need.Amount+other > in.Resources[need.Resource].Peak && (need.WhilePaused || !takeTurns) {
			return need.Resource, true
		}
	}
	return temporal.NoResource, false
}

// noDistance is below any distance, and can be added to itself.
const noDistance = math.MinInt64 / 4

// distances is the distance matrix of a cycle structure.
type distances struct {
	// least holds how long, at least, after each member's start each other's comes.
	least [][]int64
	// shortest holds each member's shortest duration.
	shortest []int64
}

// distancesIn finds the longest paths between some activities by the Floyd-Warshall algorithm.
// It leaves out the steps back on a calendar, whose length depends on when they are taken.
func (n *arcNetwork) distancesIn(in *scheduling.Instance, members []scheduling.ActivityID) distances {
	d, place := distances{}, map[scheduling.ActivityID]int{}
	for i, j := range members {
		shortest, _ := in.DurationRange(in.Activities[j].Modes)
		d.least, d.shortest = append(d.least, slices.Repeat([]int64{noDistance}, len(members))), append(d.shortest, int64(shortest))
		d.least[i][i], place[j] = 0, i
	}
	for to, j := range members {
		for _, a := range n.into[j] {
			from, isMember := place[a.from.activity]
			if !isMember || a.link.Calendar != nil && a.stepsBack() {
				continue
			}
			length := int64(a.length())
			if a.from.end == temporal.Finish {
				length += d.shortest[from]
			}
			if a.to.end == temporal.Finish {
				length -= int64(longestRun(in, j))
			}
			d.least[from][to] = max(d.least[from][to], length)
		}
	}
	for via := range members {
		d.extend(via, via, 0)
	}
	return d
}

// longestRun returns the most periods from an activity's start to its finish.
func longestRun(in *scheduling.Instance, j scheduling.ActivityID) (longest scheduling.Period) {
	for _, m := range in.Activities[j].Modes {
		_, pauses := pauseRange(in, j, &in.Modes[m])
		longest = max(longest, in.Modes[m].Duration+pauses)
	}
	return longest
}

// extend takes in the paths that lead to one member, on to another by some length, and from there to a third.
func (d distances) extend(from, to int, length int64) {
	onward := d.least[to]
	for _, row := range d.least {
		if row[from] < noDistance/2 {
			continue
		}
		// No plan has a longer distance, and the limit keeps a positive cycle from overflowing.
		reached := min(row[from]+length, temporal.MaxPeriod)
		for k, rest := range onward {
			row[k] = max(row[k], reached+rest)
		}
	}
}

// allowsSequence reports whether one member may finish before another starts.
func (d distances) allowsSequence(first, second int) bool {
	return d.shortest[first]+d.least[second][first] <= 0
}

// addSequence makes one member finish before another starts, and reports whether that is news.
func (d distances) addSequence(first, second int) bool {
	if d.least[first][second] >= d.shortest[first] {
		return false
	}
	d.extend(first, second, d.shortest[first])
	return true
}

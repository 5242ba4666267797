package presolve

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// proveExhaustion adds up the least that the activities need of a non-renewable resource.
func proveExhaustion(resource *scheduling.Resource, needs []activityNeed) error {
	var total scheduling.Amount
	for _, need := range needs {
		total += need.amount
	}
	if total <= resource.Peak {
		return nil
	}
	return fmt.Errorf("the activities need %s of %q even in their most sparing modes, but its capacity is %s; raise it, or lower the needs",
		formatAmount(total), resource.Name, formatAmount(resource.Peak))
}

// exhaustionEffort limits the comparisons that a proof may take, to some milliseconds.
const exhaustionEffort = 2_000_000

// component is some non-renewable resources, with all the activities that trade one for
// another. No activity connects two components.
type component struct {
	resources  []int
	activities []scheduling.ActivityID
}

// proveJointExhaustion looks for non-renewable resources that each suffice, but that
// no choice of modes fits together.
func proveJointExhaustion(in *scheduling.Instance, effort int) error {
	for _, c := range components(in) {
		if len(c.resources) == 1 || mayFit(in, c, &effort) {
			continue
		}
		var names []string
		for _, r := range c.resources {
			names = append(names, fmt.Sprintf("%s of %q", formatAmount(in.Resources[r].Peak), in.Resources[r].Name))
		}
		return fmt.Errorf("%s: no choice of modes makes do with %s at once, though each would do alone; raise one of those capacities",
			scheduling.ResourcePlace(c.resources[0]), strings.Join(names, " and "))
	}
	return nil
}

// components groups the resources that can run out, by a breadth-first search.
func components(in *scheduling.Instance) []component {
	users := map[int][]scheduling.ActivityID{}
	for _, r := range in.NewConsumption().Resources() {
		users[r] = nil
	}
	if len(users) < 2 {
		return nil // proveExhaustion has dealt with any resource alone.
	}
	needs := make([][]int, len(in.Activities))
	for j, activity := range mandatory(in) {
		for _, r := range slices.Sorted(maps.Keys(in.NeedRanges(activity.Modes))) {
			if _, binding := users[r]; binding {
				users[r] = append(users[r], j)
				needs[j] = append(needs[j], r)
			}
		}
	}
	var all []component
	for _, first := range slices.Sorted(maps.Keys(users)) {
		var c component
		for waiting := []int{first}; len(waiting) > 0; waiting = waiting[1:] {
			r := waiting[0]
			if _, unseen := users[r]; unseen {
				c.resources = append(c.resources, r)
			}
			for _, j := range users[r] {
				if needs[j] != nil {
					c.activities = append(c.activities, j)
					waiting = append(waiting, needs[j]...)
					needs[j] = nil
				}
			}
			delete(users, r)
		}
		if len(c.resources) > 0 {
			all = append(all, c)
		}
	}
	return all
}

// mayFit solves the mode assignment problem by dynamic programming: it follows what the
// activities can leave of the resources, one activity after another. It is also true if
// the effort runs out.
func mayFit(in *scheduling.Instance, c component, effort *int) bool {
	whole := make([]scheduling.Amount, len(c.resources))
	for i, r := range c.resources {
		whole[i] = in.Resources[r].Peak
	}
	leftovers := [][]scheduling.Amount{whole}
	for _, j := range c.activities {
		var next [][]scheduling.Amount
		for _, m := range in.Activities[j].Modes {
			for _, before := range leftovers {
				after := slices.Clone(before)
				for _, need := range in.Modes[m].Consumes {
					if i := slices.Index(c.resources, need.Resource); i >= 0 {
						after[i] -= need.Amount
					}
				}
				if slices.Min(after) >= 0 {
					next = append(next, after)
				}
			}
		}
		leftovers = nonDominated(next, effort)
		if *effort < 0 {
			return true
		}
	}
	return len(leftovers) > 0
}

// nonDominated drops each leftover for which another has at least as much of every resource.
func nonDominated(leftovers [][]scheduling.Amount, effort *int) [][]scheduling.Amount {
	const sortingEffort = 10
	*effort -= sortingEffort * len(leftovers)
	slices.SortFunc(leftovers, func(a, b []scheduling.Amount) int { return slices.Compare(b, a) })
	kept := leftovers[:0]
	for _, leftover := range leftovers {
		dominated := false
		for i := len(kept) - 1; i >= 0 && !dominated && *effort >= 0; i-- {
			*effort--
			dominated = true
			for r, amount := range leftover {
				dominated = dominated && kept[i][r] >= amount
			}
			if len(leftover) == 2 {
				break // The last that was kept has the most of the second resource.
			}
		}
		if !dominated {
			kept = append(kept, leftover)
		}
	}
	return kept
}

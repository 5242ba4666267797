package activitylist

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// slotsPerActivity is the span of periods up to which counting beats comparing.
const slotsPerActivity = 32

// ByStart lists the activities of a decoded schedule for a forward pass, with random ties.
func (o *Operators) ByStart(list List, s *scheduling.Schedule, rand *search.Rand) {
	o.sort(list, s.Start, s.Begin, s.Makespan, o.zeroDuration, o.rotation(rand))
	o.finishSort(list, s)
}

// ByFinish lists the activities of a decoded schedule for a backward pass, with random ties.
func (o *Operators) ByFinish(list List, s *scheduling.Schedule, rand *search.Rand) {
	o.sort(list, s.Finish, s.Begin, s.Makespan, o.rotation(rand), o.zeroDuration)
	o.finishSort(list, s)
}

// finishSort makes a list that is sorted by a decoded schedule's times precedence feasible.
func (o *Operators) finishSort(list List, s *scheduling.Schedule) {
	if o.Overlaps {
		o.Repair(list)
	} else if slices.Contains(s.LeftOut, true) { // No activity in the plan follows one that is left out.
		sorted := slices.DeleteFunc(list, func(j scheduling.ActivityID) bool { return s.LeftOut[o.projectOf[j]] })
		for _, j := range o.in.Order {
			if s.LeftOut[o.projectOf[j]] {
				sorted = append(sorted, j)
			}
		}
	}
}

// Included returns the part of a list from ByStart or ByFinish that holds all the activities of its
// schedule. That is never empty, and may hold others.
func (o *Operators) Included(list List, c *scheduling.Choices) List {
	if o.Overlaps {
		return list
	}
	length := len(list)
	for _, p := range o.in.Optional {
		if project := o.in.Projects[p]; c.LeftOut[p] {
			length -= int(project.End - project.First)
		}
	}
	return list[:max(1, length)]
}

// ByTime lists the activities by any times, as far as links allow, with random ties.
func (o *Operators) ByTime(list List, times []scheduling.Period, rand *search.Rand) {
	o.sort(list, times, slices.Min(times), slices.Max(times), o.zeroDuration, o.rotation(rand))
	o.Repair(list)
}

// rotation returns the activities of positive duration in an order that is random enough
// for ties, at no cost.
func (o *Operators) rotation(rand *search.Rand) List {
	twice := o.positiveDuration[rand.IntN(2)]
	return twice[rand.IntN(len(twice)/2):][:len(twice)/2]
}

// sort orders the activities by times within [first, last]. It is a counting sort, unless
// the times are too far apart. Ties keep the order of firstInTies followed by lastInTies.
func (o *Operators) sort(list List, times []scheduling.Period, first, last scheduling.Period, firstInTies, lastInTies List) {
	span := int(last-first) + 1
	if span > len(o.slots) {
		o.sortSparse(list, times, firstInTies, lastInTies)
		return
	}
	slots := o.slots[:span]
	clear(slots)
	for _, time := range times {
		slots[time-first]++
	}
	var taken int32
	for i, count := range slots {
		slots[i], taken = taken, taken+count
	}
	distribute(list, firstInTies, times, first, slots)
	distribute(list, lastInTies, times, first, slots)
}

// distribute puts each activity into the next free position for its time.
func distribute(list, activities List, times []scheduling.Period, first scheduling.Period, slots []int32) {
	for _, j := range activities {
		slot := &slots[times[j]-first]
		list[*slot] = j
		*slot++
	}
}

func (o *Operators) sortSparse(list List, times []scheduling.Period, firstInTies, lastInTies List) {
	tied := append(append(o.scratch[:0], firstInTies...), lastInTies...)
	for i, j := range tied {
		o.keys[i] = int64(times[j])<<32 | int64(i)
	}
	slices.Sort(o.keys)
	for i, key := range o.keys {
		list[i] = tied[uint32(key)]
	}
}

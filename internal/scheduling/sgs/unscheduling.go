package sgs

import (
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// arcsPerPlacement is how many arcs can be followed in the time that one placement takes.
	arcsPerPlacement = 4
	// A try gets an unscheduling step for every few members, and spareSteps more. While it passes
	// through other work, each step is progress, so it also gets passingSteps divided by its size.
	membersPerStep, spareSteps, passingSteps = 2, 10, 4096
	// A try follows at most so many arcs for each member, and in all. A pass thus ends soon
	// enough for a search to keep its time.
	maxArcsPerMember, maxArcs = 1 << 15, 1 << 26
)

// unscheduler places the members of a cycle structure by the serial scheme with the unscheduling
// step of Franck, Neumann and Schwindt (2001). If a resource delays a member so much that a
// maximum lag from a placed one would break, that one gets a later release, and all members from
// it on are placed again.
type unscheduler struct {
	*Decoder
	dir   *direction
	modes []scheduling.ModeID
	// members are in the order of placing, and the first few are placed.
	members []scheduling.ActivityID
	placed  int
	// lastArc is the count of Decoder.extraArcs at which the present try gives up.
	lastArc int64

	// Both are by activity.
	positions []int32
	releases  []scheduling.Period
	// latest holds the earliest times of the opposite direction.
	earliest, latest labels
	queue            activityQueue
}

// priorityRule says which member a try places next.
type priorityRule uint8

const (
	inListOrder priorityRule = iota
	// byLatestStart takes the member that the placed ones leave the least time. In a large
	// structure it succeeds where nearly every list fails.
	byLatestStart
)

func newUnscheduler(d *Decoder) *unscheduler {
	n := len(d.in.Activities)
	return &unscheduler{
		Decoder: d, members: make([]scheduling.ActivityID, 0, n), positions: make([]int32, n), releases: make([]scheduling.Period, n),
		earliest: labels{times: make([]temporal.Interval, n)}, latest: labels{times: make([]temporal.Interval, n)},
		queue: newActivityQueue(n),
	}
}

// place places a structure, and returns by how many periods it breaks its lags.
func (u *unscheduler) place(dir *direction, members []scheduling.ActivityID, minStarts []scheduling.Period, least scheduling.Period, modes []scheduling.ModeID) (violation int64) {
	if len(members) == 0 {
		return 0
	}
	u.dir, u.modes, u.placed = dir, modes, 0
	u.earliest.dir, u.latest.dir = dir, &u.backward
	if dir.mirrored {
		u.latest.dir = &u.forward
	}
	try := func(rule priorityRule, least scheduling.Period) bool {
		u.begin(members, minStarts, least)
		return u.search(rule)
	}
	// Nothing is in the way after all the other work.
	free := min(u.last, u.in.Horizon)
	if !try(inListOrder, least) && !try(byLatestStart, least) && (u.earliest.times[members[0]].Start >= free || !try(byLatestStart, free)) {
		u.begin(members, minStarts, least)
		u.placeRegardless()
	}
	for _, j := range members {
		u.setTimes(j, u.timesOf(j))
		for i := range dir.arcs[j] {
			violation += int64(max(0, -u.slack(&dir.arcs[j][i])))
		}
	}
	return violation
}

// begin takes back the last try, and gives each member the release that all outside its structure allows.
func (u *unscheduler) begin(members []scheduling.ActivityID, minStarts []scheduling.Period, least scheduling.Period) {
	u.unschedule(0)
	u.members = append(u.members[:0], members...)
	u.lastArc = u.extraArcs + min(maxArcsPerMember*int64(len(members)), maxArcs)
	for position, j := range members {
		u.positions[j] = int32(position)
		u.releases[j] = max(minStarts[j], least, u.dir.outside[j].earliest(u.ends, u.dir.processingTimes[u.modes[j]]))
	}
}

// search places all members, unless it runs out of steps.
func (u *unscheduler) search(rule priorityRule) bool {
	steps, passing := len(u.members)/membersPerStep+spareSteps, passingSteps/len(u.members)
	for settled := u.reset(rule); settled && steps >= 0; {
		if u.placed == len(u.members) {
			return true
		}
		j, delayed := u.placeNext(rule)
		if !delayed {
			continue
		}
		var firstPushed int
		if firstPushed, settled = u.propagate(&u.earliest, 0); firstPushed == u.placed || !settled {
			continue
		}
		if u.timesOf(j).Start < u.last && passing > 0 {
			passing--
		} else {
			steps--
		}
		for _, k := range u.members[firstPushed:u.placed] {
			if pushed := u.earliest.times[k]; pushed != u.timesOf(k) {
				u.releases[k] = pushed.Start
			}
		}
		u.unschedule(firstPushed)
		settled = u.reset(rule)
	}
	return false
}

// placeRegardless places the members in the list's order with no step back, whatever lags that breaks.
func (u *unscheduler) placeRegardless() {
	settled := u.reset(inListOrder)
	for u.placed < len(u.members) {
		if _, delayed := u.placeNext(inListOrder); delayed && settled {
			_, settled = u.propagate(&u.earliest, u.placed)
		}
	}
	u.queue.clear()
}

// placeNext places a member. If that is later than its earliest time, it joins the queue.
func (u *unscheduler) placeNext(rule priorityRule) (j scheduling.ActivityID, delayed bool) {
	if rule == byLatestStart {
		u.bringUpMostUrgent()
	}
	j = u.members[u.placed]
	run := u.dir.profile.place(u.modes[j], u.earliest.times[j].Start)
	u.writeEnds(j, run)
	u.placed++
	if rule == byLatestStart {
		u.label(&u.latest, j, run.Mirrored(u.in.Horizon))
		u.propagate(&u.latest, u.placed)
	}
	if delayed = run != u.earliest.times[j]; delayed {
		u.label(&u.earliest, j, run)
	}
	return j, delayed
}

// bringUpMostUrgent makes the unplaced member with the soonest latest start the next. In
// mirrored time, that is the last finish.
func (u *unscheduler) bringUpMostUrgent() {
	next, urgent := u.placed, u.placed
	for i := next + 1; i < len(u.members); i++ {
		if u.latest.times[u.members[i]].Finish > u.latest.times[u.members[urgent]].Finish {
			urgent = i
		}
	}
	u.extraArcs += int64(len(u.members) - next)
	u.members[next], u.members[urgent] = u.members[urgent], u.members[next]
	u.positions[u.members[next]], u.positions[u.members[urgent]] = int32(next), int32(urgent)
}

// unschedule takes back the placed members from a position on.
func (u *unscheduler) unschedule(position int) {
	for _, j := range u.members[position:u.placed] {
		u.dir.profile.remove(u.modes[j], u.timesOf(j))
		u.extraArcs += 2 * arcsPerPlacement
	}
	u.placed = position
}

// reset works out the times that a rule needs afresh, from the releases and the placed members.
func (u *unscheduler) reset(rule priorityRule) (settled bool) {
	placed, unplaced := u.members[:u.placed], u.members[u.placed:]
	if opposite := u.latest.dir; rule == byLatestStart {
		for _, j := range placed {
			u.label(&u.latest, j, u.timesOf(j).Mirrored(u.in.Horizon))
		}
		for _, j := range unplaced {
			u.label(&u.latest, j, opposite.processingTimes[u.modes[j]].StartingAt(opposite.minStarts[j]))
		}
		u.propagate(&u.latest, u.placed)
	}
	for _, j := range placed {
		u.label(&u.earliest, j, u.timesOf(j))
	}
	for _, j := range unplaced {
		u.label(&u.earliest, j, u.dir.processingTimes[u.modes[j]].StartingAt(u.releases[j]))
	}
	_, settled = u.propagate(&u.earliest, u.placed)
	return settled
}

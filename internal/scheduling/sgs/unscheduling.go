package sgs

import (
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// arcsPerPlacement is how many arcs can be followed in the time that one placement takes.
	arcsPerPlacement = 4
	// calendarLaps is how often calendars may send a push around a structure before it settles.
	calendarLaps = 64
	// A structure gets an unscheduling step for each member, and spareSteps more. While it passes
	// through other work, each step is progress, so it gets passingSteps divided by its size too.
	spareSteps, passingSteps = 10, 4096
	// A try at a structure follows at most so many arcs for each member, and in all. A pass thus
	// ends soon enough for a search to keep its time.
	maxArcsPerMember, maxArcs = 1 << 14, 1 << 26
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
	// firstPushed is the position of the first placed member that has to move, or placed if none has.
	firstPushed int
	// keepsPlaced is true once the pass has given up, and pushes no placed member.
	keepsPlaced bool
	// lastArc is the count of Decoder.extraArcs at which the present try gives up.
	lastArc int64

	// These are by activity. earliest holds the times that the releases and the placed members allow.
	positions []int32
	releases  []scheduling.Period
	earliest  []temporal.Interval
	queue     activityQueue
}

func newUnscheduler(d *Decoder) *unscheduler {
	n := len(d.in.Activities)
	return &unscheduler{
		Decoder: d, positions: make([]int32, n), releases: make([]scheduling.Period, n), earliest: make([]temporal.Interval, n),
		queue: activityQueue{ring: make([]scheduling.ActivityID, n), queued: make([]bool, n)},
	}
}

// place places a structure, and returns by how many periods it breaks its lags.
func (u *unscheduler) place(dir *direction, members []scheduling.ActivityID, minStarts []scheduling.Period, least scheduling.Period, modes []scheduling.ModeID) (violation int64) {
	u.dir, u.members, u.modes, u.placed, u.keepsPlaced = dir, members, modes, 0, false
	for position, j := range members {
		u.positions[j] = int32(position)
		u.releases[j] = max(minStarts[j], least, dir.nodes[j].earliest(u.ends, u.processingTime(j)))
	}
	placed := u.search()
	if first, free := members[0], min(u.last, u.in.Horizon); !placed && u.releases[first] < free {
		// Nothing is in the way after all the other work.
		u.unschedule(0)
		u.releases[first] = free
		placed = u.search()
	}
	if !placed {
		u.keepsPlaced = true
		u.search()
	}
	for _, j := range members {
		u.setTimes(j, u.timesOf(j))
		for i := range dir.arcs[j] {
			arc := &dir.arcs[j][i]
			violation += int64(max(0, arc.allowed(u.timesOf(j))-u.timesOf(arc.after).At(arc.to)))
		}
	}
	return violation
}

// search places the members that are left, and reports false if it gives up.
func (u *unscheduler) search() bool {
	steps, passing := len(u.members)+spareSteps, passingSteps/len(u.members)
	u.lastArc = u.extraArcs + min(maxArcsPerMember*int64(len(u.members)), maxArcs)
	for settled := u.reset(); u.placed < len(u.members); {
		if !settled && !u.keepsPlaced {
			return false
		}
		j := u.members[u.placed]
		run := u.dir.profile.place(u.modes[j], u.earliest[j].Start)
		u.writeEnds(j, run)
		u.placed++
		if run == u.earliest[j] || !settled {
			continue
		}
		u.earliest[j] = run
		u.queue.push(j)
		settled = u.propagate()
		if u.firstPushed == u.placed {
			continue
		}
		if run.Start < u.last && passing > 0 {
			passing--
		} else {
			steps--
		}
		if steps < 0 || !settled {
			u.unschedule(u.placed - 1)
			return false
		}
		for _, k := range u.members[u.firstPushed:u.placed] {
			if u.earliest[k] != u.timesOf(k) {
				u.releases[k] = u.earliest[k].Start
			}
		}
		u.unschedule(u.firstPushed)
		settled = u.reset()
	}
	return true
}

// unschedule takes back the placed members from a position on.
func (u *unscheduler) unschedule(position int) {
	for _, j := range u.members[position:u.placed] {
		u.dir.profile.remove(u.modes[j], u.timesOf(j))
		u.extraArcs += 2 * arcsPerPlacement
	}
	u.placed = position
}

// reset works out the earliest times afresh, from the releases and the placed members.
func (u *unscheduler) reset() (settled bool) {
	for position, j := range u.members {
		if position < u.placed {
			u.earliest[j] = u.timesOf(j)
		} else {
			u.earliest[j] = u.processingTime(j).StartingAt(u.releases[j])
		}
		u.queue.push(j)
	}
	return u.propagate()
}

// propagate pushes the members along the arcs from those in the queue, by label correcting. It
// reports false if they do not settle soon and within the horizon, as when the modes make a cycle positive.
func (u *unscheduler) propagate() (settled bool) {
	u.firstPushed, settled = u.placed, true
	for turns := len(u.members) * (len(u.members) + calendarLaps); u.queue.length > 0; turns-- {
		j := u.queue.pop()
		if settled = settled && turns > 0 && u.extraArcs < u.lastArc; !settled {
			continue
		}
		arcs, times := u.dir.arcs[j], u.earliest[j]
		u.extraArcs += int64(len(arcs)) + 1
		for i := range arcs {
			arc := &arcs[i]
			allowed, k := arc.allowed(times), arc.after
			position := int(u.positions[k])
			if allowed <= u.earliest[k].At(arc.to) || u.keepsPlaced && position < u.placed {
				continue
			}
			if allowed > u.in.Horizon {
				settled = false
				break
			}
			u.earliest[k] = u.processingTime(k).Earliest(arc.to, allowed)
			u.firstPushed = min(u.firstPushed, position)
			u.queue.push(k)
		}
	}
	return settled
}

func (u *unscheduler) processingTime(j scheduling.ActivityID) temporal.ProcessingTime {
	return u.dir.processingTimes[u.modes[j]]
}

// activityQueue is a first-in, first-out queue that holds each activity once at most.
type activityQueue struct {
	ring         []scheduling.ActivityID
	queued       []bool // by activity
	head, length int
}

func (q *activityQueue) push(j scheduling.ActivityID) {
	if !q.queued[j] {
		q.queued[j] = true
		q.ring[q.wrap(q.head+q.length)] = j
		q.length++
	}
}

func (q *activityQueue) pop() scheduling.ActivityID {
	j := q.ring[q.head]
	q.queued[j] = false
	q.head, q.length = q.wrap(q.head+1), q.length-1
	return j
}

func (q *activityQueue) wrap(i int) int {
	if i >= len(q.ring) {
		return i - len(q.ring)
	}
	return i
}

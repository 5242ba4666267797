package sgs

import (
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// calendarLaps is how often calendars may send a push around a structure before it settles.
const calendarLaps = 64

// labels are the earliest times of a structure's members, in one direction of time.
type labels struct {
	dir   *direction
	times []temporal.Interval // by activity
}

// label sets a member's times, and queues it for propagate.
func (u *unscheduler) label(l *labels, j scheduling.ActivityID, times temporal.Interval) {
	l.times[j] = times
	u.queue.push(j)
}

// propagate is the label-correcting method for longest paths. It pushes the members from a position
// on along the arcs from those in the queue, and returns the first placed one that it pushed. They
// may not settle soon and within the horizon, as when the modes make a cycle positive.
func (u *unscheduler) propagate(l *labels, firstMovable int) (firstPushed int, settled bool) {
	defer u.queue.clear()
	firstPushed = u.placed
	for turns := len(u.members) * (len(u.members) + calendarLaps); u.queue.length > 0; turns-- {
		if turns == 0 || u.extraArcs >= u.lastArc {
			return firstPushed, false
		}
		j := u.queue.pop()
		arcs, times := l.dir.arcs[j], l.times[j]
		u.extraArcs += int64(len(arcs)) + 1
		for i := range arcs {
			arc := &arcs[i]
			allowed, k := arc.allowed(times), arc.after
			if allowed <= l.times[k].At(arc.to) || int(u.positions[k]) < firstMovable || u.leftOut[k] {
				continue
			}
			if allowed > u.in.Horizon {
				return firstPushed, false
			}
			u.label(l, k, l.dir.processingTimes[u.modes[k]].Earliest(arc.to, allowed))
			firstPushed = min(firstPushed, int(u.positions[k]))
		}
	}
	return firstPushed, true
}

// activityQueue is a first-in, first-out queue that holds each activity once at most.
type activityQueue struct {
	ring         []scheduling.ActivityID
	queued       []bool // by activity
	head, length int
}

func newActivityQueue(activities int) activityQueue {
	return activityQueue{ring: make([]scheduling.ActivityID, activities), queued: make([]bool, activities)}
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

func (q *activityQueue) clear() {
	for q.length > 0 {
		q.pop()
	}
}

func (q *activityQueue) wrap(i int) int {
	if i >= len(q.ring) {
		return i - len(q.ring)
	}
	return i
}

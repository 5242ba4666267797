package mspdi

import (
	"strconv"
	"time"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// constrain makes Project's recalculation keep a task where the plan has it. A task has room for one constraint, so
// a latest date moves to its Deadline if it would pull the task back, or if the task must be held.
func (u *updater) constrain(row record, t *task, to planner.Placement) {
	if t.isManual || !u.movesAny && !t.hasLevelingDelay {
		return
	}
	own, hasDate := constraints[t.constraint]
	own.At = row.optionalDate("ConstraintDate")
	hasDate = hasDate && !own.At.IsZero()
	on, end := u.calendarOf(t, assignment{}), to.Start
	if own.End == temporal.Finish {
		end = to.Finish
	}
	isLimit := hasDate && own.Bound != planner.NoEarlier
	isMissed := isLimit && on.Between(own.At, end) > 0
	isLate := t.constraint == asLateAsPossible
	// Without its mandatory date, or as late as possible, a task may lose what has kept it from starting sooner.
	hold := to.Hold || isMissed && own.Bound == planner.Exactly || isLate && t.project.isScheduledFromStart()
	switch {
	case hold:
		u.set(row, "ConstraintType", strconv.Itoa(int(startNoEarlierThan)))
		u.setDate(row, "ConstraintDate", to.Start)
	case isMissed || isLate:
		u.set(row, "ConstraintType", strconv.Itoa(int(asSoonAsPossible)))
	}
	switch {
	case isLimit && (hold || isMissed):
		if own.End == temporal.Start && t.Duration > 0 {
			own.At = on.AddToFinish(own.At, t.Duration)
		}
		u.keepAsDeadline(row, t, own.At)
	case hold && isLate:
		u.changes.Add(`tasks that were as late as possible are now held at their planned start by "start no earlier than"`, t.Activity)
	case hold && hasDate:
		u.changes.Add("tasks that had an earliest date now have their planned start as that, which is later", t.Activity)
	}
	if t.hasLevelingDelay {
		u.update(row, "LevelingDelay", "0")
	}
}

// keepAsDeadline keeps the earlier of a finish and the task's own deadline, since to meet that is to meet both.
func (u *updater) keepAsDeadline(row record, t *task, finish time.Time) {
	deadline := row.optionalDate("Deadline")
	if deadline.IsZero() || finish.Before(deadline) {
		u.setDate(row, "Deadline", finish)
	}
	if deadline.IsZero() || finish.Equal(deadline) {
		u.changes.Add("mandatory and latest dates that would undo the plan are now the task's Deadline", t.Activity)
	} else {
		u.changes.Add("tasks that had a Deadline, and a mandatory or latest date that would undo the plan, keep the earlier of the two as their Deadline", t.Activity)
	}
}

// looselyLinked returns the tasks that Project may start sooner than their links in the model allow. The model ties a link
// from a summary's start, or to its finish, to the task that is first or last in the file, and the plan may have another there.
func (u *updater) looselyLinked() map[*planner.Activity]bool {
	first, last := map[*planner.Activity]*task{}, map[*planner.Activity]*task{}
	for _, t := range u.tasks {
		for summary := t.Parent; summary != nil && t.Kind == planner.Work; summary = summary.Parent {
			if first[summary] == nil || t.Start.Before(first[summary].Start) {
				first[summary] = t
			}
			if last[summary] == nil || t.Finish.After(last[summary].Finish) {
				last[summary] = t
			}
		}
	}
	loose := map[*planner.Activity]bool{}
	for _, t := range u.tasks {
		loose[t.Activity] = loose[t.Activity] || loose[t.Parent]
		for _, link := range t.Links {
			from, to := temporal.EndsOf(link.Type)
			if tied := first[link.From]; from == temporal.Start && tied != nil && u.spans[link.From].start.Before(u.spans[tied.Activity].start) {
				loose[t.Activity] = true
			}
			if tied := last[t.Activity]; to == temporal.Finish && tied != nil && u.spans[t.Activity].finish.After(u.spans[tied.Activity].finish) {
				loose[tied.Activity] = true
			}
		}
	}
	return loose
}

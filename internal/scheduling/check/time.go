package check

import (
	"cmp"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func (p *plan) checkTimes(a *placed) {
	if earliest := int64(max(0, a.project.Release, a.activity.NotBefore)); a.start < earliest {
		p.violatef("%v starts at %s, but may not start before %s", a.key, p.startLabel(a.start), p.startLabel(earliest))
	}
	if a.finish > p.horizon {
		p.violatef("%v finishes at %s, after the horizon of %s", a.key, p.finishLabel(a.finish), p.finishLabel(p.horizon))
	}
	for _, deadline := range []*int32{a.activity.Deadline, a.project.Deadline} {
		if deadline != nil && a.finish > int64(*deadline) {
			p.violatef("%v finishes at %s, after the deadline of %s", a.key, p.finishLabel(a.finish), p.finishLabel(int64(*deadline)))
		}
	}
	pin := a.activity.Pinned
	if statusDate := int64(p.problem.StatusDate); pin.Start == nil && statusDate > 0 && a.start < statusDate {
		p.violatef("%v starts at %s, before the status date of %s, but is not pinned there", a.key, p.startLabel(a.start), p.startLabel(statusDate))
	}
	if pin.Start != nil && a.start != int64(*pin.Start) {
		p.violatef("%v starts at %s, but is pinned to %s", a.key, p.startLabel(a.start), p.startLabel(int64(*pin.Start)))
	}
	if pin.Mode != "" && a.mode.Name != pin.Mode {
		p.violatef("%v runs in mode %q, but is pinned to %q", a.key, a.mode.Name, pin.Mode)
	}
}

// pastHorizon reports whether an activity lies where the calendars are not laid out. That breaks a rule of its own.
func (p *plan) pastHorizon(a *placed) bool { return max(a.start, a.finish) > p.horizon }

// horizonOf returns the given horizon, or else the latest period that any field
// names, plus every longest duration, every positive lag and every negative maximum lag.
// With calendars the default only has to admit a best plan, so it binds no other.
func horizonOf(problem *v1alpha1.Scheduling) int64 {
	if problem.Horizon != nil {
		return int64(*problem.Horizon)
	}
	if len(problem.Calendars) > 0 {
		return forever
	}
	var latest, length int64
	note := func(periods ...*int32) {
		for _, period := range periods {
			if period != nil {
				latest = max(latest, int64(*period))
			}
		}
	}
	note(&problem.StatusDate)
	for _, resource := range problem.Resources {
		for _, change := range resource.Changes {
			note(&change.From, change.To)
		}
	}
	for _, project := range problem.Projects {
		note(&project.Release, project.Due, project.Deadline)
		for i := range project.Activities {
			a := &project.Activities[i]
			note(&a.NotBefore, a.Deadline, a.SoftDeadline, a.Pinned.Start, a.BaselineStart)
			length += int64(slices.MaxFunc(modesOf(a), byDuration).Duration)
			for _, link := range a.Links {
				length += int64(max(0, link.Lag, -ptr.Deref(link.MaxLag, 0)))
			}
		}
	}
	return latest + length
}

func byDuration(a, b v1alpha1.Mode) int { return cmp.Compare(a.Duration, b.Duration) }

// criticalPath returns a project's length by its own links and shortest modes, without
// calendars or maximum lags.
func criticalPath(project []*placed) int64 {
	byName := make(map[string]*placed, len(project))
	for _, a := range project {
		byName[a.activity.Name] = a
	}
	earliest := make(map[*placed]*placed, len(project))
	var place func(a *placed) *placed
	place = func(a *placed) *placed {
		if earliest[a] != nil {
			return earliest[a]
		}
		alone := &placed{finish: int64(slices.MinFunc(modesOf(a.activity), byDuration).Duration)}
		for _, link := range linksOf(a.project, a.activity) {
			if link.Project == a.project.Name {
				from, to := ends(link, place(byName[link.Activity]), alone)
				delay := max(0, from+int64(link.Lag)-to)
				alone.start, alone.finish = alone.start+delay, alone.finish+delay
			}
		}
		earliest[a] = alone
		return alone
	}
	var length int64
	for _, a := range project {
		length = max(length, place(a).finish)
	}
	return length
}

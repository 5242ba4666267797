package replan

import (
	"cmp"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// rewrite puts what the simulation has found into the problem.
func (r *replanner) rewrite() {
	r.admitOverloads()
	r.warnOfHiresInHistory()
	r.holdBackUntilNow()
	for _, a := range r.edited.activities {
		a.writeLinks()
		if r.candidates[a.project] {
			r.keepAsCandidate(a)
			continue
		}
		r.warnOfAssumptions(a)
		if a.started {
			r.pin(a)
			r.updateRemainingDuration(a)
		} else if a.plannedStart != nil {
			a.BaselineStart, a.BaselineMode = a.plannedStart, a.mode.Name
		}
		if d := a.Deadline; d != nil && *d < a.time.Finish && (a.started || *d <= r.now) {
			a.Deadline = nil
			r.warnings.addf(aboutLimits, "%s misses its deadline, which nothing can change now, so that is dropped", r.edited.label(a))
		}
	}
	r.warnOfRemoved()
	r.warnOfUnreportedWork()
	r.rewriteProjects()
}

// warnOfRemoved passes over the later parts of an activity whose progress now tells of the whole.
func (r *replanner) warnOfRemoved() {
	isReported := map[activityKey]bool{}
	for _, old := range r.old.activities {
		switch {
		case old.counterpart != nil && old.counterpart.Progress != nil, isReported[activityKey{old.project.Name, old.Name}]:
			isReported[activityKey{old.project.Name, temporal.NextPart(old.Name)}] = true
		case old.counterpart == nil && old.plannedStart != nil:
			r.warnings.addf(aboutRemoved, "%s of the old plan is no longer in the problem", r.old.label(old))
		}
	}
}

// warnOfAssumptions warns of each guess that departs from the old plan.
func (r *replanner) warnOfAssumptions(a *activity) {
	switch {
	case a.evidence == pinnedAsStarted:
	case a.counterpart == nil && a.evidence == notStarted && a.delayReason == "":
		r.warnings.addf(aboutAdded, "%s is new, and is taken not to have started", r.edited.label(a))
	case a.plannedStart == nil:
	case a.started && a.time.Start != *a.plannedStart:
		r.warnings.addf(aboutLate, "%s is taken to have started at %s, not %s, as %s; pin it if that is wrong",
			r.edited.label(a), r.formatStart(a, a.time.Start), r.formatStart(a, *a.plannedStart), a.delayReason)
	case !a.started && *a.plannedStart < r.now:
		r.warnings.addf(aboutOverdue, "%s was to start at %s, and is taken not to have started, as %s", r.edited.label(a), r.formatStart(a, *a.plannedStart), a.delayReason)
	}
	guessed := a.counterpart == nil && len(a.Modes) > 1 || a.counterpart != nil && a.counterpart.mode.Name != a.mode.Name && a.mode.Name != ""
	if a.started && a.Pinned.Mode == "" && guessed {
		r.warnings.addf(aboutModes, "the old plan gives %s none of its present modes, so it is taken to run in %q; pin the mode if that is wrong", r.edited.label(a), a.mode.Name)
	}
}

// pin fixes a started activity. It gets no baseline, so that startDeviation counts only what can still move.
func (r *replanner) pin(a *activity) {
	a.Pinned = v1alpha1.Pin{Start: &a.time.Start, Mode: a.mode.Name}
	a.BaselineStart, a.BaselineMode = nil, ""
	if a.NotBefore > a.time.Start {
		a.NotBefore = 0
		r.warnings.addf(aboutLimits, "%s is pinned before its notBefore, so that is dropped", r.edited.label(a))
	}
}

func (a *activity) writeLinks() {
	a.After, a.Links = nil, nil
	for _, l := range a.predecessors {
		switch {
		case l.dropped:
		case l.spec == nil:
			a.After = append(a.After, l.predecessor.Name)
		default:
			l.spec.Activity = l.predecessor.Name
			a.Links = append(a.Links, *l.spec)
		}
	}
}

// rewriteProjects lists each part of an activity below the one before, and lifts the
// limits that the past has broken.
func (r *replanner) rewriteProjects() {
	for p, activities := range byProject(r.edited) {
		project := &r.edited.spec.Projects[p]
		project.Activities = nil
		start, finish := temporal.Never, temporal.Always
		for _, a := range activities {
			for ; a != nil; a = a.remainder {
				project.Activities = append(project.Activities, a.Activity)
				start, finish = min(start, a.time.Start), max(finish, a.time.Finish)
			}
		}
		start = max(start, 0)
		if start < project.Release {
			r.releaseSooner(project, start)
		}
		if !r.candidates[project] && r.missedAlready(project.Deadline, finish) {
			project.Due, project.Deadline = cmp.Or(project.Due, project.Deadline), nil
			r.warnings.addf(aboutLimits, "project %q has missed its deadline, so that is dropped; its tardiness still counts", project.Name)
		}
	}
}

// releaseSooner moves a project's release, but keeps the old one for the work to come.
func (r *replanner) releaseSooner(project *v1alpha1.Project, start temporal.Period) {
	for i := range project.Activities {
		if activity := &project.Activities[i]; ptr.Deref(activity.Pinned.Start, temporal.Never) >= r.now && activity.Progress == nil {
			activity.NotBefore = max(activity.NotBefore, project.Release)
		}
	}
	project.Release = start
	r.warnings.addf(aboutLimits, "project %q has work pinned before its release, so that is moved to %s", project.Name, r.axis.format(start))
}

func (r *replanner) missedAlready(limit *temporal.Period, finish temporal.Period) bool {
	return limit != nil && *limit <= r.now && *limit < finish
}

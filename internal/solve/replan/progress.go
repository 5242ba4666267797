package replan

import (
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	notStartedPlace fault.Place = "--not-started"
	// unpinned is why an activity has not started, where only pins count.
	unpinned       = "it is not pinned"
	calendarClosed = "its calendar is closed"
)

// readProgress notes what the planner has said of each activity, which outranks the old plan.
func (r *replanner) readProgress(unstarted []string) error {
	reportsAll, untouched := r.reportsAllProgress(), r.candidatesWithNoReport()
	for _, a := range r.edited.activities {
		r.pinReportedStart(a)
		switch pin := a.Pinned.Start; {
		case untouched[a.project]:
			a.evidence, a.delayReason = notStarted, "the old plan does not have its project"
		case pin != nil && (*pin < r.now || a.Progress != nil):
			a.evidence = pinnedAsStarted
		case pin != nil:
			a.evidence, a.delayReason = notStarted, "it is pinned to "+r.axis.format(*pin)
		case r.onlyPinned:
			a.evidence, a.delayReason = notStarted, unpinned
		case reportsAll && a.mode.Duration > 0:
			a.evidence, a.delayReason = notStarted, "the file reports progress, and it shows none"
		case a.plannedStart == nil && !a.isLinkedMilestone():
			a.evidence = notStarted
		}
	}
	var invalid fault.Invalid
	for _, name := range unstarted {
		if a := r.findActivity(name, &invalid); a != nil {
			if a.evidence == pinnedAsStarted {
				a.Pinned, a.Progress = v1alpha1.Pin{}, nil
			}
			a.evidence, a.delayReason = notStarted, string(notStartedPlace)+" names it"
		}
	}
	for _, a := range r.edited.activities {
		if a.evidence == pinnedAsStarted {
			r.movePinToOpenTime(a)
		}
		r.applyProgress(a)
	}
	return invalid.Err()
}

// isLinkedMilestone is true of a milestone that is reached as soon as the work before it allows.
func (a *activity) isLinkedMilestone() bool {
	return len(a.Modes) == 0 && *a.Duration == 0 && len(a.predecessors) > 0
}

// findActivity returns the one activity that a planner means by project/name, a name or a title.
func (r *replanner) findActivity(text string, invalid *fault.Invalid) *activity {
	var known []string
	for _, nameOf := range []func(*activity) string{(*activity).path, name, title} {
		var found []*activity
		var paths []string
		for _, a := range r.edited.activities {
			if called := nameOf(a); called == text && text != "" {
				found = append(found, a)
				paths = append(paths, a.path())
			} else if called != "" {
				known = append(known, called)
			}
		}
		if len(found) == 1 {
			return found[0]
		}
		if len(found) > 1 {
			const examples = 3
			invalid.Addf(notStartedPlace, "%d activities are called %q; write the project and the name, as in %s",
				len(found), text, strings.Join(paths[:min(len(paths), examples)], " or "))
			return nil
		}
	}
	invalid.Addf(notStartedPlace, "%v", fault.Unknown("activity", text, known))
	return nil
}

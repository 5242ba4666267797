package replan

import (
	"maps"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func (r *replanner) findCandidates() {
	r.candidates = map[*v1alpha1.Project]bool{}
	for _, activities := range byProject(r.edited) {
		isPlanned := slices.ContainsFunc(activities, func(a *activity) bool { return a.plannedStart != nil })
		r.candidates[activities[0].project] = activities[0].project.Optional && !isPlanned
	}
}

// candidatesWithNoReport returns the candidates of which the planner reports no start.
func (r *replanner) candidatesWithNoReport() map[*v1alpha1.Project]bool {
	projects := maps.Clone(r.candidates)
	for _, a := range r.edited.activities {
		projects[a.project] = projects[a.project] && !r.isReportedAsStarted(a)
	}
	return projects
}

// isReportedAsStarted tells a candidate's actual start from a pin that it would have had to keep, had the old plan taken it.
func (r *replanner) isReportedAsStarted(a *activity) bool {
	if a.Progress != nil || a.Pinned.Start == nil {
		return a.Progress != nil
	}
	if a.counterpart != nil && a.counterpart.Pinned.Start != nil {
		old := *a.counterpart.Pinned.Start
		if *a.Pinned.Start == old || *a.Pinned.Start == r.axis.translate(old) {
			return false
		}
	}
	return *a.Pinned.Start < r.now
}

// commitToProjects leaves only the candidates optional. What has started is a fact, and dropping any
// other project of the old plan would be the greatest change of all, though startDeviation would fall.
func (r *replanner) commitToProjects() {
	started := map[*v1alpha1.Project]bool{}
	for _, a := range r.edited.activities {
		started[a.project] = started[a.project] || a.started
	}
	for p := range r.edited.spec.Projects {
		switch project := &r.edited.spec.Projects[p]; {
		case started[project]:
			project.Optional, r.candidates[project] = false, false
		case project.Optional && !r.candidates[project]:
			project.Optional = false
			r.warnings.addf(aboutSettings, "project %q is in the old plan, so it is no longer optional; as it has not started, you can make it so again in the new manifest", project.Name)
		}
	}
}

// keepAsCandidate leaves an activity all its limits: if it can no longer keep one, no plan takes its project.
func (r *replanner) keepAsCandidate(a *activity) {
	a.BaselineStart, a.BaselineMode = nil, ""
	if pin := ptr.Deref(a.Pinned.Start, r.now); pin < r.now && !r.isHistory(pin) {
		a.NotBefore = max(a.NotBefore, r.now) // A status date would let it have started then.
	}
}

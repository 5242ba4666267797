package replan

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// adoptOldPlan gives each activity the start and the mode that the old plan had for it.
func (r *replanner) adoptOldPlan(plan v1alpha1.Plan) {
	for _, old := range r.old.activities {
		old.mode = old.modes()[0] // The plan may leave it out.
	}
	renumbered := false
	for _, row := range plan.Activities {
		old := r.old.byName[activityKey{row.Project, row.Name}]
		old.mode, _ = old.modeNamed(row.Mode)
		old.plannedStart = new(r.axis.translate(row.Start))
		if old.Milestone == v1alpha1.FinishMilestone && old.mode.Duration == 0 {
			old.plannedStart = new(r.axis.translateFinish(row.Start))
		}
		renumbered = renumbered || *old.plannedStart != row.Start
	}
	if renumbered {
		r.warnings.addf(aboutTime, "the calendar has changed; the old plan keeps its dates, which now fall in other periods")
	}
	for _, a := range r.edited.activities {
		a.mode = a.likeliestMode()
		if a.counterpart != nil {
			a.plannedStart = a.counterpart.plannedStart
		}
	}
}

// likeliestMode is the pinned one, or else that of the old plan, or else the most like that.
func (a *activity) likeliestMode() v1alpha1.Mode {
	mode, found := a.modeNamed(a.Pinned.Mode)
	if found || a.counterpart == nil {
		return mode
	}
	old := a.counterpart.mode
	if mode, found := a.modeNamed(old.Name); found {
		return mode
	}
	distanceFromOld := func(m v1alpha1.Mode) temporal.Period {
		distance := 2 * max(m.Duration-old.Duration, old.Duration-m.Duration)
		if !maps.Equal(m.Needs, old.Needs) {
			distance++
		}
		return distance
	}
	return slices.MinFunc(a.modes(), func(a, b v1alpha1.Mode) int { return cmp.Compare(distanceFromOld(a), distanceFromOld(b)) })
}

// warnOfGuessedMatches warns of each counterpart that is a guess.
func (r *replanner) warnOfGuessedMatches() {
	var project *v1alpha1.Project
	for _, a := range r.edited.activities {
		if a.counterpart == nil {
			continue
		}
		if was, is := a.counterpart.project.Name, a.project.Name; a.project != project && was != is {
			r.warnings.addf(aboutRenamed, "project %q is taken to be the old plan's %q", is, was)
		}
		project = a.project
		if a.counterpart.Name != a.Name || !a.keepsItsLabel() {
			r.warnings.addf(aboutRenamed, "%s is taken to be the old plan's %s", r.edited.label(a), r.old.label(a.counterpart))
		}
	}
}

// warnOfUnrelatedResult warns if the problem has changed more than a few weeks would change it.
func (r *replanner) warnOfUnrelatedResult() {
	// fewEdits may be most of a small problem.
	const fewEdits = 2
	unchanged, compared := 0, min(len(r.edited.activities), len(r.old.activities))
	for _, a := range r.edited.activities {
		if a.keepsItsLabel() && maps.Equal(a.mode.Needs, a.counterpart.mode.Needs) && (a.mode.Duration == a.counterpart.mode.Duration || r.axis.changesUnit) {
			unchanged++
		}
	}
	if compared-unchanged > max(fewEdits, unchanged) {
		r.warnings.addf(aboutResult, "the problem has only %d of the result's %d activities with the same name, needs and duration; is --from the result that was being followed?",
			unchanged, len(r.old.activities))
	}
}

// warnOfMovedBaselines warns of a Start that was edited in a spreadsheet, which is only a baseline.
// The result of a re-plan has baselines of its own, which no file repeats.
func (r *replanner) warnOfMovedBaselines(objectives []v1alpha1.Objective) {
	if slices.ContainsFunc(objectives, func(o v1alpha1.Objective) bool { return o.Name == StartDeviation }) {
		return
	}
	for _, a := range r.edited.activities {
		if a.plannedStart == nil || a.Pinned.Start != nil || a.BaselineStart == nil || a.counterpart.BaselineStart == nil {
			continue
		}
		if moved := *a.BaselineStart; moved != r.axis.translate(*a.counterpart.BaselineStart) && moved != *a.plannedStart && moved != a.NotBefore {
			r.warnings.addf(aboutLate, "%s has its baseline moved to %s, which does not move the work; to do that, pin it or give it a notBefore", r.edited.label(a), r.axis.format(moved))
		}
	}
}

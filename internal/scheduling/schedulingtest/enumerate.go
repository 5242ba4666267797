package schedulingtest

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Enumerate returns the values of every feasible plan of a tiny problem that has a horizon.
func Enumerate(spec *v1alpha1.Scheduling) (all []v1alpha1.Values) {
	VisitPlans(spec, func(_ []v1alpha1.PlannedActivity, values v1alpha1.Values) { all = append(all, values) })
	return all
}

// VisitPlans is Enumerate with each plan's rows, which are in the manifest's order. It knows
// nothing but the checker, and that a part of a feasible plan is feasible.
func VisitPlans(spec *v1alpha1.Scheduling, visit func([]v1alpha1.PlannedActivity, v1alpha1.Values)) {
	for _, ids := range activitiesByChoice(spec.Projects) {
		visitPlansOf(spec, ids, visit)
	}
}

// activitiesByChoice returns the activities of a plan for each choice among the optional projects.
func activitiesByChoice(projects []v1alpha1.Project) [][]activityID {
	choices := [][]activityID{nil}
	for _, project := range projects {
		var with [][]activityID
		for _, ids := range choices {
			for _, activity := range project.Activities {
				ids = append(slices.Clip(ids), activityID{project.Name, activity.Name})
			}
			with = append(with, ids)
		}
		if project.Optional {
			with = append(with, choices...)
		}
		choices = with
	}
	return choices
}

// visitPlansOf visits the plans that hold just some activities.
func visitPlansOf(spec *v1alpha1.Scheduling, ids []activityID, visit func([]v1alpha1.PlannedActivity, v1alpha1.Values)) {
	var choices [][]v1alpha1.PlannedActivity
	// beginnings[n] is the problem of the first n activities, and the last is the whole problem.
	var beginnings []*v1alpha1.Scheduling
	for n, id := range ids {
		choices = append(choices, rowsAlone(restricted(spec, id)))
		beginnings = append(beginnings, restricted(spec, ids[:n]...))
	}
	beginnings = append(beginnings, spec)

	var extend func(plan []v1alpha1.PlannedActivity)
	extend = func(plan []v1alpha1.PlannedActivity) {
		switch score, broken := check.Plan(beginnings[len(plan)], plan); {
		case len(broken) > 0:
		case len(plan) == len(ids):
			visit(plan, score.Values)
		default:
			for _, row := range choices[len(plan)] {
				extend(append(slices.Clip(plan), row))
			}
		}
	}
	extend(nil)
}

type activityID struct{ project, name string }

// restricted returns a problem with only some of its activities, and the links between those.
func restricted(spec *v1alpha1.Scheduling, kept ...activityID) *v1alpha1.Scheduling {
	part := spec.DeepCopy()
	for p := range part.Projects {
		project := &part.Projects[p]
		dropped := func(name string) bool { return !slices.Contains(kept, activityID{project.Name, name}) }
		project.Activities = slices.DeleteFunc(project.Activities, func(a v1alpha1.Activity) bool { return dropped(a.Name) })
		for j := range project.Activities {
			a := &project.Activities[j]
			a.After = slices.DeleteFunc(a.After, dropped)
			a.Links = slices.DeleteFunc(a.Links, func(link v1alpha1.Link) bool {
				return !slices.Contains(kept, activityID{cmp.Or(link.Project, project.Name), link.Activity})
			})
		}
	}
	part.Projects = slices.DeleteFunc(part.Projects, func(project v1alpha1.Project) bool { return len(project.Activities) == 0 })
	return part
}

// rowsAlone returns every feasible plan of a problem with one activity.
func rowsAlone(spec *v1alpha1.Scheduling) (rows []v1alpha1.PlannedActivity) {
	project := &spec.Projects[0]
	activity := &project.Activities[0]
	for _, mode := range temporal.ModesOf(activity) {
		for start := range *spec.Horizon + 1 {
			for finish := start + mode.Duration; finish <= *spec.Horizon; finish++ {
				row := v1alpha1.PlannedActivity{Project: project.Name, Name: activity.Name, Mode: mode.Name, Start: start, Finish: finish}
				if _, broken := check.Plan(spec, []v1alpha1.PlannedActivity{row}); len(broken) == 0 {
					rows = append(rows, row)
				}
			}
		}
	}
	return rows
}

// PrecedenceFeasible reports whether a list has every activity once, after its predecessors.
func PrecedenceFeasible(in *scheduling.Instance, list []scheduling.ActivityID) bool {
	listed := make([]bool, len(in.Activities))
	for _, j := range list {
		if listed[j] || slices.ContainsFunc(in.Predecessors[j], func(arc temporal.Arc) bool { return !listed[arc.Other] }) {
			return false
		}
		listed[j] = true
	}
	return len(list) == len(listed)
}

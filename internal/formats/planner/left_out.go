package planner

import "github.com/paretoplan/paretoplan/api/v1alpha1"

// LeftOut returns the names of the optional projects of which a plan has no activity.
func LeftOut(model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) map[string]bool {
	names := map[string]bool{}
	for _, project := range model.Projects {
		if project.Optional {
			names[project.Name] = true
		}
	}
	for _, row := range plan {
		delete(names, row.Project)
	}
	return names
}

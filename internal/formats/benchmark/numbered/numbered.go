// Package numbered holds what the benchmark formats share: they are lists of
// whole numbers, and they know projects, activities, modes and resources only
// by their positions, counted from 1.
package numbered

import (
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Activity is an activity as benchmark files give it.
type Activity struct {
	Modes []v1alpha1.Mode
	// Successors are the numbers of the activities that come after it.
	Successors []int
}

// Resource returns the resource of a kind and a number, with no capacity yet. It is named R1, R2
// and so on or, if it is not renewable, N1, N2.
func Resource(kind v1alpha1.ResourceKind, number int) v1alpha1.Resource {
	if kind == v1alpha1.Renewable {
		return v1alpha1.Resource{Name: "R" + strconv.Itoa(number)} // A manifest leaves out the default kind.
	}
	return v1alpha1.Resource{Name: "N" + strconv.Itoa(number), Kind: kind}
}

// Resources reads the capacities of count resources of one kind.
func (s *Scanner) Resources(kind v1alpha1.ResourceKind, count int) []v1alpha1.Resource {
	var resources []v1alpha1.Resource
	for number := range s.Each(count) {
		resource := Resource(kind, number)
		s.Capacity(&resource)
		resources = append(resources, resource)
	}
	return resources
}

// Capacity reads the capacity of a resource.
func (s *Scanner) Capacity(resource *v1alpha1.Resource) {
	resource.Capacity = float64(s.Number("the capacity of %s", resource.Name))
}

// Mode reads a duration, and then a need for each resource.
func (s *Scanner) Mode(activity, number int, resources []v1alpha1.Resource) v1alpha1.Mode {
	mode := v1alpha1.Mode{Name: strconv.Itoa(number), Duration: int32(s.Number("the duration of activity %d", activity))}
	for _, resource := range resources {
		if need := s.Number("activity %d's need of %s", activity, resource.Name); need > 0 {
			if mode.Needs == nil {
				mode.Needs = map[string]float64{}
			}
			mode.Needs[resource.Name] = float64(need)
		}
	}
	return mode
}

// Successors reads a count, and then that many numbers of activities.
func (s *Scanner) Successors(activity, activities int) []int {
	var successors []int
	for range s.Each(s.Between(0, activities, "the count of activity %d's successors", activity)) {
		successors = append(successors, s.Between(1, activities, "a successor of activity %d", activity))
	}
	return successors
}

// Project names a project and its activities by their numbers, and turns
// successors into predecessors. An activity with one mode takes the short form.
func Project(number int, activities []Activity) v1alpha1.Project {
	named := make([]v1alpha1.Activity, len(activities))
	for i, activity := range activities {
		named[i].Name = strconv.Itoa(i + 1)
		if modes := activity.Modes; len(modes) == 1 {
			named[i].Duration, named[i].Needs = &modes[0].Duration, modes[0].Needs
		} else {
			named[i].Modes = modes
		}
		for _, successor := range activity.Successors {
			named[successor-1].After = append(named[successor-1].After, named[i].Name)
		}
	}
	return v1alpha1.Project{Name: strconv.Itoa(number), Activities: named}
}

package temporal

import "github.com/paretoplan/paretoplan/api/v1alpha1"

// MissedBy returns by how many periods of the axis an activity that finishes at a period misses
// its soft deadline. It is 0 if the activity keeps it, or has none.
func MissedBy(activity *v1alpha1.Activity, finish Period) Period {
	if activity.SoftDeadline == nil {
		return 0
	}
	return max(0, finish-*activity.SoftDeadline)
}

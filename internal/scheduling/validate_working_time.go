package scheduling

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// validWorkingTime returns the calendars of a problem whose fields are valid.
func validWorkingTime(spec *v1alpha1.Scheduling) (*temporal.WorkingTime, error) {
	return temporal.NewWorkingTime(spec)
}

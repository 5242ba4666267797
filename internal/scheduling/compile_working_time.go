package scheduling

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// CompileWorkingTime validates and compiles only the calendars of a problem, for a reader that
// needs them to complete it. Each activity must have its modes.
func CompileWorkingTime(spec *v1alpha1.Scheduling) (*temporal.WorkingTime, error) {
	v := &validator{}
	v.namedCalendars(spec)
	if err := v.Err(); err != nil {
		return nil, err
	}
	axis, err := validAxis(spec.Calendar)
	if err != nil {
		return nil, err
	}
	return validWorkingTime(spec, axis)
}

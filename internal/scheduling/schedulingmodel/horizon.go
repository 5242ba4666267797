package schedulingmodel

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// withDefaultHorizon returns a problem with its default horizon written in, if that depends on
// calendars. Nobody else could tell within which periods a result's proofs and bounds hold.
func withDefaultHorizon(spec *v1alpha1.Scheduling, in *scheduling.Instance) *v1alpha1.Scheduling {
	if spec.Horizon != nil || len(spec.Calendars) == 0 {
		return spec
	}
	explicit := *spec
	explicit.Horizon = new(in.Horizon)
	return &explicit
}

// withoutDefaultHorizon drops a horizon that withDefaultHorizon would write in again.
func withoutDefaultHorizon(data v1alpha1.Model) v1alpha1.Model {
	implicit := *data.Scheduling
	if implicit.Horizon == nil || len(implicit.Calendars) == 0 {
		return data
	}
	implicit.Horizon = nil
	if in, err := scheduling.Compile(&implicit); err != nil || in.Horizon != *data.Scheduling.Horizon {
		return data
	}
	return v1alpha1.Model{Scheduling: &implicit}
}

// WithDefaults implements model.ExplicitDefaults.
func (p instance) WithDefaults() v1alpha1.Model { return v1alpha1.Model{Scheduling: p.spec} }

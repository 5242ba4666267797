package replan

import (
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const horizonPlace fault.Place = "spec.scheduling.horizon"

// liftHorizon drops a horizon that the work has run past, or that nobody chose.
func (r *replanner) liftHorizon() error {
	spec, end := r.edited.spec, temporal.Always
	for _, a := range r.edited.activities {
		if !r.candidates[a.project] {
			end = max(end, a.time.Finish)
		}
	}
	switch {
	case r.repeatsDefaultHorizon():
		r.warnings.addf(aboutLimits, "the horizon is only the old problem's default, which a result and its exports hold, so it is dropped")
	case r.missedAlready(spec.Horizon, end):
		r.warnings.addf(aboutLimits, "the work has run past the horizon, so that is dropped")
	default:
		return nil
	}
	horizon := *spec.Horizon
	spec.Horizon = nil
	if len(spec.Calendars) > 0 {
		if _, err := scheduling.Compile(spec); err != nil {
			return fault.At(horizonPlace, "the work may run past %s, and these calendars give no default in its place; give a later horizon", r.axis.formatFinish(horizon))
		}
	}
	return nil
}

// repeatsDefaultHorizon is true if the edited problem has taken over the horizon that was
// written into the result because the old problem had calendars, and gave none.
func (r *replanner) repeatsDefaultHorizon() bool {
	old, horizon := *r.old.spec, r.edited.spec.Horizon
	if horizon == nil || old.Horizon == nil || len(old.Calendars) == 0 {
		return false
	}
	inResult := *old.Horizon
	// A manifest repeats the period, and a spreadsheet its date.
	if *horizon != inResult && *horizon != r.axis.translateFinish(inResult) {
		return false
	}
	old.Horizon = nil
	byDefault, err := scheduling.Compile(&old)
	return err == nil && byDefault.Horizon == inResult
}

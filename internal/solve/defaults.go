package solve

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// withDefaults returns the problem as a result holds it: with the defaults that its reader
// could not work out, such as the horizon of a schedule with calendars.
func (p *Problem) withDefaults() v1alpha1.Model {
	if instance, ok := p.instance.(model.ExplicitDefaults); ok {
		return instance.WithDefaults()
	}
	return p.data
}

// WithoutDefaults returns a result's problem without the fields that merely give such defaults.
// The manifest that was solved is either this, or the result's problem itself.
func WithoutDefaults(solved v1alpha1.Model) v1alpha1.Model {
	if m, err := modelOf(solved); err == nil && m.WithoutDefaults != nil {
		return m.WithoutDefaults(solved)
	}
	return solved
}

package v1alpha1

import "strconv"

// PeriodNames has a name for each period of a selection or a rollout, or is empty.
type PeriodNames []string

// Label returns a period's name, or its number if it has none.
func (names PeriodNames) Label(period int) string {
	if 0 <= period && period < len(names) {
		return names[period]
	}
	return strconv.Itoa(period)
}

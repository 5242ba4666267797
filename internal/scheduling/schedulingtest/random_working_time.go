package schedulingtest

import (
	"iter"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// addWorkingTime gives a finished problem calendars alone, maximum lags alone, or any mix of
// them with soft deadlines and history.
func (m *maker) addWorkingTime() {
	const onlyCalendars, onlyMaxLags, kinds = 0, 1, 5
	kind := m.IntN(kinds)
	mixed := kind != onlyCalendars && kind != onlyMaxLags
	if kind == onlyCalendars || mixed && m.Chance(0.85) {
		m.addCalendars()
		m.useCalendars()
	}
	if kind == onlyMaxLags || mixed && m.Chance(0.6) {
		m.addMaxLags()
	}
	if mixed && m.Bool() {
		m.addSoftDeadlines()
	}
	if mixed && m.Chance(0.3) {
		m.addHistory()
	}
}

func (m *maker) activities() iter.Seq[*v1alpha1.Activity] {
	return func(yield func(*v1alpha1.Activity) bool) {
		for _, project := range m.spec.Projects {
			for j := range project.Activities {
				if !yield(&project.Activities[j]) {
					return
				}
			}
		}
	}
}

// calendarName returns, by some chance, the name of one of the problem's calendars.
func (m *maker) calendarName(chance float64) string {
	if len(m.spec.Calendars) == 0 || !m.Chance(chance) {
		return ""
	}
	return search.Pick(m.Rand, m.spec.Calendars).Name
}

func (m *maker) useCalendars() {
	for r := range m.spec.Resources {
		if resource := &m.spec.Resources[r]; resource.Kind != v1alpha1.NonRenewable {
			resource.Calendar, resource.HeldWhilePaused = m.calendarName(0.3), m.Chance(0.35)
			if resource.HeldWhilePaused && m.Chance(0.2) {
				resource.UnitCost = -m.money() / 10
			}
		}
	}
	for a := range m.activities() {
		a.Calendar, a.IgnoreResourceCalendars = m.calendarName(0.6), m.Chance(0.15)
		for i := range a.Modes {
			a.Modes[i].Calendar = m.calendarName(0.25)
		}
		if a.Duration != nil && m.Chance(0.1) {
			*a.Duration = 0
		}
		shortest, longest := int32(m.shape.Duration), int32(0)
		for _, mode := range temporal.ModesOf(a) {
			shortest, longest = min(shortest, mode.Duration), max(longest, mode.Duration)
		}
		// A long activity would seldom find room without a pause.
		a.Continuous = shortest <= 3 && m.Chance(0.2)
		if longest == 0 {
			a.Milestone = search.Pick(m.Rand, []v1alpha1.MilestoneKind{"", v1alpha1.StartMilestone, v1alpha1.FinishMilestone})
		}
		m.turnIntoLinks(a, 0.3)
		for i := range a.Links {
			a.Links[i].Calendar = m.calendarName(0.5)
		}
	}
}

// turnIntoLinks writes some of an activity's predecessors as links, which can have lags and calendars.
func (m *maker) turnIntoLinks(a *v1alpha1.Activity, chance float64) {
	a.After = slices.DeleteFunc(a.After, func(name string) bool {
		if !m.Chance(chance) {
			return false
		}
		a.Links = append(a.Links, v1alpha1.Link{Activity: name, Type: m.linkType(), Lag: m.lag()})
		return true
	})
}

func (m *maker) addMaxLags() {
	// Many maximum lags would seldom hold together.
	chance := min(0.8, 6/float64(m.shape.Projects*m.shape.Activities))
	for p := range m.spec.Projects {
		for j := range m.spec.Projects[p].Activities {
			a := &m.spec.Projects[p].Activities[j]
			m.turnIntoLinks(a, chance)
			if p > 0 && len(a.Links) == 0 && m.Chance(chance/2) {
				a.Links = append(a.Links, m.link(p, 0))
			}
			for i := range a.Links {
				if link := &a.Links[i]; m.Chance(max(chance, 0.4)) {
					room := search.Pick(m.Rand, []int{1, m.shape.Duration, m.shape.Duration * m.shape.Activities / 2})
					link.MaxLag = new(link.Lag + m.period(0, room))
					link.Calendar = m.calendarName(0.4)
				}
			}
		}
	}
}

func (m *maker) addSoftDeadlines() {
	for a := range m.activities() {
		if a.SoftDeadline = m.sometimes(0.5, m.period(0, m.span*2/3)); a.SoftDeadline != nil && m.Bool() {
			a.Weight = new(float64(m.IntN(8)) / 2)
		}
	}
}

// addHistory sets a status date, and pins some activities without predecessors before it, whatever their load.
func (m *maker) addHistory() {
	m.spec.StatusDate = m.period(1, min(m.shape.Duration, m.span/3))
	for _, project := range m.spec.Projects {
		for j := range project.Activities {
			a := &project.Activities[j]
			if earliest := max(project.Release, a.NotBefore); len(a.After)+len(a.Links) == 0 && earliest < m.spec.StatusDate && m.Bool() {
				a.Pinned.Start = new(m.period(int(earliest), int(m.spec.StatusDate)-1))
			}
		}
	}
}

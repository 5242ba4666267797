package schedulingtest

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// addMoneyAndChoices gives a finished problem contract terms alone, extra capacity alone, optional
// projects alone, or any mix of them.
func (m *maker) addMoneyAndChoices() {
	parts := []func(){m.addContractTerms, m.addExtraCapacity, m.addOptionalProjects}
	if m.Chance(0.3) {
		search.Pick(m.Rand, parts)()
		return
	}
	for _, add := range parts {
		if m.Chance(0.8) {
			add()
		}
	}
}

func (m *maker) addContractTerms() {
	m.spec.Accrual = search.Pick(m.Rand, []v1alpha1.Accrual{"", v1alpha1.AccrualAtFinish, v1alpha1.AccrualEven, v1alpha1.AccrualEven})
	for p := range m.spec.Projects {
		project := &m.spec.Projects[p]
		project.Overhead = m.money() / 4
		if project.Due != nil {
			project.Penalty, project.Bonus = m.money()/2, m.money()/4
		}
		if m.Chance(0.6) {
			project.Billing = &v1alpha1.Billing{
				Every:     m.sometimes(0.7, m.period(1, m.shape.Duration+1)),
				Delay:     m.period(0, m.shape.Duration),
				Retention: search.Pick(m.Rand, []float64{0, 0, 0.05, 0.3, 1}),
			}
		}
	}
}

// addExtraCapacity often takes away some of the regular capacity, so that some modes fit only with extra.
func (m *maker) addExtraCapacity() {
	for r := range m.spec.Resources {
		resource := &m.spec.Resources[r]
		if resource.Kind == v1alpha1.NonRenewable || m.Chance(0.25) {
			continue
		}
		quarters := 1 + m.IntN(m.shape.Capacity)
		resource.Extra = &v1alpha1.ExtraCapacity{Capacity: float64(quarters) / 4, HireCost: m.money(), UnitCost: m.money() / 5}
		if m.Bool() {
			resource.Capacity -= float64(float64(m.IntN(quarters+1)) / 4)
		}
	}
}

// addOptionalProjects also links projects, and gives some a deadline that they may be unable to meet.
func (m *maker) addOptionalProjects() {
	for p := range m.spec.Projects {
		project := &m.spec.Projects[p]
		project.Optional = m.Chance(0.75)
		if project.Optional && m.Chance(0.25) {
			project.Deadline = new(m.period(m.span/4, m.span))
		}
		if p > 0 && m.Chance(0.25) {
			link := m.link(p, 0)
			if m.shape.WorkingTime {
				link.MaxLag = m.sometimes(0.5, link.Lag+m.period(0, m.shape.Duration*m.shape.Activities/2))
			}
			a := &project.Activities[m.IntN(len(project.Activities))]
			a.Links = append(a.Links, link)
		}
	}
}

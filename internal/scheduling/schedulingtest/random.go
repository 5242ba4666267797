// Package schedulingtest makes problems for tests, and solves tiny ones by trying every plan.
package schedulingtest

import (
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// Shape gives the upper limits of a random problem.
type Shape struct {
	Projects, Activities, Modes, Resources int // activities are in each project
	Duration                               int
	// Capacity is in steps of a quarter.
	Capacity int
	// Horizon, if set, is the horizon, and also bounds the dates. Otherwise there is often none.
	Horizon int
	// WorkingTime allows calendars, maximum lags, soft deadlines and a status date.
	WorkingTime bool
	// Money allows contract terms, even accrual, extra capacity and optional projects.
	Money bool
}

// Shapes that many tests want.
var (
	// Tiny problems can be enumerated.
	Tiny  = Shape{Projects: 2, Activities: 2, Modes: 2, Resources: 2, Duration: 3, Capacity: 8, Horizon: 7}
	Small = Shape{Projects: 3, Activities: 8, Modes: 3, Resources: 4, Duration: 8, Capacity: 24}

	// These may also use every field of working time. The tiny ones can be enumerated.
	TinyOnCalendars  = Shape{Projects: 2, Activities: 2, Modes: 2, Resources: 2, Duration: 3, Capacity: 8, Horizon: 10, WorkingTime: true}
	SmallOnCalendars = Shape{Projects: 3, Activities: 8, Modes: 3, Resources: 4, Duration: 8, Capacity: 24, WorkingTime: true}

	// These may use every field of money and choices, without and with those of working time. The tiny ones can be enumerated.
	TinyWithMoney       = Tiny.withMoney()
	SmallWithMoney      = Small.withMoney()
	TinyWithEverything  = TinyOnCalendars.withMoney()
	SmallWithEverything = SmallOnCalendars.withMoney()
)

func (s Shape) withMoney() Shape {
	s.Money = true
	return s
}

// Random returns a valid problem that may use any field that its shape allows. It may have no feasible plan.
func Random(seed int64, shape Shape) *v1alpha1.Scheduling {
	m := maker{shape: shape, Rand: search.NewRand(seed, 0), spec: &v1alpha1.Scheduling{}}
	m.span = shape.Horizon
	if shape.Horizon > 0 {
		m.spec.Horizon = new(int32(shape.Horizon))
	} else {
		m.span = shape.Projects * shape.Activities * shape.Duration / 2
		if m.Chance(0.3) {
			m.spec.Horizon = new(int32(2 * m.span))
		}
	}
	m.spec.DiscountRate = search.Pick(m.Rand, []float64{0, 0.00288, 0.05})
	// Some problems are plain, as special cases in the code would otherwise never run.
	m.limitChance = search.Pick(m.Rand, []float64{0, 0.5, 1}) / float64(shape.Projects*shape.Activities)
	for r := range m.count(shape.Resources) {
		m.spec.Resources = append(m.spec.Resources, m.resource(r))
	}
	for p := range m.count(shape.Projects) {
		m.addProject(p)
	}
	if m.Chance(0.2) {
		m.negateSomeMoney()
	}
	if shape.WorkingTime {
		m.addWorkingTime()
	}
	if shape.Money {
		m.addMoneyAndChoices()
	}
	if m.spec.Horizon == nil && (shape.WorkingTime || shape.Money) {
		m.allowForDefaultHorizon()
	}
	return m.spec
}

// allowForDefaultHorizon keeps a problem valid whose calendars or terms make its default horizon long, or leave it none.
func (m *maker) allowForDefaultHorizon() {
	if m.spec.DiscountRate < 0 {
		m.spec.DiscountRate /= 10 // Money would grow past its limit.
	}
	// Calendars that have both dates and a cycle may together repeat too seldom.
	if slices.ContainsFunc(m.spec.Calendars, func(c v1alpha1.NamedCalendar) bool { return c.HasDates() && c.Cycle != nil }) {
		m.spec.Horizon = new(int32(8 * m.span))
	}
}

// negateSomeMoney makes some sums, and perhaps the rate, negative.
func (m *maker) negateSomeMoney() {
	sign := func() float64 { return search.Pick(m.Rand, []float64{-1, 1}) }
	m.spec.DiscountRate *= sign() / float64(1+m.span/10)
	for p := range m.spec.Projects {
		project := &m.spec.Projects[p]
		project.Investment *= sign()
		project.Payment *= sign()
		for j := range project.Activities {
			project.Activities[j].Revenue *= sign()
			project.Activities[j].Cost *= sign()
		}
	}
}

// maker draws the parts of one random problem.
type maker struct {
	*search.Rand
	shape Shape
	spec  *v1alpha1.Scheduling
	// span is about how long a plan takes.
	span int
	// limitChance is the chance that an activity has any one hard limit.
	limitChance float64
}

// count returns a number from 1 to most, leaning high.
func (m *maker) count(most int) int { return 1 + max(m.IntN(most), m.IntN(most)) }

func (m *maker) period(low, high int) int32 { return int32(low + m.IntN(high-low+1)) }

func (m *maker) money() float64 {
	if m.Bool() {
		return 0
	}
	return float64(m.IntN(10_000)) / 100
}

func (m *maker) sometimes(chance float64, period int32) *int32 {
	if m.Chance(chance) {
		return &period
	}
	return nil
}

func (m *maker) resource(r int) v1alpha1.Resource {
	resource := v1alpha1.Resource{Name: fmt.Sprint("r", r), Capacity: float64(m.shape.Capacity) / 4, UnitCost: m.money() / 10}
	if r > 0 && m.Chance(0.3) {
		resource.Kind = v1alpha1.NonRenewable
		resource.Capacity = float64(m.shape.Capacity*m.shape.Projects*m.shape.Activities/(3+m.IntN(3))) / 4
		return resource
	}
	for from := m.period(0, m.span/2); m.limitChance > 0 && m.Bool(); {
		to := from + m.period(1, m.shape.Duration)
		change := v1alpha1.CapacityChange{From: from, To: &to, Capacity: float64(m.IntN(m.shape.Capacity*3/2)) / 4}
		forEver := m.Chance(0.15)
		if forEver {
			change.To, change.Capacity = nil, float64(m.shape.Capacity*3/4+m.IntN(m.shape.Capacity/2))/4
		}
		resource.Changes = append(resource.Changes, change)
		if forEver {
			break
		}
		from = to + m.period(0, m.shape.Duration)
	}
	return resource
}

func (m *maker) addProject(p int) {
	project := v1alpha1.Project{
		Name:       fmt.Sprint("p", p),
		Due:        m.sometimes(0.7, m.period(-1, m.span)),
		Deadline:   m.sometimes(m.limitChance*2, m.period(m.span*3/4, 2*m.span)),
		Investment: m.money(),
		Payment:    5 * m.money(),
	}
	if m.Bool() {
		project.Weight = new(float64(m.IntN(8)) / 2)
	}
	if m.limitChance > 0 && m.Bool() {
		project.Release = m.period(0, m.span/4)
	}
	m.spec.Projects = append(m.spec.Projects, project)
	activities := &m.spec.Projects[p].Activities
	for j := range m.count(m.shape.Activities) {
		*activities = append(*activities, m.activity(p, j))
	}
	// Links then run against the manifest's order as often as with it.
	for i := range *activities {
		other := m.IntN(i + 1)
		(*activities)[i], (*activities)[other] = (*activities)[other], (*activities)[i]
	}
}

func (m *maker) activity(p, j int) v1alpha1.Activity {
	a := v1alpha1.Activity{
		Name:          fmt.Sprint("a", j),
		Revenue:       m.money(),
		Deadline:      m.sometimes(m.limitChance, m.period(m.span/2, 2*m.span)),
		BaselineStart: m.sometimes(0.6, m.period(0, m.span)),
		Pinned:        v1alpha1.Pin{Start: m.sometimes(m.limitChance/2, m.period(m.span/4, m.span*3/4))},
	}
	if m.Chance(m.limitChance) {
		a.NotBefore = m.period(0, m.span/2)
	}
	if modes := 1 + m.IntN(m.shape.Modes); modes == 1 {
		mode := m.mode(0)
		a.Duration, a.Needs, a.Cost = &mode.Duration, mode.Needs, mode.Cost
	} else {
		for i := range modes {
			a.Modes = append(a.Modes, m.mode(i))
		}
		if m.Chance(m.limitChance) {
			a.Pinned.Mode = search.Pick(m.Rand, a.Modes).Name
		}
	}
	density := search.Pick(m.Rand, []float64{0.5, 1, 1, 5})
	for earlier := range j {
		if m.Chance(density / float64(j+1)) {
			a.After = append(a.After, fmt.Sprint("a", earlier))
		}
	}
	for m.limitChance > 0 && m.Chance(0.25) && p+j > 0 {
		a.Links = append(a.Links, m.link(p, j))
	}
	return a
}

func (m *maker) mode(i int) v1alpha1.Mode {
	mode := v1alpha1.Mode{Name: fmt.Sprint("m", i), Duration: m.period(1, m.shape.Duration), Cost: m.money(), Needs: map[string]float64{}}
	if m.Chance(0.1) {
		mode.Duration = 0
	}
	for _, resource := range m.spec.Resources {
		if m.Chance(0.7) {
			mode.Needs[resource.Name] = float64(m.IntN(m.shape.Capacity*3/4+1)) / 4
		}
	}
	return mode
}

// link returns a link to an activity that was made earlier.
func (m *maker) link(p, j int) v1alpha1.Link {
	link := v1alpha1.Link{
		Activity: fmt.Sprint("a", m.IntN(j)),
		Type:     m.linkType(),
		Lag:      m.lag(),
	}
	if j == 0 || p > 0 && m.Bool() {
		other := &m.spec.Projects[m.IntN(p)]
		link.Project, link.Activity = other.Name, search.Pick(m.Rand, other.Activities).Name
	}
	return link
}

func (m *maker) linkType() v1alpha1.LinkType {
	return search.Pick(m.Rand, []v1alpha1.LinkType{"", v1alpha1.StartToStart, v1alpha1.FinishToFinish, v1alpha1.StartToFinish})
}

func (m *maker) lag() int32 { return m.period(-m.shape.Duration/2-1, m.shape.Duration/2) }

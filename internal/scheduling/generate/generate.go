// Package generate makes test instances of several projects with modes and cash
// flows, after Kucuksayacigil and Ulusoy (2018) and section 3.1.2 of the thesis
// behind it. They merge projects from PSPLIB (Kolisch and Sprecher 1997); we draw
// projects of the same shape.
//
// The same settings give the same instance on every machine, and every instance
// has a feasible plan. Strengths, difficulty factors, money, choices, calendars and maximum lags
// change no network, duration or need, so each can be studied with all else held still.
package generate

import (
	"math"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	// maxWeight bounds the weights of tardiness, on which the thesis is silent.
	maxWeight = 5
	// maxPayment is the most money that a problem may name.
	maxPayment = 1e15
)

// Streams of random numbers. The projects have those from 1 on.
const (
	estimateStream = -iota
	calendarStream
	maxLagStream
	contractStream
)

// Scheduling returns the instance that some settings describe. The error is a
// *fault.Invalid.
func Scheduling(s Settings) (*v1alpha1.Scheduling, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	projects := drawProjects(s)
	random := search.NewRand(s.Seed, estimateStream)
	means := estimate(random, projects, s)

	model := &v1alpha1.Scheduling{DiscountRate: s.DiscountRate, Resources: manifestResources(projects, means, s)}
	total := float64(s.totalActivities())
	for i, p := range projects {
		mean := means.projects[i]
		// The smaller a project's share of the activities, the longer it may wait.
		slack := log10(total/float64(len(p.activities))) + s.DueFactor
		investment := math.Round(s.Investment * mean.cost)
		payment := math.Round(s.PaymentFactor * (mean.costAtFinish + float64(investment*mean.growth)))
		if math.IsNaN(payment) || payment > maxPayment {
			return nil, fault.At("discountRate", "over some %.0f periods it takes a payment past %g; use a lower rate", mean.finish, maxPayment)
		}
		model.Projects = append(model.Projects, v1alpha1.Project{
			Name:       number(i),
			Due:        new(int32(math.Round(mean.finish * slack))),
			Weight:     new(float64(1 + random.IntN(maxWeight))),
			Investment: investment,
			Payment:    payment,
			Activities: manifestActivities(p),
		})
	}
	if s.ContractShare > 0 {
		addContracts(search.NewRand(s.Seed, contractStream), model, means, s.ContractShare)
	}
	if s.Extra.Units > 0 {
		addExtraCapacity(model.Resources[:s.Renewable.Count], s.Extra)
	}
	if s.FitShare > 0 {
		makeOptional(model, projects, means, s.FitShare)
	}
	if s.Calendars > 0 {
		addCalendars(search.NewRand(s.Seed, calendarStream), model, s.Calendars)
	}
	if s.MaxLags.Share > 0 {
		if err := addMaxLags(search.NewRand(s.Seed, maxLagStream), model, projects, s.MaxLags); err != nil {
			return nil, err
		}
	}
	return model, nil
}

// drawProjects gives each project a stream of its own, so that more projects
// leave the first ones as they were.
func drawProjects(s Settings) []project {
	projects := make([]project, s.Projects)
	for i := range projects {
		projects[i] = drawProject(search.NewRand(s.Seed, int32(i+1)), s.activitiesOf(i), s)
	}
	return projects
}

func manifestResources(projects []project, means estimates, s Settings) []v1alpha1.Resource {
	var all []v1alpha1.Resource
	for r, use := range means.held {
		capacity := renewableDemand(projects, r).capacity(use, s.Renewable.Strength, s.CapacityFactor)
		all = append(all, v1alpha1.Resource{Name: renewableName(r), Capacity: capacity, UnitCost: unitCost})
	}
	for r, use := range means.consumed {
		capacity := nonRenewableDemand(projects, r).capacity(use, s.NonRenewable.Strength, s.CapacityFactor)
		all = append(all, v1alpha1.Resource{Name: nonRenewableName(r), Kind: v1alpha1.NonRenewable, Capacity: capacity, UnitCost: unitCost})
	}
	return all
}

func manifestActivities(p project) []v1alpha1.Activity {
	all := make([]v1alpha1.Activity, len(p.activities))
	for i, a := range p.activities {
		all[i].Name = number(i)
		for _, before := range a.predecessors {
			all[i].After = append(all[i].After, number(before))
		}
		if len(a.modes) == 1 {
			all[i].Duration = new(int32(a.modes[0].duration))
			all[i].Needs = manifestNeeds(a.modes[0])
			continue
		}
		for j, m := range a.modes {
			all[i].Modes = append(all[i].Modes, v1alpha1.Mode{Name: number(j), Duration: int32(m.duration), Needs: manifestNeeds(m)})
		}
	}
	return all
}

func manifestNeeds(m mode) map[string]float64 {
	byName := map[string]float64{}
	add := func(amounts []int, name func(int) string) {
		for r, amount := range amounts {
			if amount > 0 {
				byName[name(r)] = float64(amount)
			}
		}
	}
	add(m.held, renewableName)
	add(m.consumed, nonRenewableName)
	return byName
}

// Things are named as in the benchmark files.
func number(index int) string           { return strconv.Itoa(index + 1) }
func renewableName(index int) string    { return "R" + number(index) }
func nonRenewableName(index int) string { return "N" + number(index) }

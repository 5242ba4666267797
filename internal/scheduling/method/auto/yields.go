package auto

import (
	"cmp"
	"math"

	"github.com/paretoplan/paretoplan/internal/scheduling"
)

const (
	// The knapsack gets up to so many rounds.
	maxKnapsackRounds = 200
	// knapsackPackingFactor is less than packingFactor, as many projects fill each other's gaps.
	knapsackPackingFactor = 1.1
	// In a late round, a multiplier changes by up to this share.
	minKnapsackStepSize = 0.005
	// It does so in full once the resource's use is off by this share.
	knapsackFullStepAt = 0.25
)

// knapsack is the choice of projects and modes without times: a multidimensional knapsack problem, in which
// a renewable resource holds the work that fits within the horizon. Its Lagrangian multipliers say which
// resources are scarce, and so give better ratios for a greedy rule than work alone (Pirkul 1987).
type knapsack struct {
	in *scheduling.Instance
	// needs are by mode, as shares of all that a resource has.
	needs [][]scheduling.RelativeNeed
	// cash is by mode and margins by project, as present values in the earliest plan.
	cash, margins []float64
	// These are by resource.
	multipliers, use []float64
	modes            []scheduling.ModeID
}

// projectYields returns what each project earns, divided by the price of the resources that it takes.
// The projects with a yield above 1 about fill the resources.
func projectYields(in *scheduling.Instance, rounds int) []float64 {
	k := newKnapsack(in)
	for round := range rounds {
		k.iterate(min(0.5, minKnapsackStepSize+2/float64(round+1)))
	}
	yields := make([]float64, len(in.Projects))
	for p := range yields {
		earned, price := k.chooseModes(p)
		yields[p] = earned / cmp.Or(price, math.SmallestNonzeroFloat32)
	}
	return yields
}

func newKnapsack(in *scheduling.Instance) *knapsack {
	k := &knapsack{
		in: in, needs: in.RelativeNeeds(knapsackPackingFactor / float64(max(1, in.Horizon-in.StatusDate))), cash: make([]float64, len(in.Modes)),
		use: make([]float64, len(in.Resources)), modes: make([]scheduling.ModeID, len(in.Activities)),
	}
	discount, turnover := in.NewDiscountTable(), 0.0
	for _, project := range in.Projects {
		start, finish := in.Horizon, scheduling.Period(0)
		for j := project.First; j < project.End; j++ {
			start, finish = min(start, in.Earliest.Start[j]), max(finish, min(in.Earliest.Finish[j], in.Horizon))
			for _, m := range in.Activities[j].Modes {
				k.cash[m] = discount.PresentValue(in.NetCash(j, m), min(in.Earliest.Finish[j], in.Horizon))
			}
			turnover += math.Abs(in.Activities[j].Spec.Revenue)
		}
		spec := project.Spec
		k.margins = append(k.margins, discount.PresentValue(spec.Payment, finish)-discount.PresentValue(spec.Investment+float64(spec.Overhead*float64(finish-start)), start))
		turnover += math.Abs(spec.Payment)
	}
	for range in.Resources { // The first rounds correct this guess.
		k.multipliers = append(k.multipliers, turnover/float64(len(in.Resources))/10)
	}
	return k
}

// iterate takes the projects that earn more than their price, and raises the multipliers of the resources that they exceed.
func (k *knapsack) iterate(stepSize float64) {
	clear(k.use)
	for p, project := range k.in.Projects {
		if earned, price := k.chooseModes(p); project.RuledOut || project.Optional && earned <= price {
			continue
		}
		for _, m := range k.modes[project.First:project.End] {
			for _, need := range k.needs[m] {
				k.use[need.Resource] += need.Amount
			}
		}
	}
	for r, use := range k.use {
		k.multipliers[r] *= 1 + float64(stepSize*max(-1, min(1, (use-1)/knapsackFullStepAt)))
	}
}

// chooseModes gives a project's activities the modes that earn most beyond the price of their needs.
func (k *knapsack) chooseModes(p int) (earned, price float64) {
	project := k.in.Projects[p]
	earned = k.margins[p]
	for j := project.First; j < project.End; j++ {
		best, bestPrice := math.Inf(-1), 0.0
		for _, m := range k.in.Activities[j].Modes {
			modePrice := 0.0
			for _, need := range k.needs[m] {
				modePrice += float64(k.multipliers[need.Resource] * need.Amount)
			}
			if k.cash[m]-modePrice > best {
				best, bestPrice, k.modes[j] = k.cash[m]-modePrice, modePrice, m
			}
		}
		earned, price = earned+k.cash[k.modes[j]], price+bestPrice
	}
	return earned, price
}

package rollout

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// The model asks only that an inseparable project builds more than 0 in each of its
// periods. A search needs a minimum lot, whose share of the project lies between these.
const (
	maxLotShare = 1e-6
	// minLotShare stays clear of shareNoise.
	minLotShare = 1e-10
)

// setMinLots gives each inseparable project a minimum lot so small that the smallest
// sum that can be left of a budget pays for the lots of all of them.
func (in *Instance) setMinLots() {
	var amounts []float64
	inseparable, highestCost := 0.0, 0.0
	for j := range in.Projects {
		if p := &in.Projects[j]; p.Separable {
			amounts = append(amounts, p.unitCost, p.saving)
		} else {
			amounts = append(amounts, float64(p.Units*p.unitCost), float64(p.Units*p.saving))
			inseparable++
			highestCost = max(highestCost, p.MaxCost())
		}
	}
	smallestSum := gcd(append(amounts, in.Spec.Budgets...), minLotShare*highestCost)
	for j := range in.Projects {
		if p := &in.Projects[j]; !p.Separable {
			p.MinLot = p.Units * min(maxLotShare, max(minLotShare, smallestSum/(2*inseparable*p.MaxCost())))
		}
	}
}

// dropLeadingMinLots starts each project of a feasible plan with its first real work, where the
// budgets allow that. The plan's totals stay as they are.
func (plan *Plan) dropLeadingMinLots() {
	// The lots of one project may hold the money that another's need.
	for dropped := true; dropped; {
		dropped = false
		for j := range plan.Spans {
			dropped = plan.dropLeadingMinLotsOf(j) || dropped
		}
	}
}

// dropLeadingMinLotsOf can break no precedence, as the project gets no further on in any period, and ends when it did.
func (plan *Plan) dropLeadingMinLotsOf(j int) (dropped bool) {
	p, span := &plan.in.Projects[j], plan.Spans[j]
	if p.Separable || p.saving != 0 || !plan.Built(j) {
		return false
	}
	lots := slices.IndexFunc(plan.Amounts[j], func(units float64) bool { return units > p.MinLot+float64(shareNoise*p.Units) })
	if lots <= 0 {
		return false
	}
	before, after := slices.Clone(plan.Amounts[j]), slices.Clone(plan.Amounts[j][lots:])
	after[0] = p.Units - portfolio.Sum(after[1:])
	plan.Remove(j)
	plan.Add(j, span.First+lots, after)
	if plan.Violation() > 0 {
		plan.Remove(j)
		plan.Add(j, span.First, before)
		return false
	}
	return true
}

// MaxCost returns the most that the project can cost.
func (p *Project) MaxCost() float64 { return max(p.Cost(1), p.Cost(p.LongestDuration)) }

// gcd returns the greatest number that all amounts are multiples of, by
// Euclid's algorithm. It takes a negligible remainder for a rounding error.
func gcd(amounts []float64, negligible float64) (divisor float64) {
	for _, amount := range amounts {
		larger, smaller := max(divisor, math.Abs(amount)), min(divisor, math.Abs(amount))
		if smaller > 0 && smaller <= negligible {
			return smaller
		}
		for smaller > negligible {
			larger, smaller = smaller, math.Abs(math.Remainder(larger, smaller))
		}
		divisor = larger
	}
	return divisor
}

package presolve

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// netPresentValueBound takes the least costs, and moves each cash flow to the best period
// that its project's finish leaves it.
func netPresentValueBound(in *scheduling.Instance) (bound float64) {
	v := valuer{in, in.NewDiscountTable()}
	for i, value := range v.mostValuesIfChosen() {
		bound -= leastContribution(in.Projects[i], -value)
	}
	return bound + v.bestValue(-leastExtraCost(in), 0, in.Horizon)
}

// valuer finds the most that cash flows can be worth.
type valuer struct {
	in       *scheduling.Instance
	discount scheduling.DiscountTable
}

// mostValuesIfChosen returns the most that each project is worth in a plan that has it.
func (v *valuer) mostValuesIfChosen() (values []float64) {
	in := v.in
	hasContractTerms := slices.ContainsFunc(in.Projects, (*scheduling.Project).HasContractTerms)
	if hasContractTerms && in.DiscountRate == 0 { // The bound on cost then applies, which knows what haste costs.
		for i, cost := range leastCostsIfChosen(in) {
			values = append(values, in.Projects[i].Spec.Payment+in.Projects[i].Revenue-cost)
		}
		return values
	}
	spansOf := criticalPathSpans
	if hasContractTerms {
		spansOf = projectSpans
	}
	for _, s := range spansOf(in) {
		values = append(values, v.mostValue(s))
	}
	return values
}

// mostValue returns the most that a project is worth. Without a penalty or a bonus that is convex in
// the discount at its finish, so the earliest finish or the latest is best. With one, the finishes are
// cut into ranges that double in length, and each range gets its least penalty.
func (v *valuer) mostValue(s span) float64 {
	if s.Spec.Penalty == 0 && s.Spec.Bonus == 0 {
		return max(v.valueAt(s, s.earliestFinish), v.valueAt(s, s.latestFinish))
	}
	best := math.Inf(-1)
	for from, length := s.earliestFinish, scheduling.Period(1); from <= s.latestFinish; from, length = from+length, 2*length {
		to := min(from+length-1, s.latestFinish)
		best = max(best, max(v.valueAt(s, from), v.valueAt(s, to))+v.bestValue(-s.PenaltyAt(from), from, to))
	}
	return best
}

// valueAt returns the most that a project with some finish is worth, apart from its penalty or bonus.
func (v *valuer) valueAt(s span, finish scheduling.Period) float64 {
	latestStart := finish - s.leastFlowTime
	sum := v.discount.PresentValue(s.Spec.Payment, finish) + v.bestValue(-s.Spec.Investment, s.earliestStart, latestStart)
	for j := s.First; j < s.End; j++ {
		sum += v.activityValue(j, s.Billing, finish-s.tails[j])
	}
	overhead := v.discount.PresentValueOfEach(s.Spec.Overhead, temporal.Interval{Start: latestStart + 1, Finish: finish + 1})
	retained := v.discount.PresentValue(s.Billing.Retention*s.Revenue, finish+s.Billing.Delay)
	return sum + retained - overhead
}

// activityValue returns the most that the cost and the revenue of an activity are worth if it finishes by some period.
func (v *valuer) activityValue(j scheduling.ActivityID, billing scheduling.Billing, latestFinish scheduling.Period) float64 {
	in, best := v.in, math.Inf(-1)
	// This is what the revenue is worth in the period in which it arises.
	revenue := v.bestValue(in.Activities[j].Spec.Revenue*(1-billing.Retention), billing.Delay, billing.Delay+billing.Every-1)
	for _, m := range in.Activities[j].Modes {
		mode := &in.Modes[m]
		net := revenue - leastModeCost(in, j, mode)
		if !in.AccruesEvenly || mode.Duration == 0 {
			best = max(best, v.bestValue(net, in.Earliest.Finish[j], latestFinish))
			continue
		}
		// Its parts are worth the most if they come without a pause, and as soon or as late as they can.
		for _, start := range [...]scheduling.Period{in.Earliest.Start[j], max(in.Earliest.Start[j], latestFinish-mode.Duration)} {
			best = max(best, v.discount.PresentValueOfEach(net/float64(mode.Duration), temporal.Interval{Start: start + 1, Finish: start + 1 + mode.Duration}))
		}
	}
	return best
}

// bestValue returns the most that an amount is worth in any period from one up to another.
func (v *valuer) bestValue(amount float64, from, to scheduling.Period) float64 {
	return max(v.discount.PresentValue(amount, from), v.discount.PresentValue(amount, max(from, to)))
}

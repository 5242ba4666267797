package selection

import (
	"fmt"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// describe names a required project, and says why it is required.
func (in *Instance) describe(j int) string {
	cause := j
	for !in.Projects[cause].Mandatory {
		cause = in.Successors[cause][slices.IndexFunc(in.Successors[cause], in.required)]
	}
	if cause == j {
		return fmt.Sprintf("the mandatory project %q", in.Projects[j].Name)
	}
	return fmt.Sprintf("%q (which the mandatory project %q comes after)", in.Projects[j].Name, in.Projects[cause].Name)
}

func (in *Instance) conflictError(a, b int) error {
	return fmt.Errorf("%s and %s cannot both be chosen; remove the exclusion, or make one of them optional", in.describe(a), in.describe(b))
}

func (in *Instance) horizonError(j int) error {
	p := &in.Projects[j]
	return fmt.Errorf("%s cannot finish in fewer than %d periods, counting any that it comes after, but the budgets cover %d; add periods, or make it optional",
		in.describe(j), p.EarliestStart+p.Duration(), in.Periods)
}

// DescribeRequired names some required projects, or all if it is given none.
func (in *Instance) DescribeRequired(among ...int) string {
	if len(among) == 0 {
		among = in.Order
	}
	var mandatory, earlier []string
	for _, j := range slices.Sorted(slices.Values(among)) {
		if p := &in.Projects[j]; p.Mandatory {
			mandatory = append(mandatory, p.Name)
		} else if p.Required {
			earlier = append(earlier, p.Name)
		}
	}
	switch {
	case len(mandatory)+len(earlier) == 1:
		return in.describe(among[slices.IndexFunc(among, in.required)])
	case len(mandatory) == 0:
		return portfolio.QuoteList(earlier) + " (which mandatory projects come after)"
	}
	text := "the mandatory project "
	if len(mandatory) > 1 {
		text = "the mandatory projects "
	}
	text += portfolio.QuoteList(mandatory)
	if len(earlier) > 0 {
		text += " (with " + portfolio.QuoteList(earlier) + ", which must come first)"
	}
	return text
}

// MinOutlays returns the least that a project can take from each period's funds,
// if every saving with a partner that counts comes about. It may be left out unless it is required.
func (in *Instance) MinOutlays(j int, counts func(partner int) bool) []float64 {
	p, least := &in.Projects[j], make([]float64, in.Periods)
	saving := p.BestSaving(counts)
	if !p.Required && saving == 0 && slices.Min(p.Outlays) >= 0 {
		return least // leaving it out is the least, which spares a look at every start
	}
	for t := range least {
		if p.Required {
			least[t] = math.Inf(1)
		}
		for start := p.EarliestStart; start <= p.LatestStart; start++ {
			outlay := p.Outlay(start, t)
			if start <= t && t < in.SavingEnd(start) {
				outlay -= saving
			}
			least[t] = min(least[t], outlay)
		}
	}
	return least
}

// BestSaving returns the most that a project can save with the partners that count.
func (p *Project) BestSaving(counts func(partner int) bool) (saving float64) {
	for _, partner := range p.Partners {
		if counts(partner.Project) {
			saving += max(0, partner.Saving)
		}
	}
	return saving
}

// proveBudgetShortfall returns a proof that the funds of some period, or of all together,
// cannot carry the required projects.
func (in *Instance) proveBudgetShortfall() error {
	if !in.required(in.Order[0]) {
		return nil
	}
	need, spenders := make([]float64, in.Periods), make([][]int, in.Periods)
	totalNeed := 0.0
	for j := range in.Projects {
		p := &in.Projects[j]
		earlier := func(partner int) bool { return partner < j }
		for t, outlay := range in.MinOutlays(j, earlier) {
			need[t] += outlay
			if outlay > 0 {
				spenders[t] = append(spenders[t], j)
			}
		}
		if net := p.TotalCost - p.BestSaving(earlier); p.Required || net < 0 {
			totalNeed += net
		}
	}
	for t, funds := range in.Funds {
		switch {
		case need[t] <= funds:
		case in.CarryOver:
			return in.budgetError(spenders[t], "by the end of period "+in.Spec.PeriodNames.Label(t), need[t], in.Spec.Budgets[:t+1])
		default:
			return in.budgetError(spenders[t], "in period "+in.Spec.PeriodNames.Label(t), need[t], in.Spec.Budgets[t:t+1])
		}
	}
	if !in.CarryOver && totalNeed > portfolio.Sum(in.Funds) {
		return in.budgetError(nil, "in all", totalNeed, in.Spec.Budgets)
	}
	return nil
}

func (in *Instance) budgetError(projects []int, when string, need float64, budgets []float64) error {
	return fmt.Errorf("the budgets cannot carry %s: at least %s is needed %s, and there is %s; raise the budgets, or make a project optional",
		in.DescribeRequired(projects...), portfolio.FormatNumber(need), when, portfolio.FormatNumber(portfolio.Sum(budgets)))
}

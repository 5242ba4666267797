package portfolio

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/engine/graph"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// The limits keep a search's tables within some tens of megabytes, and sums finite.
const (
	maxPeriods = 600
	// maxCells bounds projects × periods.
	maxCells  = 200_000
	maxAmount = 1e15
)

// Validator collects the faults of a problem.
type Validator struct{ fault.Invalid }

// References returns the indices of the names that item self lists at place, each once.
func (v *Validator) References(place fault.Place, names []string, self int, known fault.Names) []int {
	var others []int
	for i, name := range names {
		other, found := v.LookUp(place.Index(i), name, known)
		switch {
		case found && other == self:
			v.Addf(place.Index(i), "%q names itself; remove that", name)
		case found:
			others = append(others, other)
		}
	}
	slices.Sort(others)
	return slices.Compact(others)
}

// Amount checks a sum of money or a benefit.
func (v *Validator) Amount(place fault.Place, amount float64) {
	if !(math.Abs(amount) <= maxAmount) {
		v.Addf(place, "%v is past the limit of %s; count it in a larger unit", amount, FormatNumber(maxAmount))
	}
}

// Amounts checks each amount of a list.
func (v *Validator) Amounts(place fault.Place, amounts []float64) {
	for i, amount := range amounts {
		v.Amount(place.Index(i), amount)
	}
}

// Budget checks an amount that cannot be negative.
func (v *Validator) Budget(place fault.Place, budget float64) {
	v.Amount(place, budget)
	if budget < 0 {
		v.Addf(place, "%v is negative; it must be 0 or more", budget)
	}
}

// SizeAndBudgets checks the size of the problem at root, and then its budgets. Past a size
// limit it returns false, and nothing else may be checked: that work grows with the input.
func (v *Validator) SizeAndBudgets(root fault.Place, budgets []float64, projects int) (withinLimits bool) {
	periods := len(budgets)
	switch {
	case periods == 0:
		v.Addf(root.Field("budgets"), "there are no periods; give a budget for each")
	case periods > maxPeriods:
		v.Addf(root.Field("budgets"), "there are %d periods, and the most is %d; use a longer period", periods, maxPeriods)
	case projects == 0:
		v.Addf(root.Field("projects"), "there is nothing to plan; add a project")
	case projects*periods > maxCells:
		v.Addf(root.Field("projects"), "projects × periods is %d, and the most is %d; use a longer period", projects*periods, maxCells)
	}
	if periods > maxPeriods || projects*max(1, periods) > maxCells {
		return false
	}
	for t, budget := range budgets {
		v.Budget(root.Field("budgets").Index(t), budget)
	}
	return true
}

// PeriodNames checks the names of some periods, if the problem at root gives any.
func (v *Validator) PeriodNames(root fault.Place, names []string, periods int) {
	place := root.Field("periodNames")
	switch len(names) {
	case 0:
	case periods:
		for t, name := range names {
			if strings.TrimSpace(name) == "" {
				v.Addf(place.Index(t), "is empty; give the period a name")
			} else if first := slices.Index(names, name); first < t {
				v.Addf(place.Index(t), "%q is already the name of periodNames[%d]; give each period its own", name, first)
			}
		}
	default:
		v.Addf(place, "has %d names; give one for each of the %d periods that the budgets cover", len(names), periods)
	}
}

// TopologicalOrder returns that of the projects at place, or records their cycle as a fault.
func (v *Validator) TopologicalOrder(place fault.Place, after Precedence, known fault.Names) []int {
	order, cycle := graph.TopologicalOrder(after)
	if cycle == nil {
		return order
	}
	var words []string
	for _, j := range cycle[:min(len(cycle), maxNamed)] {
		words = append(words, strconv.Quote(known.List[j]))
	}
	if len(cycle) > maxNamed {
		words = append(words, "…")
	}
	v.Addf(place.Index(cycle[0]).Field("after"), "there is a cycle: %s after %s; remove one of these", strings.Join(words, " after "), words[0])
	return nil
}

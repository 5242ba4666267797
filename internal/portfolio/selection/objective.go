package selection

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// Objectives returns the criteria, and then cost.
func (in *Instance) Objectives() []v1alpha1.Objective {
	var objectives []v1alpha1.Objective
	for _, criterion := range in.Spec.Criteria {
		objectives = append(objectives, v1alpha1.Objective{Name: criterion.Name, Sense: cmp.Or(criterion.Sense, v1alpha1.Maximize)})
	}
	return append(objectives, v1alpha1.Objective{Name: Cost, Sense: v1alpha1.Minimize})
}

// Sign is -1 for an objective in which more is better, and otherwise 1.
func (in *Instance) Sign(name v1alpha1.ObjectiveName) float64 {
	if slices.ContainsFunc(in.Spec.Criteria, func(c v1alpha1.Criterion) bool { return c.Name == name && c.Sense != v1alpha1.Minimize }) {
		return -1
	}
	return 1
}

// ValueTable holds what each start of each project adds to some objectives, negated
// where more is better. Synergies are not in it.
type ValueTable struct {
	in    *Instance
	table []float64
	// Count is the number of objectives, and CostIndex the index of cost among them, or -1.
	Count, CostIndex int
	limits           []portfolio.Limit
}

// NewValueTable tabulates some objectives. Its plans heed the limits on them.
func (in *Instance) NewValueTable(objectives []v1alpha1.ObjectiveName, limits ...portfolio.Limit) *ValueTable {
	v := &ValueTable{in, make([]float64, len(in.Projects)*in.Periods*len(objectives)), len(objectives), slices.Index(objectives, Cost), limits}
	for k, name := range objectives {
		sign := in.Sign(name)
		for j := range in.Projects {
			p := &in.Projects[j]
			byStart := p.Benefits[name]
			if name == Cost {
				byStart = []float64{p.TotalCost}
			}
			for start := p.EarliestStart; start <= p.LatestStart && len(byStart) > 0; start++ {
				v.Of(j, start)[k] = sign * byStart[min(start, len(byStart)-1)]
			}
		}
	}
	return v
}

// Of returns what a start of a project adds to each objective.
func (v *ValueTable) Of(j, start int) pareto.Point {
	at := (j*v.in.Periods + start) * v.Count
	return v.table[at : at+v.Count]
}

// Weighted returns what a start of a project adds to a weighted sum of the first objectives.
func (v *ValueTable) Weighted(weights []float64, j, start int) float64 {
	return pareto.Dot(weights, v.Of(j, start))
}

// Ideal returns a rounded lower bound on each objective: its value with the best start of every project.
func (v *ValueTable) Ideal() pareto.Point {
	ideal := make(pareto.Point, v.Count)
	for k := range ideal {
		for j := range v.in.Projects {
			ideal[k] += v.Least(j, k, func(partner int) bool { return partner < j })
		}
		ideal[k] = pareto.Round(ideal[k])
	}
	return ideal
}

// Least returns the least that a project can add to objective k, if every saving with a partner that counts comes about.
func (v *ValueTable) Least(j, k int, counts func(partner int) bool) float64 {
	p := &v.in.Projects[j]
	least, saving := math.Inf(1), 0.0
	if !p.Required || p.StartCount() == 0 {
		least = 0
	}
	if k == v.CostIndex {
		saving = p.BestSaving(counts)
	}
	for start := p.EarliestStart; start <= p.LatestStart; start++ {
		least = min(least, v.Of(j, start)[k]-saving)
	}
	return least
}

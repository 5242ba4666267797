package genetic

import (
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
)

// Decoder turns an order of the projects into a plan, as section 4.3.2 of the paper does.
type Decoder struct {
	in        *rollout.Instance
	plan      *rollout.Plan
	allocator *rollout.Allocator
	ordered   []int
	waiting   []bool
	// most is room for build.
	most []float64
}

// NewDecoder returns a decoder for one goroutine.
func NewDecoder(in *rollout.Instance, work *rollout.WorkCounter) *Decoder {
	plan := in.NewPlan()
	return &Decoder{in: in, plan: plan, allocator: plan.NewAllocator(work), waiting: make([]bool, len(in.Projects))}
}

// LimitSpending sets the cost at which later plans stop building optional projects.
func (d *Decoder) LimitSpending(limit float64) { d.allocator.SpendingLimit = limit }

// Decode builds one project after another, each as fast as the money allows, from
// the period in which the one before ends. A predecessor is pulled ahead of its
// successor, and a project that fits nowhere stays unbuilt. The plan is valid until the next call.
func (d *Decoder) Decode(order []int) *rollout.Plan {
	for j := range d.waiting {
		d.waiting[j] = true
	}
	d.ordered = d.in.Predecessors.AppendFeasible(d.ordered[:0], order, d.waiting)
	d.plan.Clear()
	period := 0
	for _, j := range d.ordered {
		if !d.plan.RulesOut(j) && d.build(j, period) {
			period = d.plan.Spans[j].Last()
		}
	}
	return d.plan
}

// build settles price and duration together: from the first period that will do, it
// takes the shortest duration at whose own price the project is complete in time. If no
// duration completes a project that may be built in part, it takes the one that builds the most.
func (d *Decoder) build(j, from int) (built bool) {
	window := d.in.Window(j, d.plan.Spans)
	for first := max(from, window.MinFirst); first <= window.MaxFirst; first++ {
		d.most = d.most[:0]
		for span := range d.allocator.CandidateSpans(j, first, window) {
			amounts, fits := d.allocator.Allocate(j, span, rollout.FrontLoaded)
			if fits && !d.allocator.CouldBuildMore(j, amounts) {
				d.plan.Add(j, first, amounts)
				return true
			}
			if fits && portfolio.Sum(amounts) > portfolio.Sum(d.most) {
				d.most = append(d.most[:0], amounts...)
			}
		}
		if len(d.most) > 0 {
			d.plan.Add(j, first, d.most)
			return true
		}
	}
	return false
}

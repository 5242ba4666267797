package scheduling

import "k8s.io/utils/ptr"

// MarginalCosts say roughly how much worse an objective gets as work is delayed or
// costs more. A search prices modes by them.
type MarginalCosts struct {
	// Makespan is the cost of each period by which the last finish is later.
	Makespan float64
	// Finish is the same for each project's finish.
	Finish []float64
	// Money is the cost of each unit of money that is spent.
	Money float64
}

// MarginalCosts returns the marginal costs of a weighted sum of objectives.
func (in *Instance) MarginalCosts(objectives []Objective, weights []float64) MarginalCosts {
	costs := MarginalCosts{Finish: make([]float64, len(in.Projects))}
	for k, objective := range objectives {
		if objective.Name == Makespan {
			costs.Makespan += weights[k]
		}
		if objective.countsMoney {
			costs.Money += weights[k]
		}
		if objective.finishCost != nil {
			for p, project := range in.Projects {
				costs.Finish[p] += float64(weights[k] * objective.finishCost(in, project))
			}
		}
	}
	return costs
}

func (*Instance) totalFinishCost(*Project) float64 { return 1 }

func (in *Instance) meanFinishCost(*Project) float64 { return 1 / float64(len(in.Projects)) }

func (in *Instance) tardinessCost(p *Project) float64 {
	if p.Spec.Due == nil {
		return 0
	}
	return ptr.Deref(p.Spec.Weight, 1) / float64(len(in.Projects))
}

func (in *Instance) latenessCost(p *Project) (cost float64) {
	for _, activity := range in.Activities[p.First:p.End] {
		if activity.Spec.SoftDeadline != nil {
			cost += ptr.Deref(activity.Spec.Weight, 1)
		}
	}
	return cost
}

// runningCost is what a period's delay adds to a project's overhead, and to its penalty or bonus.
func (*Instance) runningCost(p *Project) float64 {
	return max(0, p.Spec.Overhead+float64((p.Spec.Penalty+p.Spec.Bonus)/2))
}

// interestCost is runningCost with the interest that the delay loses on the project's income.
func (in *Instance) interestCost(p *Project) float64 {
	income := p.Spec.Payment
	for j := p.First; j < p.End; j++ {
		income += in.Activities[j].Spec.Revenue
	}
	return max(0, float64(income*in.DiscountRate)) + in.runningCost(p)
}

package solve

import "github.com/paretoplan/paretoplan/api/v1alpha1"

// Values returns a feasible plan's unrounded value of every objective of the model. A result
// holds only those of the chosen objectives, and a constraint may name any.
func (p *Problem) Values(plan v1alpha1.Plan) v1alpha1.Values {
	score, _ := p.instance.Check(plan)
	return score.Values
}

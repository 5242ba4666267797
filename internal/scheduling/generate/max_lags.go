package generate

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// addMaxLags gives some links a maximum lag that the serial plan keeps, so that a plan still exists.
func addMaxLags(random *search.Rand, model *v1alpha1.Scheduling, projects []project, lags MaxLags) error {
	plan, err := serialPlan(model, projects)
	if err != nil {
		return err
	}
	for i, p := range projects {
		for j, a := range p.activities {
			written := &model.Projects[i].Activities[j]
			written.After = nil
			for _, before := range a.predecessors {
				if random.Float64() >= lags.Share {
					written.After = append(written.After, number(before))
					continue
				}
				wait := plan[i][j].Start - plan[i][before].Finish
				written.Links = append(written.Links, v1alpha1.Link{Activity: number(before), MaxLag: new(wait + int32(lags.Slack))})
			}
		}
	}
	return nil
}

// serialPlan runs the activities one at a time, in their minimal modes, which fits any instance's
// capacities. It returns their times by project.
func serialPlan(model *v1alpha1.Scheduling, projects []project) ([][]temporal.Interval, error) {
	workingTime, err := temporal.NewWorkingTime(model)
	if err != nil {
		return nil, err
	}
	plan := make([][]temporal.Interval, len(projects))
	var last temporal.Interval
	for i, p := range projects {
		for j, a := range p.activities {
			work := workingTime.ProcessingTime(&model.Projects[i].Activities[j], v1alpha1.Mode{Duration: int32(a.minimalMode().duration)})
			last = work.Earliest(temporal.Start, last.Finish)
			plan[i] = append(plan[i], last)
		}
	}
	return plan, nil
}

package check

import (
	"cmp"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// Products in this package are wrapped in float64, so that no processor fuses them with a sum.

func (p *plan) score() model.Score {
	score := model.Score{Values: v1alpha1.Values{}}
	p.scoreTimes(score.Values)
	p.scoreResources(score.Values)
	noise := p.scoreMoney(score.Values) / 1e12
	score.Noise = v1alpha1.Values{"npv": noise, "peakCashNeed": noise, "cost": noise}
	return score
}

// span returns when a project starts and finishes.
func span(project []*placed) (start, finish int64) {
	working := slices.DeleteFunc(slices.Clone(project), func(a *placed) bool { return a.finish == a.start })
	if len(working) == 0 {
		working = project
	}
	first := slices.MinFunc(working, func(a, b *placed) int { return cmp.Compare(a.start, b.start) })
	last := slices.MaxFunc(project, func(a, b *placed) int { return cmp.Compare(a.finish, b.finish) })
	return first.start, last.finish
}

func (p *plan) scoreTimes(values v1alpha1.Values) {
	var makespan, flow, completion, delay, deviation int64
	var tardiness, lateness float64
	for _, activities := range p.projects {
		project := activities[0].project
		start, finish := span(activities)
		makespan = max(makespan, finish)
		flow += finish - start
		completion += finish
		delay += finish - int64(project.Release) - criticalPath(activities)
		if project.Due != nil {
			tardiness += float64(ptr.Deref(project.Weight, 1) * float64(max(0, finish-int64(*project.Due))))
		}
	}
	for _, a := range p.all {
		if baseline := a.activity.BaselineStart; baseline != nil {
			deviation += max(a.start-int64(*baseline), int64(*baseline)-a.start)
		}
		if deadline := a.activity.SoftDeadline; deadline != nil {
			lateness += float64(ptr.Deref(a.activity.Weight, 1) * float64(max(0, a.finish-int64(*deadline))))
		}
	}
	count := float64(max(len(p.projects), 1))
	values["makespan"] = float64(makespan)
	values["meanFlowTime"] = float64(flow) / count
	values["meanCompletionTime"] = float64(completion) / count
	values["meanWeightedTardiness"] = tardiness / count
	values["totalProjectDelay"] = float64(delay)
	values["startDeviation"] = float64(deviation)
	values["lateness"] = lateness
}

func (p *plan) scoreResources(values v1alpha1.Values) {
	var squares, deviations, renewables float64
	var hired int64
	for i := range p.problem.Resources {
		resource := &p.problem.Resources[i]
		if resource.Kind == v1alpha1.NonRenewable {
			continue
		}
		for s := range p.intervals(resource) {
			squares += float64(s.load.float() * s.load.float() * float64(s.to-s.from))
		}
		var needs []float64
		for _, a := range p.all {
			if a.finish > a.start {
				needs = append(needs, a.mode.Needs[resource.Name])
			}
		}
		deviations += meanAbsoluteDeviation(needs)
		renewables++
		units, _ := p.extraInUse(resource)
		hired += units
	}
	values["extraCapacity"] = float64(hired)
	values["resourceLeveling"] = squares
	values["demandDeviation"] = deviations / max(renewables, 1)
}

func meanAbsoluteDeviation(values []float64) float64 {
	var sum, deviation float64
	count := float64(max(len(values), 1))
	for _, value := range values {
		sum += value
	}
	for _, value := range values {
		deviation += math.Abs(value - sum/count)
	}
	return deviation / count
}

package scheduling

import "k8s.io/utils/ptr"

func (sc *Scorer) makespan(s *Schedule) float64 { return float64(s.Makespan) }

// sumOverProjects adds up a term of the start and the finish of each project in the plan.
func (sc *Scorer) sumOverProjects(s *Schedule, term func(p *Project, start, finish Period) float64) float64 {
	sum := 0.0
	for p, project := range sc.in.Projects {
		if !s.LeavesOut(p) {
			start, finish := s.Span(project)
			sum += term(project, start, finish)
		}
	}
	return sum
}

// perProject divides a sum among the projects in the plan.
func (sc *Scorer) perProject(s *Schedule, sum float64) float64 {
	count := len(sc.in.Projects)
	for _, p := range sc.in.Optional {
		if s.LeftOut[p] {
			count--
		}
	}
	return sum / float64(max(count, 1))
}

func (sc *Scorer) meanFlowTime(s *Schedule) float64 {
	return sc.perProject(s, sc.sumOverProjects(s, func(_ *Project, start, finish Period) float64 {
		return float64(finish - start)
	}))
}

func (sc *Scorer) meanCompletionTime(s *Schedule) float64 {
	return sc.perProject(s, sc.sumOverProjects(s, func(_ *Project, _, finish Period) float64 {
		return float64(finish)
	}))
}

func (sc *Scorer) meanWeightedTardiness(s *Schedule) float64 {
	return sc.perProject(s, sc.sumOverProjects(s, func(p *Project, _, finish Period) float64 {
		return float64(ptr.Deref(p.Spec.Weight, 1) * float64(max(0, finish-ptr.Deref(p.Spec.Due, finish))))
	}))
}

func (sc *Scorer) totalProjectDelay(s *Schedule) float64 {
	return sc.sumOverProjects(s, func(p *Project, _, finish Period) float64 {
		return float64(finish - p.Spec.Release - p.CriticalPath)
	})
}

func (sc *Scorer) startDeviation(s *Schedule) float64 {
	var sum int64
	for j, start := range s.Start {
		if sc.in.Has(s, ActivityID(j)) {
			baseline := ptr.Deref(sc.in.Activities[j].Spec.BaselineStart, start)
			sum += int64(max(start-baseline, baseline-start))
		}
	}
	return float64(sum)
}

func (sc *Scorer) lateness(s *Schedule) float64 {
	sum := 0.0
	for _, d := range sc.softDeadlines {
		if sc.in.Has(s, d.activity) {
			sum += float64(d.weight * float64(max(0, s.Finish[d.activity]-d.period)))
		}
	}
	return sum
}

type softDeadline struct {
	activity ActivityID
	period   Period
	weight   float64
}

func (in *Instance) softDeadlines() (deadlines []softDeadline) {
	for j, activity := range in.Activities {
		if period := activity.Spec.SoftDeadline; period != nil {
			deadlines = append(deadlines, softDeadline{ActivityID(j), *period, ptr.Deref(activity.Spec.Weight, 1)})
		}
	}
	return deadlines
}

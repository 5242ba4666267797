package exact

import (
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
)

// ofProject returns a term that is a function of one of a project's times, or 0 if the project is left out.
func (e *encoding) ofProject(p int, point func(int) propagator.Point, value func(scheduling.Period) float64) propagator.Term {
	return orZero(e.included[p], e.ofPoint(e.included[p], point(p), value))
}

// forEachProject returns such a term for each project that a plan can have.
func (e *encoding) forEachProject(point func(int) propagator.Point, value func(*scheduling.Project, scheduling.Period) float64) (terms []propagator.Term) {
	for p, project := range e.in.Projects {
		if !project.RuledOut {
			terms = append(terms, e.ofProject(p, point, func(period scheduling.Period) float64 { return value(project, period) }))
		}
	}
	return terms
}

// meanOverProjects is for values that are never negative. Dividing by all projects then gives no more
// than dividing by those in the plan.
func (e *encoding) meanOverProjects(point func(int) propagator.Point, value func(*scheduling.Project, scheduling.Period) float64) relaxation {
	return relaxation{terms: e.forEachProject(point, value), divisor: float64(len(e.in.Projects)), isWhole: len(e.in.Optional) == 0}
}

func (e *encoding) relaxFlowTime() relaxation {
	return e.meanOverProjects(e.projectLength, func(_ *scheduling.Project, length scheduling.Period) float64 { return float64(length) })
}

func (e *encoding) relaxCompletionTime() relaxation {
	return e.meanOverProjects(e.projectFinish, func(_ *scheduling.Project, finish scheduling.Period) float64 { return float64(finish) })
}

func (e *encoding) relaxProjectDelay() relaxation {
	return relaxation{isWhole: true, terms: e.forEachProject(e.projectFinish, func(p *scheduling.Project, finish scheduling.Period) float64 {
		return float64(finish - p.Spec.Release - p.CriticalPath)
	})}
}

func (e *encoding) relaxTardiness() relaxation {
	r := e.meanOverProjects(e.projectFinish, func(p *scheduling.Project, finish scheduling.Period) float64 {
		return ptr.Deref(p.Spec.Weight, 1) * float64(max(0, finish-ptr.Deref(p.Spec.Due, finish)))
	})
	for _, p := range e.in.Projects {
		r.isWhole = r.isWhole && areWhole(ptr.Deref(p.Spec.Weight, 1))
	}
	return r
}

func (e *encoding) relaxLateness() relaxation {
	r := relaxation{isWhole: true}
	for j, a := range e.activities {
		if spec := e.in.Activities[j].Spec; spec.SoftDeadline != nil && a.included != lcg.False {
			deadline, weight := *spec.SoftDeadline, ptr.Deref(spec.Weight, 1)
			late := e.ofPoint(a.included, a.finish, func(finish scheduling.Period) float64 { return weight * float64(max(0, finish-deadline)) })
			r.terms, r.isWhole = append(r.terms, orZero(a.included, late)), r.isWhole && areWhole(weight)
		}
	}
	return r
}

func (e *encoding) relaxStartDeviation() relaxation {
	r := relaxation{isWhole: true}
	for j, a := range e.activities {
		if baseline := e.in.Activities[j].Spec.BaselineStart; baseline != nil && a.included != lcg.False {
			later := e.ofPoint(a.included, a.start, func(start scheduling.Period) float64 { return float64(max(0, start-*baseline)) })
			sooner := e.ofPoint(a.included, a.start, func(start scheduling.Period) float64 { return float64(max(0, *baseline-start)) })
			r.terms = append(r.terms, orZero(a.included, later), orZero(a.included, sooner))
		}
	}
	return r
}

func (e *encoding) relaxExtraCapacity() relaxation {
	r := relaxation{isWhole: true}
	for _, resource := range e.in.Hirable {
		r.terms = append(r.terms, e.multiple(e.hired[resource], 1))
	}
	return r
}

// multiple returns the term that is a variable times a factor.
func (e *encoding) multiple(view lcg.View, factor float64) propagator.Term {
	return propagator.Term{e.ofView(lcg.True, view, func(x int64) float64 { return factor * float64(x) })}
}

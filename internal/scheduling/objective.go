package scheduling

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// The names of the objectives.
const (
	Makespan              v1alpha1.ObjectiveName = "makespan"
	NPV                   v1alpha1.ObjectiveName = "npv"
	Cost                  v1alpha1.ObjectiveName = "cost"
	MeanFlowTime          v1alpha1.ObjectiveName = "meanFlowTime"
	MeanCompletionTime    v1alpha1.ObjectiveName = "meanCompletionTime"
	MeanWeightedTardiness v1alpha1.ObjectiveName = "meanWeightedTardiness"
	TotalProjectDelay     v1alpha1.ObjectiveName = "totalProjectDelay"
	PeakCashNeed          v1alpha1.ObjectiveName = "peakCashNeed"
	DemandDeviation       v1alpha1.ObjectiveName = "demandDeviation"
	ResourceLeveling      v1alpha1.ObjectiveName = "resourceLeveling"
	StartDeviation        v1alpha1.ObjectiveName = "startDeviation"
	Lateness              v1alpha1.ObjectiveName = "lateness"
	ExtraCapacity         v1alpha1.ObjectiveName = "extraCapacity"
)

// Objective is one measure of a schedule.
type Objective struct {
	Name v1alpha1.ObjectiveName
	// Maximize is true if more is better. A Scorer negates such values.
	Maximize bool
	// RewardsWaiting is true if a later start can make the value better.
	RewardsWaiting bool

	measure func(*Scorer, *Schedule) float64
	// finishCost and countsMoney make up its MarginalCosts. Both are optional.
	finishCost  func(*Instance, *Project) float64
	countsMoney bool
}

// objectives is the table of all objectives. A new one needs a name and a line here, its
// measure in one of the files objective_*.go, and its value again in check/objectives.go.
// It may also have a bound in presolve/bound.go, and a line in schedulingmodel/degenerate.go.
// docs/contributing/architecture.md lists what it needs outside this model.
var objectives = []Objective{
	{Name: Makespan, measure: (*Scorer).makespan},
	{Name: NPV, Maximize: true, RewardsWaiting: true, measure: (*Scorer).netPresentValue, finishCost: (*Instance).interestCost, countsMoney: true},
	{Name: Cost, measure: (*Scorer).cost, finishCost: (*Instance).runningCost, countsMoney: true},
	{Name: MeanFlowTime, RewardsWaiting: true, measure: (*Scorer).meanFlowTime, finishCost: (*Instance).meanFinishCost},
	{Name: MeanCompletionTime, measure: (*Scorer).meanCompletionTime, finishCost: (*Instance).meanFinishCost},
	{Name: MeanWeightedTardiness, measure: (*Scorer).meanWeightedTardiness, finishCost: (*Instance).tardinessCost},
	{Name: TotalProjectDelay, measure: (*Scorer).totalProjectDelay, finishCost: (*Instance).totalFinishCost},
	{Name: PeakCashNeed, RewardsWaiting: true, measure: (*Scorer).peakCashNeed, countsMoney: true},
	{Name: DemandDeviation, measure: (*Scorer).demandDeviation},
	{Name: ResourceLeveling, RewardsWaiting: true, measure: (*Scorer).resourceLeveling},
	{Name: StartDeviation, RewardsWaiting: true, measure: (*Scorer).startDeviation},
	{Name: Lateness, measure: (*Scorer).lateness, finishCost: (*Instance).latenessCost},
	// Within the extra capacity that a schedule's choices allow, waiting gains nothing.
	{Name: ExtraCapacity, measure: (*Scorer).extraCapacity},
}

// Objectives returns every objective of the model.
func Objectives() []Objective { return slices.Clone(objectives) }

// ObjectivesNamed returns the objectives with some names, all of which must exist.
func ObjectivesNamed(names ...v1alpha1.ObjectiveName) []Objective {
	named := make([]Objective, len(names))
	for k, name := range names {
		named[k] = objectives[slices.IndexFunc(objectives, func(o Objective) bool { return o.Name == name })]
	}
	return named
}

// AnyRewardsWaiting reports whether a later start can make any of some objectives better.
func AnyRewardsWaiting(objectives []Objective) bool {
	return slices.ContainsFunc(objectives, func(o Objective) bool { return o.RewardsWaiting })
}

// Specialised returns some objectives with what holds of them in this instance: where a pause,
// a project's length or extra capacity costs money, waiting can save it.
func (in *Instance) Specialised(objectives []Objective) []Objective {
	objectives = slices.Clone(objectives)
	if in.HasRunningCosts() || slices.ContainsFunc(in.Modes, func(m Mode) bool { return m.PauseCost != 0 }) {
		for k := range objectives {
			objectives[k].RewardsWaiting = objectives[k].RewardsWaiting || objectives[k].countsMoney
		}
	}
	return objectives
}

// CountsExtra reports whether using extra capacity can change an objective's value by itself.
func (in *Instance) CountsExtra(objective Objective) bool {
	return objective.Name == ExtraCapacity || objective.countsMoney && in.HasPricedExtra()
}

// DefaultObjectives are makespan, and what the problem trades it against.
func (in *Instance) DefaultObjectives() []v1alpha1.ObjectiveName {
	names := []v1alpha1.ObjectiveName{Makespan}
	switch {
	case slices.ContainsFunc(in.Projects, func(p *Project) bool { return p.Spec.Payment != 0 }),
		slices.ContainsFunc(in.Activities, func(a Activity) bool { return a.Spec.Revenue != 0 }):
		names = append(names, NPV)
	case in.HasRunningCosts():
		names = append(names, Cost)
	case len(in.Hirable) > 0:
		names = append(names, ExtraCapacity)
	}
	// If it came first, lateness would rule out every plan but those that hire most or do least.
	if in.HasSoftDeadlines() && (len(in.Hirable) > 0 || slices.ContainsFunc(in.Projects, func(p *Project) bool { return p.Spec.Optional })) {
		names = append(names, Lateness)
	}
	return names
}

package rolloutmodel

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/method/auto"
)

const (
	// A controller waits for the probes, so each has few evaluations, and all together
	// have the steps of work that take a fraction of a second.
	probeEvaluations = 10_000
	diagnosisSteps   = 30_000_000
	// noTarget is a target that every plan meets.
	noTarget = -1e15
)

// stage is the problem with only some of its limits.
type stage struct {
	spec v1alpha1.Rollout
	// advice is what to say if the last of them is one too many, and hint if it only may be.
	advice, hint string
}

// diagnose names the limit that stands in the way of a plan. It imposes the limits one after
// another, and finds by bisection the first with which a short search finds no plan. If the
// problem is too large for that, it names all that are still in question.
func diagnose(in *rollout.Instance) string {
	suspects, steps := stagesOf(in), int64(diagnosisSteps)
	for len(suspects) > 1 {
		middle := (len(suspects) - 1) / 2
		found, spent := probe(in.Relaxed(&suspects[middle].spec), steps)
		steps -= spent
		switch {
		case found:
			suspects = suspects[middle+1:]
		case steps > 0:
			suspects = suspects[:middle+1]
		default:
			return hints(suspects)
		}
	}
	return suspects[0].advice
}

func hints(suspects []stage) string {
	var all []string
	for _, s := range suspects {
		if s.hint != "" {
			all = append(all, s.hint)
		}
	}
	return strings.Join(slices.Compact(all), ", or ")
}

// stagesOf ends with a stage that is never probed, and is reached if the problem itself has a plan.
func stagesOf(in *rollout.Instance) []stage {
	spec := in.Spec
	relaxed := v1alpha1.Rollout{Budgets: spec.Budgets, Projects: spec.Projects, TotalTarget: noTarget}
	stages := []stage{{relaxed, "raise the budgets, so that they carry all " + in.DescribeRequired() + ", each within its maxDuration", "raise the budgets"}}
	if spec.TotalBudget != nil {
		relaxed.TotalBudget = spec.TotalBudget
		stages = append(stages, stage{relaxed, "raise the totalBudget of " + portfolio.FormatNumber(*spec.TotalBudget), "raise the totalBudget"})
	}
	harms := slices.ContainsFunc(spec.Projects, func(p v1alpha1.Investment) bool { return p.UnitBenefit < 0 })
	for t, target := range spec.Targets {
		if target > 0 || harms {
			relaxed.Targets = spec.Targets[:t+1]
			stages = append(stages, stage{relaxed, fmt.Sprintf("lower the target of %s in period %s", portfolio.FormatNumber(target), spec.PeriodNames.Label(t)), "lower the targets"})
		}
	}
	if spec.TotalTarget > 0 || harms {
		stages = append(stages, stage{*spec, "lower the totalTarget of " + portfolio.FormatNumber(spec.TotalTarget), "lower the totalTarget"})
	}
	return append(stages, stage{advice: fmt.Sprintf("use the algorithm auto with %d evaluations or more, with which a trial found one", probeEvaluations)})
}

// probe looks for any plan, with about as many steps as it is allowed.
func probe(in *rollout.Instance, allowed int64) (found bool, spent int64) {
	meter := search.NewMeter(context.Background(), search.Budget{Evaluations: probeEvaluations}, 1)
	spec := model.SearchSpec{Objectives: []v1alpha1.ObjectiveName{rollout.Benefit}, Meter: meter, Rand: search.NewRand(0, 0), ArchiveSize: 1}
	w := in.NewWorkspace(spec, nil)
	meter.OnTick = func() {
		// An evaluation also goes through the accounts of all periods and projects.
		spent = w.Work.Steps() + meter.Evaluations()*int64(in.Periods+len(in.Projects))
		if len(w.Points()) > 0 || spent >= allowed {
			meter.Finish()
		}
	}
	auto.Search(w)
	return len(w.Points()) > 0, spent
}

package solve

import (
	"context"
	"math"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	// minArchive is how many plans a search keeps even if it may report fewer.
	minArchive = 100
	// decisionsPerTick makes the meter look at the clock about once in a millisecond.
	decisionsPerTick = 20_000
)

// SearchOptions are what a task may be given beside its settings.
type SearchOptions struct {
	// From holds plans to start from, and bounds to keep. What it has spent counts against the budget.
	From TaskReport
	// Progress, if set, gets reports on the searching goroutine: the first after FirstProgress,
	// and each further one after the wait that it returns.
	Progress      func(TaskReport) (wait time.Duration)
	FirstProgress time.Duration
}

// Search runs one task on the calling goroutine. If ctx ends first, it returns the
// best so far in a report that is not Done. An error means that the task is not valid.
func (p *Problem) Search(ctx context.Context, task v1alpha1.Task, options SearchOptions) (TaskReport, error) {
	method, err := p.methodFor(task)
	if err != nil || p.Infeasible() != nil {
		return TaskReport{Done: err == nil}, err
	}
	budget, spent := remainingBudget(task.Stop, options.From)
	meter := search.NewMeter(ctx, budget, 1+decisionsPerTick/(p.decisionCount()+10))
	if spent {
		meter.Finish()
	}
	w := p.newWorkspace(task, options.From, meter)
	if options.Progress != nil {
		due := options.FirstProgress
		meter.OnTick = func() {
			if meter.Elapsed() >= due && !meter.Stopped() {
				wait := options.Progress(p.newTaskReport(task, w.Front(), meter, options.From))
				due = meter.Elapsed() + wait
			}
		}
	}
	method.Search(w)
	report := p.newTaskReport(task, w.Front(), meter, options.From)
	report.Done = !meter.Interrupted()
	if report.Proved && report.FrontSize() == 0 {
		p.addConflict(ctx, task, &report)
	}
	return report, nil
}

func (p *Problem) methodFor(task v1alpha1.Task) (model.Method, error) {
	const place fault.Place = "task"
	var invalid fault.Invalid
	algorithm, method := p.configure(task.Algorithm, task.Parameters, place, &invalid)
	if algorithm != nil && algorithm.ObjectiveHandling == model.WeightedSum {
		p.validateWeights(task.Weights, place.Field("weights"), &invalid)
	}
	ValidateStop(task.Stop, place.Field("stop"), &invalid)
	return method, invalid.Err()
}

func (p *Problem) newWorkspace(task v1alpha1.Task, from TaskReport, meter *search.Meter) model.Workspace {
	spec := model.SearchSpec{
		Objectives:  p.objectives.Names(),
		Constraints: p.searchConstraints(),
		Meter:       meter,
		Rand:        search.NewRand(task.Seed, task.Replica),
		ArchiveSize: p.archiveSize(),
	}
	for _, name := range spec.Objectives {
		spec.Weights = append(spec.Weights, task.Weights[name])
	}
	for _, reported := range from.Plans {
		if _, err := p.instance.Decode(reported.Decisions); err == nil {
			spec.From = append(spec.From, reported.Decisions)
		}
	}
	return p.instance.NewWorkspace(spec)
}

// decisionCount is roughly how much there is to decide, and so how long an evaluation takes.
func (p *Problem) decisionCount() int {
	size := p.Size()
	return max(1, size.Activities+size.Projects*size.Periods)
}

// archiveSize is no more than a report could hold, so that large plans do not fill the memory.
func (p *Problem) archiveSize() int {
	size := p.Size()
	return max(minArchive, min(p.maxPlans(), maxReportPlans, MaxTaskReportBytes/max(1, size.Activities+size.Projects)))
}

// remainingBudget returns what a report leaves of a budget.
func remainingBudget(stop v1alpha1.Stop, from TaskReport) (budget search.Budget, spent bool) {
	if stop.Evaluations != nil {
		budget.Evaluations = max(1, *stop.Evaluations-from.Evaluations)
		spent = from.Evaluations >= *stop.Evaluations
	}
	if stop.Time != nil {
		budget.Time = max(1, stop.Time.Duration-from.Elapsed)
		spent = spent || from.Elapsed >= stop.Time.Duration
	}
	return budget, spent
}

// newTaskReport thins a search's front to what the settings allow and a task report can hold.
func (p *Problem) newTaskReport(task v1alpha1.Task, front model.Front, meter *search.Meter, from TaskReport) TaskReport {
	primary := math.Inf(1)
	if len(front.Points) > 0 {
		primary = p.primaryValue(front.Decisions(0))
	}
	thinTo := func(size int) (plans []ReportedPlan) {
		for _, i := range thin(front.Points, p.incumbentPoints(primary), size) {
			plans = append(plans, ReportedPlan{p.objectives.NegateMaximized(front.Points[i]), front.Decisions(i)})
		}
		return plans
	}
	plans := thinTo(min(p.maxPlans(), maxReportPlans))
	if room := plansThatFit(plans); room < len(plans) {
		plans = thinTo(room)
	}
	if len(plans) == 0 {
		plans = reportedNearMisses(front.NearMisses)
	}
	// What an earlier search dropped is no loss once a plan has a lower primary value.
	wasThinned := from.Thinned && leastPrimaryValue(p.claimedCandidates(from.Plans)) <= primary
	report := TaskReport{
		Evaluations: from.Evaluations + meter.Evaluations(),
		Elapsed:     from.Elapsed + meter.Elapsed(),
		Thinned:     wasThinned || front.Thinned || len(plans) < len(front.Points),
		Proved:      front.Proved,
		Plans:       plans,
	}
	if !p.canProve(task.Algorithm) {
		return report
	}
	report.Bounds, report.PrimaryBound = pareto.AppendRounded(nil, front.Bounds), pareto.Round(front.PrimaryBound)
	return p.WithBoundsOf(report, from)
}

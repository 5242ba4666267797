package solve

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

const progressInterval = 200 * time.Millisecond

// LocalOptions say how to run all of a problem's tasks in this process.
type LocalOptions struct {
	// Threads is how many tasks run at once.
	Threads   int
	WarmStart []v1alpha1.Plan
	// Progress, if set, is called now and then, by one goroutine at a time.
	Progress func(Progress)
}

// Progress says how far a local solve has come. Its plans are not yet checked.
type Progress struct {
	Fraction    float64
	Evaluations int64
	Plans       int
	// Best holds the best value of each objective on the front so far, and that front's primary value.
	Best v1alpha1.Values
}

// Solve runs every task, and merges their fronts. If ctx ends first, it returns the best so far.
func (p *Problem) Solve(ctx context.Context, options LocalOptions) (v1alpha1.Result, error) {
	began := time.Now()
	threads := max(options.Threads, 1)
	tracker := progressTracker{problem: p, onChange: options.Progress}
	for _, task := range p.Tasks(threads) {
		tracker.reports = append(tracker.reports, ReportedTask{Task: task})
	}
	from := TaskReport{Plans: p.adapt(options.WarmStart)}
	p = p.WithIncumbents(from)

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if len(tracker.reports) > 1 && !IsRepeatable(tracker.reports[0].Task.Stop) {
		tracker.bounds, tracker.onOptimal = p.presolvedBounds(), cancel
	}
	var group errgroup.Group
	group.SetLimit(threads)
	started := 0
	for ; started < len(tracker.reports) && (started == 0 || ctx.Err() == nil); started++ {
		i, task := started, tracker.reports[started].Task
		search := SearchOptions{From: from, FirstProgress: progressInterval}
		if options.Progress != nil || tracker.onOptimal != nil {
			search.Progress = func(report TaskReport) time.Duration {
				tracker.update(i, report)
				return progressInterval
			}
		}
		group.Go(func() error {
			report, err := p.Search(ctx, task, search)
			tracker.update(i, report)
			if p.provesOutcome(ReportedTask{task, report}) {
				cancel()
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return v1alpha1.Result{}, err
	}
	result, rejections := p.Merge(tracker.reports[:started])
	result.Seconds = seconds(time.Since(began))
	if len(rejections) == 0 {
		return result, nil
	}
	first, refused := rejections[0], "a plan"
	if first.IsOfClaim {
		refused = "a claim"
	}
	return result, fmt.Errorf("the checker refused %s of %s, which is a fault in paretoplan: %w", refused, tracker.reports[first.Task].Task.Algorithm, first.Err)
}

// provesOutcome reports whether a task has ended early with a proof that makes the others
// pointless. Under a repeatable budget they go on.
func (p *Problem) provesOutcome(r ReportedTask) bool {
	if _, isSpent := remainingBudget(r.Task.Stop, r.Report); isSpent || IsRepeatable(r.Task.Stop) {
		return false
	}
	result, _ := p.Merge([]ReportedTask{r})
	return result.Outcome == v1alpha1.Optimal || result.Outcome == v1alpha1.Infeasible
}

// progressTracker holds the latest report of each task.
type progressTracker struct {
	problem  *Problem
	onChange func(Progress)
	// onOptimal, if set, is called when one task's plan meets the bounds of all tasks together.
	onOptimal func()
	bounds    bounds
	mutex     sync.Mutex
	reports   []ReportedTask
	shown     time.Time
}

func (t *progressTracker) update(task int, report TaskReport) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.reports[task].Report = report
	if t.onOptimal != nil {
		t.bounds = t.bounds.raise(report.bounds())
		if slices.ContainsFunc(t.reports, t.meetsBounds) {
			t.onOptimal()
		}
	}
	if t.onChange != nil && time.Since(t.shown) >= progressInterval/2 {
		t.onChange(t.progress())
		t.shown = time.Now()
	}
}

// meetsBounds need look only at a front of one plan, since a plan that meets the bounds dominates all others.
func (t *progressTracker) meetsBounds(r ReportedTask) bool {
	return len(r.Report.Plans) == 1 && slices.ContainsFunc(t.problem.claimedCandidates(r.Report.Plans), func(plan candidate) bool {
		return t.bounds.areMetBy(plan) && !plan.beatsAny(t.bounds.point) && !plan.beatsPrimary(t.bounds.primary)
	})
}

func (t *progressTracker) progress() Progress {
	var progress Progress
	var candidates []candidate
	for _, r := range t.reports {
		progress.Fraction += r.Report.Used(r.Task.Stop) / float64(len(t.reports))
		progress.Evaluations += r.Report.Evaluations
		primary := t.problem.primaryValueOfFront(r.Report.Plans)
		for _, point := range t.problem.claimedPoints(r.Report.Plans) {
			candidates = append(candidates, candidate{primary: primary, point: point})
		}
	}
	if front := atIndices(candidates, nonDominated(candidates)); len(front) > 0 {
		best, _ := pareto.Extent(pointsOf(front))
		progress.Plans = min(len(front), t.problem.maxPlans())
		progress.Best = t.problem.valuesOf(candidate{primary: front[0].primary, point: best})
	}
	return progress
}

package solve

import (
	"context"
	"math"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// SearchSequentially runs every task on the calling goroutine, each with an even share
// of one task's budget, and reports on them as on a single search. If ctx ends
// first, the report is not Done, and may be empty.
func (p *Problem) SearchSequentially(ctx context.Context) (TaskReport, error) {
	tasks := p.Tasks(1)
	if len(tasks) == 1 {
		return p.Search(ctx, tasks[0], SearchOptions{})
	}
	whole, least := TaskReport{Done: true}, math.Inf(1)
	var proved []pareto.Point
	for i, task := range tasks {
		task.Stop = shareOf(task.Stop, i, len(tasks))
		part, err := p.Search(ctx, task, SearchOptions{})
		if err != nil || !part.Done {
			return TaskReport{}, err
		}
		whole.Evaluations += part.Evaluations
		whole.Elapsed += part.Elapsed
		if part.Proved {
			whole.Proved, proved = true, append(proved, p.claimedPoints(part.Plans)...)
		}
		if len(whole.Conflict) == 0 {
			whole.Conflict = part.Conflict
		}
		switch primary := p.primaryValueOfFront(part.Plans); {
		case primary < least:
			least, whole.Plans, whole.Thinned = primary, part.Plans, part.Thinned // The bounds so far hold for these too.
		case primary == least:
			whole.Plans, whole.Thinned = append(whole.Plans, part.Plans...), whole.Thinned || part.Thinned
		}
		whole = p.WithBoundsOf(whole, part)
	}
	p.keepNonDominated(&whole)
	for _, point := range p.claimedPoints(whole.Plans) { // As in a merge, a proof does not extend to other tasks' plans.
		whole.Proved = whole.Proved && slices.ContainsFunc(proved, func(other pareto.Point) bool { return slices.Equal(point, other) })
	}
	return whole, nil
}

// shareOf returns the budget of one of some tasks.
func shareOf(stop v1alpha1.Stop, task, tasks int) v1alpha1.Stop {
	if stop.Time != nil {
		stop.Time = &metav1.Duration{Duration: max(1, stop.Time.Duration/time.Duration(tasks))}
	}
	if stop.Evaluations != nil {
		share := *stop.Evaluations / int64(tasks)
		if int64(task) < *stop.Evaluations%int64(tasks) {
			share++
		}
		stop.Evaluations = new(max(1, share))
	}
	return stop
}

// keepNonDominated leaves a task report its non-dominated plans, as far as it has room, or else its nearest misses.
func (p *Problem) keepNonDominated(report *TaskReport) {
	if p.holdsNearMisses(*report) {
		// A near miss that the checker refuses stays in the report, for the merger to find.
		if misses := p.newNearMisses(); len(misses.add(report.Plans)) == 0 {
			report.Plans = reportedNearMisses(misses.tracker.NearMisses())
		}
		return
	}
	room := min(p.maxPlans(), maxReportPlans, plansThatFit(report.Plans))
	front, thinned := p.paretoFront(p.claimedCandidates(report.Plans), room)
	report.Thinned = report.Thinned || thinned
	report.Plans = nil
	for _, c := range front {
		report.Plans = append(report.Plans, p.reportedPlan(c))
	}
}

package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
)

// maxCombinedPlans is the size to which a combined front is thinned. A hypervolume's
// cost grows steeply with the objectives.
func maxCombinedPlans(objectives int) int {
	if objectives <= 3 {
		return 5000
	}
	return 1000
}

// ReferenceSets holds what the trials of each instance are measured against, whatever
// their variant and budget. It is safe for concurrent use.
type ReferenceSets struct {
	byInstance map[string]*referenceSet
	// unsolved counts the instances on which no trial found a plan, and thinned those
	// whose combined front was too large.
	unsolved, thinned int
}

// referenceSet is an instance's combined front: the non-dominated points of all its trials,
// which stand in for the true Pareto front. It has no objectives if no trial found a plan.
type referenceSet struct {
	// index is the instance's place in the order of the rows.
	index      int
	objectives []v1alpha1.Objective
	// primary is the instance's primary objective, if it has one, and leastPrimary its least value
	// in any trial. Only the trials with that value have a part in the combined front.
	primary      v1alpha1.ObjectiveName
	leastPrimary float64
	// These are kept for the trials that failed before they could know them.
	bestKnown, criticalPath *float64
	// best holds the combined front's points end to end, in under half the memory of a Front.
	best []float64
	// worst holds each objective's worst value in any trial.
	worst   pareto.Point
	thinned bool
	// box has the ideal point, the reference point and the scale, and hypervolume is that of
	// the combined front. Only an instance with several objectives has them.
	box         indicator.ReferenceSet
	hypervolume float64
}

// NewReferenceSets builds the reference sets in one pass over the rows.
func NewReferenceSets(ctx context.Context, rows Rows) (*ReferenceSets, error) {
	all := &ReferenceSets{byInstance: map[string]*referenceSet{}}
	var current *referenceSet
	var pending indicator.Front // the points that are yet to be merged into current
	err := forEach(ctx, rows, func(row v1alpha1.Row) error {
		set := all.byInstance[row.Instance]
		if set == nil {
			set = &referenceSet{index: len(all.byInstance)}
			all.byInstance[row.Instance] = set
		}
		set.bestKnown = cmp.Or(set.bestKnown, row.BestKnown)
		set.criticalPath = cmp.Or(set.criticalPath, row.CriticalPath)
		if !hasPlan(row) {
			return nil
		}
		if set.objectives == nil {
			set.objectives, set.primary, set.leastPrimary = slices.Clone(row.Objectives), row.PrimaryObjective, row.PrimaryValue()
		}
		if err := set.checkObjectives(row); err != nil {
			return err
		}
		beatsAll := row.PrimaryValue() < set.leastPrimary
		if set != current || beatsAll || len(pending) >= maxCombinedPlans(len(set.objectives)) {
			current.merge(pending)
			current = set
			pending = pending[:0]
		}
		if beatsAll {
			set.leastPrimary, set.best, set.worst, set.thinned = row.PrimaryValue(), nil, nil, false
		}
		pending = append(pending, minimizedFront(set.withoutBeatenPlans(row))...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	current.merge(pending)

	for _, set := range all.byInstance {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		switch {
		case len(set.objectives) == 0:
			all.unsolved++
		case len(set.objectives) > 1:
			set.setReferencePoint()
		}
		if set.thinned {
			all.thinned++
		}
	}
	return all, nil
}

// checkObjectives checks that a trial's plans can be measured against the reference set.
func (r *referenceSet) checkObjectives(row v1alpha1.Row) error {
	wrongLength := func(values []float64) bool { return len(values) != len(r.objectives) || len(values) == 0 }
	if hasPlan(row) && (!SameObjectives(r.objectives, row.Objectives) || row.PrimaryObjective != r.primary || slices.ContainsFunc(frontOf(row), wrongLength)) {
		return fmt.Errorf("a run of %s on %s does not have the instance's objectives", row.Variant, row.Instance)
	}
	return nil
}

// isBeatenByPrimary reports whether a trial has plans, but another has a lower primary value.
func (r *referenceSet) isBeatenByPrimary(row v1alpha1.Row) bool {
	return hasPlan(row) && row.PrimaryValue() > r.leastPrimary
}

// withoutBeatenPlans leaves such a trial no plan. It may have bought its other values with
// a higher primary value, so they cannot be compared.
func (r *referenceSet) withoutBeatenPlans(row v1alpha1.Row) v1alpha1.Row {
	if r.isBeatenByPrimary(row) {
		row.Plans, row.Front = 0, nil
	}
	return row
}

// SameObjectives reports whether two lists have the same names and senses, in the same order.
func SameObjectives(a, b []v1alpha1.Objective) bool {
	return slices.EqualFunc(a, b, func(x, y v1alpha1.Objective) bool { return x.Name == y.Name && x.Sense == y.Sense })
}

func (r *referenceSet) combinedFront() indicator.Front {
	front := make(indicator.Front, 0, len(r.best)/len(r.objectives))
	return slices.AppendSeq(front, slices.Chunk(pareto.Point(r.best), len(r.objectives)))
}

// merge adds points to the combined front, and thins that by crowding distance if it is too large.
func (r *referenceSet) merge(points indicator.Front) {
	if len(points) == 0 {
		return
	}
	_, r.worst = pareto.Extent(slices.Concat(points, indicator.Front{r.worst}))
	front := indicator.Combine(r.combinedFront(), points)
	if limit := maxCombinedPlans(len(r.objectives)); len(front) > limit {
		front = keep(front, new(pareto.Crowding).Thin(front, limit))
		r.thinned = true
	}
	r.best = slices.Concat(front...)
}

// setReferencePoint rounds the reference point as the compare command does, so that the printed
// point gives the same hypervolumes there.
func (r *referenceSet) setReferencePoint() {
	r.box, _ = indicator.NewReferenceSet(r.combinedFront(), indicator.Front{r.worst})
	for k, value := range r.box.Reference {
		r.box.Reference[k] = pareto.Round(value)
	}
	r.hypervolume = indicator.Hypervolume(r.box.Best, r.box.Reference)
	r.box.Best = nil
}

// referencePoint returns the point that bounds the instance's hypervolumes.
func (r *referenceSet) referencePoint() v1alpha1.Values {
	point := v1alpha1.Values{}
	for k, objective := range r.objectives {
		point[objective.Name] = pareto.Round(sign(objective.Sense) * r.box.Reference[k])
	}
	return point
}

// Indicators measures a trial's front. It returns nil if the trial failed, or its
// instance has no plans with several objectives.
func (r *ReferenceSets) Indicators(row v1alpha1.Row) *v1alpha1.Indicators {
	set := r.byInstance[row.Instance]
	if failed(row) || set == nil || len(set.objectives) < 2 || set.checkObjectives(row) != nil {
		return nil
	}
	measured := set.indicators(minimizedFront(set.withoutBeatenPlans(row)))
	measured.Reference = set.referencePoint()
	return &measured
}

// indicators computes only those that a row holds, since all of them would cost several times as much.
func (r *referenceSet) indicators(front indicator.Front) (measured v1alpha1.Indicators) {
	if len(front) == 0 {
		return measured
	}
	best := r.combinedFront()
	if volume := indicator.Hypervolume(front, r.box.Reference); finite(volume / r.hypervolume) {
		measured.Hypervolume, measured.HypervolumeRatio = pareto.Round(volume), pareto.Round(volume/r.hypervolume)
	}
	measured.UnbeatenShare = pareto.Round(float64(indicator.Shared(front, best)) / float64(len(best)))
	ranges := make([]float64, len(r.box.Ideal))
	for k := range ranges {
		ranges[k] = r.box.Reference[k] - r.box.Ideal[k]
	}
	measured.MaximumSpread = roundOrNil(indicator.MaximumSpread(front, ranges))
	measured.InvertedGenerationalDistance = roundOrNil(indicator.InvertedGenerationalDistance(front, best, r.box.Scale))
	return measured
}

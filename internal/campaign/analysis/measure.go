package analysis

import (
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
)

// measureOrder lists the measures, beginning with the one that best sums up a trial.
var measureOrder = []v1alpha1.MeasureName{
	v1alpha1.MeasureGap, v1alpha1.MeasureGapToBestFound, v1alpha1.MeasureGapToCriticalPath, v1alpha1.MeasureValue,
	v1alpha1.MeasureHypervolumeRatio, v1alpha1.MeasureUnbeatenShare, v1alpha1.MeasureInvertedGenerationalDistance,
	v1alpha1.MeasureMaximumSpread, v1alpha1.MeasurePlans, v1alpha1.MeasureMeanValue, v1alpha1.MeasurePrimaryValue,
}

func precedence(m v1alpha1.Measure) int { return slices.Index(measureOrder, m.Name) }

// measurement is a trial's value by one measure. It is NaN if the measure needs a plan and the trial found none.
type measurement struct {
	v1alpha1.Measure
	value float64
}

func maximized(name v1alpha1.MeasureName) v1alpha1.Measure {
	return v1alpha1.Measure{Name: name, Sense: v1alpha1.Maximize}
}

func minimized(name v1alpha1.MeasureName) v1alpha1.Measure {
	return v1alpha1.Measure{Name: name, Sense: v1alpha1.Minimize}
}

// measure gives every trial of an instance the same measures.
func (r *referenceSet) measure(row v1alpha1.Row) []measurement {
	if len(r.objectives) == 0 {
		return nil
	}
	measurements := r.measureObjectives(r.withoutBeatenPlans(row))
	if r.primary == "" {
		return measurements
	}
	value := math.NaN()
	if hasPlan(row) {
		value = row.PrimaryValue()
	}
	return append(measurements, measurement{v1alpha1.Measure{Name: v1alpha1.MeasurePrimaryValue, Objective: r.primary, Sense: v1alpha1.Minimize}, value})
}

func (r *referenceSet) measureObjectives(row v1alpha1.Row) (measurements []measurement) {
	first, value := r.objectives[0], bestValue(row)
	addGap := func(name v1alpha1.MeasureName, base *float64) {
		if base != nil && pareto.Round(*base) != 0 {
			measurements = append(measurements, measurement{minimized(name), gap(value, *base, first.Sense)})
		}
	}
	addGap(v1alpha1.MeasureGap, r.bestKnown)
	if len(r.objectives) > 1 {
		return append(measurements, r.measureFront(minimizedFront(row))...)
	}
	addGap(v1alpha1.MeasureGapToBestFound, new(sign(first.Sense)*r.best[0]))
	addGap(v1alpha1.MeasureGapToCriticalPath, r.criticalPath)
	return append(measurements, measurement{v1alpha1.Measure{Name: v1alpha1.MeasureValue, Objective: first.Name, Sense: first.Sense}, value})
}

func (r *referenceSet) measureFront(front indicator.Front) []measurement {
	measured, mean := r.indicators(front), indicator.Mean(front)
	measurements := []measurement{
		{maximized(v1alpha1.MeasureHypervolumeRatio), measured.HypervolumeRatio},
		{maximized(v1alpha1.MeasureUnbeatenShare), measured.UnbeatenShare},
		{minimized(v1alpha1.MeasureInvertedGenerationalDistance), ptr.Deref(measured.InvertedGenerationalDistance, math.NaN())},
		{maximized(v1alpha1.MeasureMaximumSpread), ptr.Deref(measured.MaximumSpread, math.NaN())},
		{maximized(v1alpha1.MeasurePlans), float64(len(front))},
	}
	for k, objective := range r.objectives {
		value := math.NaN()
		if mean != nil {
			value = sign(objective.Sense) * mean[k]
		}
		measurements = append(measurements, measurement{v1alpha1.Measure{Name: v1alpha1.MeasureMeanValue, Objective: objective.Name, Sense: objective.Sense}, value})
	}
	return measurements
}

// Gap returns by how many percent a value is worse than a reference, or nil if the reference rounds to 0.
func Gap(value, reference float64, sense v1alpha1.Sense) *float64 {
	if pareto.Round(reference) == 0 {
		return nil
	}
	return roundOrNil(gap(value, reference, sense))
}

func gap(value, reference float64, sense v1alpha1.Sense) float64 {
	return sign(sense) * 100 * (value - reference) / math.Abs(reference)
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// roundOrNil rounds a number as results do. It returns nil for one that JSON cannot hold.
func roundOrNil(value float64) *float64 {
	if !finite(value) {
		return nil
	}
	return new(pareto.Round(value))
}

package analysis

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/stats"
	"github.com/paretoplan/paretoplan/internal/campaign/tuning"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// ErrNoPlans means that no trial gave a value by which to tune.
var ErrNoPlans = errors.New("no run of the experiment found a plan")

// poorFit is the adjusted R² below which a surface gets a note.
const poorFit = 0.5

// frontMeasures are those by which Kucuksayacigil and Ulusoy (2018) tune.
var frontMeasures = []v1alpha1.MeasureName{v1alpha1.MeasureHypervolumeRatio, v1alpha1.MeasureMaximumSpread, v1alpha1.MeasurePlans}

// Parameters returns a point of a design as an algorithm takes it.
func Parameters(d tuning.Design, point []float64) v1alpha1.Parameters {
	parameters := v1alpha1.Parameters{}
	for k, factor := range d.Factors() {
		parameters[factor.Name] = v1alpha1.ParameterValue(strconv.FormatFloat(point[k], 'f', -1, 64))
	}
	return parameters
}

// Tune recommends parameters from the trials of a design under one budget. variants
// names the design's points, in their order. The same trials give the same
// recommendation on every processor.
func Tune(ctx context.Context, d tuning.Design, variants []string, rows Rows) (result v1alpha1.TuningResult, err error) {
	references, err := NewReferenceSets(ctx, rows)
	switch {
	case err != nil:
		return result, err
	case references.unsolved == len(references.byInstance):
		return result, ErrNoPlans
	}
	a, err := references.aggregate(ctx, rows)
	if err != nil {
		return result, err
	}
	group := a.groups[0]
	present := group.dropIncomplete(a.variants)
	if len(a.groups) > 1 || len(group.tables) == 0 || len(present) != len(d.Points()) ||
		!slices.Equal(slices.Sorted(slices.Values(present)), slices.Sorted(slices.Values(variants))) {
		return result, errors.New("tuning needs runs of every point of the design and of no other, under one budget")
	}
	order := make([]int, len(variants))
	for point, name := range variants {
		order[point] = slices.Index(present, name)
	}

	measures, responses := group.responses(order)
	r := d.Recommend(responses)
	result = v1alpha1.TuningResult{Points: int32(len(order)), Recommended: Parameters(d, r.Point), Desirability: *fourDigits(r.Desirability)}
	for i, prediction := range r.Predictions {
		result.Surfaces = append(result.Surfaces, describeSurface(d, measures[i], prediction))
	}
	result.Notes = tuningNotes(d, measures, responses, r)
	return result, nil
}

// responses returns the measures by which to tune, each with a value for each variant in some order.
func (g *stopGroup) responses(order []int) (measures []v1alpha1.Measure, responses []tuning.Response) {
	fronts := slices.Contains(frontMeasures, g.tables[0].Name)
	for i, m := range g.tables {
		response := m.response(order)
		if i == 0 || fronts && slices.Contains(frontMeasures, m.Name) || m.Name == v1alpha1.MeasurePrimaryValue && varies(response) {
			measures = append(measures, m.Measure)
			responses = append(responses, response)
		}
	}
	solved := tuning.Response{Maximize: true}
	for _, variant := range order {
		count := g.counts[variant]
		solved.Values = append(solved.Values, float64(count.trials-count.failed-count.noPlan)/float64(count.trials))
	}
	if varies(solved) {
		measures = append(measures, maximized(v1alpha1.MeasureSolvedShare))
		responses = append(responses, solved)
	}
	return measures, responses
}

func varies(r tuning.Response) bool { return slices.Min(r.Values) < slices.Max(r.Values) }

// response takes each variant's mean over the samples. A trial without a value counts
// as the worst variant's mean on its sample, so that failing earns nothing.
func (m *measureTable) response(order []int) tuning.Response {
	means := make([]stats.Moments, len(order))
	for _, cells := range m.samples {
		worst := math.Inf(-1)
		for _, own := range cells {
			if own.values.Count() > 0 {
				worst = max(worst, own.values.Mean())
			}
		}
		for point, variant := range order {
			if own := cells[variant]; finite(worst) {
				for range own.missing {
					own.values.Add(worst)
				}
				means[point].Add(own.values.Mean())
			}
		}
	}
	r := tuning.Response{Maximize: m.Sense == v1alpha1.Maximize}
	worst := math.Inf(-1)
	for _, mean := range means {
		value := 0.0 // if no sample has any
		if mean.Count() > 0 {
			value = pareto.Round(mean.Mean())
		}
		r.Values = append(r.Values, sign(m.Sense)*value)
		worst = max(worst, value)
	}
	// The measures of a front are worth nothing at 0. A gap or a value has no such end.
	if !slices.Contains(frontMeasures, m.Name) {
		r.Worst = sign(m.Sense) * worst
	}
	return r
}

func describeSurface(d tuning.Design, measure v1alpha1.Measure, p tuning.Prediction) v1alpha1.ResponseSurface {
	surface := v1alpha1.ResponseSurface{
		Measure: measure, RSquared: pareto.Round(p.Surface.RSquared), AdjustedRSquared: roundOrNil(p.Surface.AdjustedRSquared),
		Predicted: pareto.Round(p.Value), Desirability: *fourDigits(p.Desirability),
	}
	for _, term := range p.Surface.Terms {
		described := v1alpha1.SurfaceTerm{Coefficient: pareto.Round(term.Coefficient)}
		for _, k := range term.Factors {
			described.Parameters = append(described.Parameters, d.Factors()[k].Name)
		}
		surface.Terms = append(surface.Terms, described)
	}
	return surface
}

func tuningNotes(d tuning.Design, measures []v1alpha1.Measure, responses []tuning.Response, r tuning.Recommendation) (notes []string) {
	if !slices.ContainsFunc(responses, varies) {
		return []string{"Every point did equally well, so the middle of the ranges is recommended. Harder instances or a smaller budget may tell them apart."}
	}
	for i, prediction := range r.Predictions {
		if fit := prediction.Surface.AdjustedRSquared; fit < poorFit {
			notes = append(notes, fmt.Sprintf("The surface of %s fits poorly, with an adjusted R² of %.2f. More runs or narrower ranges may help.", measures[i], fit))
		}
	}
	for k, factor := range d.Factors() {
		if r.Point[k] == factor.Min || r.Point[k] == factor.Max {
			notes = append(notes, fmt.Sprintf("The recommended %s is at an end of its range, so a better value may lie beyond.", factor.Name))
		}
	}
	return notes
}

package htmlreport

import (
	"fmt"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// objectiveText names an objective for a reader who does not know paretoplan.
type objectiveText struct {
	label, meaning string
	unit           noun
}

// front holds the plans' objective values, in numbers and in text.
type front struct {
	Objectives []objective `json:"objectives"`
	Plans      []frontPlan `json:"plans"`
	// Recommended is an index into Plans.
	Recommended int `json:"recommended"`
	// Lateness is nil unless the plans have a lateness that comes before the objectives.
	Lateness *objective `json:"-"`
}

type objective struct {
	Label    string `json:"label"`
	Unit     string `json:"unit"`
	Maximize bool   `json:"maximize"`
	// Best is the index of the plan with the best value.
	Best int `json:"best"`

	Name    v1alpha1.ObjectiveName `json:"-"`
	Meaning string                 `json:"-"`
	// Bound is empty if none is known.
	Bound string `json:"-"`

	unit            noun
	lowest, highest float64
	decimals        int
}

type frontPlan struct {
	ID     v1alpha1.PlanID `json:"id"`
	Name   string          `json:"name"`
	Scores []score         `json:"scores"`
}

// score is a plan's value of one objective.
type score struct {
	Value float64 `json:"value"`
	Text  string  `json:"text"`
	// Difference and Verdict compare it with the recommended plan's.
	Difference string  `json:"difference"`
	Verdict    verdict `json:"verdict"`
}

type verdict string

const (
	better verdict = "better"
	worse  verdict = "worse"
	same   verdict = "same"
)

func newFront(result *v1alpha1.Result, recommended int, describe func(v1alpha1.ObjectiveName) objectiveText) *front {
	f := &front{Recommended: recommended, Objectives: []objective{}}
	for i, plan := range result.Front {
		f.Plans = append(f.Plans, frontPlan{ID: plan.ID, Name: fmt.Sprintf("Plan %d", i+1), Scores: []score{}})
	}
	for _, spec := range result.Objectives {
		values := make([]float64, len(result.Front))
		for i, plan := range result.Front {
			values[i] = plan.Values[spec.Name]
		}
		if result.Outcome == v1alpha1.Optimal {
			spec.Bound = nil // The proof says more, and a weaker bound would seem to deny it.
		}
		o := newObjective(spec, describe(spec.Name), values, recommended)
		f.Objectives = append(f.Objectives, o)
		for i, value := range values {
			f.Plans[i].Scores = append(f.Plans[i].Scores, o.score(value, values[recommended]))
		}
	}
	value, hasLateness := result.Front[recommended].Values[scheduling.Lateness]
	if hasLateness && result.Spec.Scheduling != nil && !hasObjective(result.Objectives, scheduling.Lateness) {
		f.Lateness = new(newObjective(v1alpha1.Objective{Name: scheduling.Lateness}, describe(scheduling.Lateness), []float64{value}, 0))
	}
	return f
}

// Rivals names the plans of which a bound or a proof speaks, as in "no plan is better".
func (f *front) Rivals() string {
	if f.Lateness != nil {
		return "plan of as little lateness"
	}
	return "plan"
}

func newObjective(spec v1alpha1.Objective, text objectiveText, values []float64, recommended int) objective {
	o := objective{
		Name: spec.Name, Label: text.label, Meaning: text.meaning, Unit: text.unit.many, Maximize: spec.Sense == v1alpha1.Maximize,
		unit: text.unit, lowest: slices.Min(values), highest: slices.Max(values), decimals: decimalsFor(values...),
	}
	best := o.lowest
	if o.Maximize {
		best = o.highest
	}
	o.Best = slices.Index(values, best)
	if values[recommended] == best {
		o.Best = recommended
	}
	if spec.Bound != nil {
		o.Bound = o.unit.with(formatFixed(*spec.Bound, decimalsFor(*spec.Bound, best)))
	}
	return o
}

func (o objective) format(value float64) string { return formatFixed(value, o.decimals) }

func (o objective) score(value, recommended float64) score {
	s := score{Value: value, Text: o.format(value), Verdict: same}
	if value == recommended {
		return s
	}
	// The difference is that of the figures shown, so that a reader's own sum agrees.
	distance := o.unit.with(o.format(math.Abs(roundTo(value, o.decimals) - roundTo(recommended, o.decimals))))
	s.Difference, s.Verdict = distance+" less", worse
	if value > recommended {
		s.Difference = distance + " more"
	}
	if value > recommended == o.Maximize {
		s.Verdict = better
	}
	return s
}

// RecommendedPlan is exported for the template.
func (f *front) RecommendedPlan() frontPlan { return f.Plans[f.Recommended] }

// keyFigures returns the recommended plan's values, each with its place among the others.
func (f *front) keyFigures() []keyFigure {
	var figures []keyFigure
	for k, o := range f.Objectives {
		// Only these three values need to be told apart here.
		value := f.RecommendedPlan().Scores[k].Value
		o.decimals = decimalsFor(value, o.lowest, o.highest)
		text := o.format(value)
		figure := keyFigure{Label: o.Label, Value: text, Unit: o.unit.after(text)}
		switch {
		case len(f.Plans) == 1:
			if o.Bound != "" {
				figure.Note = "No " + f.Rivals() + " can beat " + o.Bound
			}
		case o.lowest == o.highest:
			figure.Note = "The same in every plan"
		default:
			figure.Note = fmt.Sprintf("Plans range from %s to %s", o.format(o.lowest), o.format(o.highest))
		}
		figures = append(figures, figure)
	}
	if o := f.Lateness; o != nil {
		text := o.format(o.lowest)
		figures = append(figures, keyFigure{Label: o.Label, Value: text, Unit: o.unit.after(text), Note: "The least found, which comes first"})
	}
	return figures
}

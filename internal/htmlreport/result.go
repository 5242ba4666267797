package htmlreport

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/solve"
	"github.com/paretoplan/paretoplan/internal/summary"
)

// BrokenError is the error for a result that the checker refuses.
type BrokenError struct {
	// Broken holds the rules and values that its plans break.
	Broken []error
}

func (e *BrokenError) Error() string {
	return fmt.Sprintf("the result does not pass the checker:\n%v", errors.Join(e.Broken...))
}

// WriteResult writes the page of a result, which need not hold a plan. It writes
// nothing if the problem is not valid, or if a plan breaks a rule.
func WriteResult(w io.Writer, result *v1alpha1.Result) error {
	broken, err := solve.CheckResult(result)
	if err != nil {
		return err
	}
	if len(broken) > 0 {
		return &BrokenError{broken}
	}
	model, err := modelViewOf(result)
	if err != nil {
		return err
	}
	view := resultView{Result: result, Size: model.size(), Notes: fileNotesOf(result.Spec)}
	p := page{Title: result.Problem, View: &view}
	if len(result.Front) == 0 {
		view.Reasons = reasonsIn(result.Message)
	} else {
		recommended := slices.IndexFunc(result.Front, func(plan v1alpha1.Plan) bool { return plan.ID == result.Recommended })
		view.Front = newFront(result, recommended, model.describe)
		view.Figures = slices.Concat(view.Front.keyFigures(), model.keyFigures(result.Front[recommended], result.Objectives))
		variance, err := scheduling.FinishVarianceOf(result.Spec.Scheduling, result.Front[recommended].Activities)
		if err != nil {
			return err
		}
		if variance != nil {
			view.FinishVariance = variance.Describe(formatMoment)
		}
		summarizer, err := summary.New(result)
		if err != nil {
			return err
		}
		view.Summaries = newSummaries(result, summarizer, model)
		if schedules, ok := model.(schedulingView); ok {
			view.ExtraSteps = schedules.extraSteps(result.Front, view.Front, view.Summaries)
		}
		view.Prices = describePrices(result.Prices, model)
		p.Data = resultData{view.Front, model.data(result.Front)}
	}
	return p.write(w, "result.html")
}

// resultView is what the template of a result shows.
type resultView struct {
	Result  *v1alpha1.Result
	Size    string
	Figures []keyFigure
	Notes   *fileNotes
	// FinishVariance compares the recommended plan's finish with the file's own, if that is known.
	FinishVariance string
	// Summaries is nil if the problem has nothing that they would tell, and ExtraSteps unless
	// the plans hire different numbers of units.
	Summaries  *summaries
	ExtraSteps *extraSteps
	// Prices is empty unless prices picked the recommended plan.
	Prices string
	// Front is nil if there is no plan, and Reasons then say why.
	Front   *front
	Reasons []reason
}

// resultData is what the scripts of a result draw.
type resultData struct {
	Front *front    `json:"front"`
	Model modelData `json:"model"`
}

// keyFigure is a number or a date at the top of the page.
type keyFigure struct{ Label, Value, Unit, Note string }

// modelView presents a valid problem of one model. Its plans have passed the checker.
type modelView interface {
	// size says what the problem holds, as in "2 projects, 8 activities".
	size() string
	describe(v1alpha1.ObjectiveName) objectiveText
	// keyFigures returns what a reader wants to know of a plan, beyond its objectives.
	keyFigures(v1alpha1.Plan, []v1alpha1.Objective) []keyFigure
	// data returns what the scripts draw.
	data([]v1alpha1.Plan) modelData
}

// modelData holds a problem and its plans, in the field of its model.
type modelData struct {
	Scheduling *schedulingData `json:"scheduling,omitempty"`
	Selection  *selectionData  `json:"selection,omitempty"`
	Rollout    *rolloutData    `json:"rollout,omitempty"`
}

func modelViewOf(result *v1alpha1.Result) (modelView, error) {
	switch model := result.Spec; {
	case model.Scheduling != nil:
		return newSchedulingView(model.Scheduling, result.Constraints)
	case model.Selection != nil:
		return selectionView{model.Selection}, nil
	case model.Rollout != nil:
		return rolloutView{model.Rollout}, nil
	}
	return nil, errors.New("there is no report for this kind of problem")
}

func hasObjective(objectives []v1alpha1.Objective, name v1alpha1.ObjectiveName) bool {
	return slices.ContainsFunc(objectives, func(o v1alpha1.Objective) bool { return o.Name == name })
}

func indexBy[Item any](items []Item, name func(Item) string) map[string]int {
	indices := make(map[string]int, len(items))
	for i, item := range items {
		indices[name(item)] = i
	}
	return indices
}

// reason says why there is no plan. The field at fault, if any, matters only to
// whoever edits the problem, and so stands apart.
type reason struct{ Text, Place string }

var leadingPlace = regexp.MustCompile(`^(spec\.\S+): `)

func reasonsIn(message string) []reason {
	var reasons []reason
	for line := range strings.Lines(message) {
		r := reason{Text: strings.TrimSpace(line)}
		if match := leadingPlace.FindStringSubmatch(r.Text); match != nil {
			r = reason{Text: r.Text[len(match[0]):], Place: match[1]}
		}
		reasons = append(reasons, r)
	}
	return reasons
}

package exports_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// facts are what a problem and its plan mean, however they are spelled. They leave out the modes that
// were not chosen, pins, baseline starts, the names of calendars, and the order of activities and links.
type facts struct {
	// StatusDate is empty if nothing lies before it, since it is then only a release.
	StatusDate string
	Activities map[string]activityFacts
	Resources  map[string]resourceFacts
	Projects   map[string]projectFacts
	// Cost is that of the plan.
	Cost          float64
	Horizon       string
	DiscountRate  float64
	AccruesEvenly bool
}

type activityFacts struct {
	Title, ID, Mode string
	// WBS holds the code and the title of each element above the activity.
	WBS           []string
	Start, Finish string
	Duration      float64
	Milestone     v1alpha1.MilestoneKind
	Needs         map[string]float64
	Predecessors  []string
	// Deadline is the hard one, or else the soft one, which is all that a task of Project's holds.
	Deadline string
	Progress *v1alpha1.ActivityProgress
	Baseline v1alpha1.Baseline

	Open                    []temporal.Interval
	Links                   []string
	NotBefore, SoftDeadline string
	Weight, Revenue         float64
	Continuous              bool
}

type resourceFacts struct {
	Capacity        temporal.Profile
	UnitCost        float64
	HeldWhilePaused bool
	Extra           *v1alpha1.ExtraCapacity
}

type projectFacts struct {
	Release, Due, Deadline      string
	Weight, Investment, Payment float64
	Overhead, Penalty, Bonus    float64
	Optional                    bool
	Every, Delay                int32
	Retention                   float64
}

var (
	likeAmounts = gocmp.Options{cmpopts.EquateEmpty(), cmpopts.EquateApprox(1e-6, 1e-3)}
	// onlyWhatProjectHolds leaves out what Project XML lacks, and what is counted in periods, since its time axis may be another.
	onlyWhatProjectHolds = gocmp.Options{
		cmpopts.IgnoreFields(facts{}, "Horizon", "DiscountRate", "AccruesEvenly"),
		cmpopts.IgnoreFields(activityFacts{}, "Open", "Links", "NotBefore", "SoftDeadline", "Weight", "Revenue", "Continuous"),
		cmpopts.IgnoreFields(resourceFacts{}, "Capacity", "UnitCost", "HeldWhilePaused"),
		cmpopts.IgnoreFields(projectFacts{}, "Release", "Due", "Deadline", "Weight", "Payment"),
	}
)

// observer collects the facts of a result's first plan.
type observer struct {
	model   *v1alpha1.Scheduling
	dates   *calendar.Calendar
	working *temporal.WorkingTime
	// span holds the plan.
	span temporal.Interval
}

func factsOf(t *testing.T, result *v1alpha1.Result) facts {
	t.Helper()
	model, plan := result.Spec.Scheduling, result.Front[0]
	o := observer{model: model}
	var err error
	if model.Calendar != nil {
		o.dates, err = calendar.New(*model.Calendar)
		must(t, err)
	}
	o.working, err = temporal.NewWorkingTime(model)
	must(t, err)
	rows := map[[2]string]v1alpha1.PlannedActivity{}
	for _, row := range plan.Activities {
		rows[[2]string{row.Project, row.Name}], o.span.Finish = row, max(o.span.Finish, row.Finish)
	}
	f := facts{
		Activities: map[string]activityFacts{}, Resources: map[string]resourceFacts{}, Projects: map[string]projectFacts{},
		Cost: plan.Values["cost"], Horizon: o.date(model.Horizon), DiscountRate: model.DiscountRate, AccruesEvenly: model.Accrual == v1alpha1.AccrualEven,
	}
	if slices.ContainsFunc(plan.Activities, func(a v1alpha1.PlannedActivity) bool { return a.Start < model.StatusDate }) {
		f.StatusDate = o.date(&model.StatusDate)
	}
	for _, r := range model.Resources {
		f.Resources[r.Name] = o.resource(r)
	}
	for _, p := range model.Projects {
		billing := ptr.Deref(p.Billing, v1alpha1.Billing{})
		f.Projects[p.Name] = projectFacts{
			o.limit(p.Release), o.date(p.Due), o.date(p.Deadline), ptr.Deref(p.Weight, 1), p.Investment, p.Payment,
			p.Overhead, p.Penalty, p.Bonus, p.Optional, ptr.Deref(billing.Every, 1), billing.Delay, billing.Retention,
		}
		for _, a := range p.Activities {
			row, isPlanned := rows[[2]string{p.Name, a.Name}]
			if !isPlanned {
				continue
			}
			planned, err := o.working.Planned(&a, row)
			must(t, err)
			f.Activities[p.Name+"/"+a.Name] = o.activity(&p, planned)
		}
	}
	return f
}

func (o observer) times(start, finish temporal.Period) (from, to string) {
	if o.dates == nil {
		return fmt.Sprint(start), fmt.Sprint(finish)
	}
	return o.dates.Span(start, finish)
}

func (o observer) date(period *temporal.Period) string {
	if period == nil {
		return ""
	}
	when, _ := o.times(*period, *period)
	return when
}

// limit is date for a period that binds nothing unless it is after the first.
func (o observer) limit(period temporal.Period) string {
	if period <= 0 {
		return ""
	}
	return o.date(&period)
}

// resource gives the capacity from the status date on, since load before it is history.
func (o observer) resource(r v1alpha1.Resource) resourceFacts {
	capacity := temporal.CapacityOf(&r)
	capacity.Set(temporal.Interval{Finish: o.model.StatusDate}, capacity.At(o.model.StatusDate))
	return resourceFacts{capacity.Compact(), r.UnitCost, r.HeldWhilePaused, r.Extra}
}

func (o observer) activity(project *v1alpha1.Project, planned temporal.Planned) activityFacts {
	a, work := planned.Activity, planned.Calendar
	f := activityFacts{
		Title: locale.Clean(cmp.Or(a.Title, a.Name)), ID: cmp.Or(a.ID, a.Name), Mode: planned.Mode.Name, Duration: float64(planned.Mode.Duration),
		Milestone: a.Milestone, Needs: map[string]float64{}, Progress: a.Progress, Baseline: a.ApprovedBaseline,
		Open: slices.Collect(work.Stretches(o.span)), Revenue: a.Revenue,
		Continuous: a.Continuous && a.Progress == nil,
	}
	f.Start, f.Finish = temporal.Dates(a, work, planned.Run, o.times)
	if o.dates != nil && o.dates.HasTimesOfDay() {
		f.Duration *= o.dates.PeriodMinutes()
	}
	if a.NotBefore > max(project.Release, o.model.StatusDate) && a.Progress == nil {
		f.NotBefore = o.date(&a.NotBefore)
	}
	hasFinished := a.Progress != nil && a.Progress.ActualFinish != "" // Its deadlines are history.
	if a.SoftDeadline != nil && !hasFinished {
		f.SoftDeadline, f.Weight = o.date(a.SoftDeadline), ptr.Deref(a.Weight, 1)
	}
	if deadline := cmp.Or(a.Deadline, a.SoftDeadline); deadline != nil && !hasFinished {
		f.Deadline = "at the start"
		if open := work.OpenBefore(min(*deadline, o.span.Finish)); open > 0 {
			_, f.Deadline = o.times(work.OpenPeriod(open-1), work.OpenPeriod(open-1)+1)
		}
		f.Deadline += fmt.Sprint(", hard: ", a.Deadline != nil)
	}
	for _, r := range o.model.Resources {
		if need := planned.Mode.Needs[r.Name]; need > 0 && (planned.Mode.Duration > 0 || r.Kind == v1alpha1.NonRenewable) {
			f.Needs[r.Name] = math.Round(need*1e4) / 1e4
		}
	}
	for code := a.WBS; code != ""; {
		element := project.WBS[slices.IndexFunc(project.WBS, func(e v1alpha1.WBSElement) bool { return e.Code == code })]
		f.WBS, code = append(f.WBS, code, locale.Clean(cmp.Or(element.Title, code))), element.Parent
	}
	links := slices.Clone(a.Links)
	for _, name := range a.After {
		links = append(links, v1alpha1.Link{Activity: name})
	}
	for _, link := range links {
		from, relation := cmp.Or(link.Project, project.Name)+"/"+link.Activity, o.working.Link(link)
		if link.Lag == 0 && link.MaxLag == nil {
			relation.Calendar = nil
		}
		f.Predecessors = append(f.Predecessors, from)
		f.Links = append(f.Links, fmt.Sprint(from, relation.From, relation.To, relation.Lag, relation.HasMaxLag, relation.MaxLag, slices.Collect(relation.Calendar.Stretches(o.span))))
	}
	f.Predecessors, f.Links = slices.Compact(slices.Sorted(slices.Values(f.Predecessors))), slices.Compact(slices.Sorted(slices.Values(f.Links)))
	return f
}

// forgetAdditions takes from what was read back the facts that an export adds where its problem has none: a
// number for each activity, a baseline in place of the baseline starts, the soft deadline that a pin may become, and what progress implies.
func forgetAdditions(got facts, original *v1alpha1.Scheduling, want facts) {
	hasBaseline := planner.HasApprovedBaseline(original)
	for _, project := range original.Projects {
		for _, a := range project.Activities {
			key := project.Name + "/" + a.Name
			f, isPlanned := got.Activities[key]
			if !isPlanned {
				continue
			}
			if a.ID == "" {
				f.ID = want.Activities[key].ID
			}
			if !hasBaseline {
				f.Baseline = v1alpha1.Baseline{}
			}
			if a.Pinned.Start != nil && a.Deadline == nil {
				f.Deadline = want.Activities[key].Deadline
			}
			if a.Progress != nil && f.Progress != nil {
				f.Progress = f.Progress.DeepCopy()
				if ptr.Deref(a.Progress.RemainingDuration, 1) == 0 && a.Progress.ActualFinish == "" {
					f.Progress.ActualFinish, f.Progress.PercentComplete = "", a.Progress.PercentComplete
				}
				if a.Progress.RemainingDuration == nil {
					f.Progress.RemainingDuration = nil
				}
				if math.Abs(f.Progress.PercentComplete-a.Progress.PercentComplete) <= 1 { // Project has whole percentages.
					f.Progress.PercentComplete = a.Progress.PercentComplete
				}
			}
			got.Activities[key] = f
		}
	}
}

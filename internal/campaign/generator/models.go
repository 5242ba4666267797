package generator

import (
	"fmt"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	rollout "github.com/paretoplan/paretoplan/internal/portfolio/rollout/generate"
	selection "github.com/paretoplan/paretoplan/internal/portfolio/selection/generate"
	scheduling "github.com/paretoplan/paretoplan/internal/scheduling/generate"
)

// Scheduling generates scheduling problems.
var Scheduling = Family[scheduling.Settings]{
	defaults: scheduling.Defaults, bind: bindScheduling,
	seed: func(s *scheduling.Settings) *int64 { return &s.Seed },
	generate: func(s scheduling.Settings) (model v1alpha1.Model, err error) {
		model.Scheduling, err = scheduling.Scheduling(s)
		return model, err
	},
	presets: func() (presets []preset[scheduling.Settings]) {
		for _, set := range scheduling.Sets {
			for _, p := range set.Presets() {
				presets = append(presets, preset[scheduling.Settings]{string(set), p.Name, p.Settings})
			}
		}
		return presets
	},
}

func bindScheduling(flags *pflag.FlagSet, s *scheduling.Settings) {
	flags.IntVar(&s.Projects, "projects", s.Projects, "make `N` projects")
	flags.IntSliceVar(&s.Activities, "activities", s.Activities, "`N` activities in each; or several sizes, taken in turn, as in 10,20,30")
	flags.Int64Var(&s.Seed, "seed", s.Seed, "the `number` that fixes the random choices")
	flags.IntVar(&s.Modes, "modes", s.Modes, "`N` modes for each activity")
	flags.Float64Var(&s.Predecessors, "predecessors", s.Predecessors, "an activity's `mean` number of predecessors")
	bindResources(flags, "renewable", &s.Renewable)
	bindResources(flags, "non-renewable", &s.NonRenewable)
	flags.Float64Var(&s.CapacityFactor, "capacity-factor", s.CapacityFactor, "a `factor` on capacities; 0.8 is hard and 1.2 easy")
	flags.Float64Var(&s.DueFactor, "due-factor", s.DueFactor, "a `factor` in due dates; 0.8 is hard and 1.2 easy")
	flags.Float64Var(&s.PaymentFactor, "payment-factor", s.PaymentFactor, "a `factor` on payments; at 1 a project that never waits breaks even")
	flags.Float64Var(&s.Investment, "investment", s.Investment, "a project's investment, as a `share` of its activities' cost")
	flags.Float64Var(&s.DiscountRate, "discount-rate", s.DiscountRate, "the `rate` for each period")
	flags.IntVar(&s.Calendars, "calendars", s.Calendars, "put each activity on one of `N` calendars, up to 5, such as weeks of five, six and seven days")
	flags.Float64Var(&s.MaxLags.Share, "max-lag-share", s.MaxLags.Share, "the `chance` that a link has a maximum lag")
	flags.IntVar(&s.MaxLags.Slack, "max-lag-slack", s.MaxLags.Slack, "a maximum lag allows `N` periods more than a plan of one activity at a time needs")
	flags.Float64Var(&s.ContractShare, "contract-share", s.ContractShare, "the `chance` that a project has an overhead, a penalty, a bonus and billing")
	flags.IntVar(&s.Extra.Units, "extra-units", s.Extra.Units, "give each renewable resource `N` units of extra capacity")
	flags.Float64Var(&s.Extra.Price, "extra-price", s.Extra.Price, "the surcharge on an extra unit, as a `multiple` of the unit cost")
	flags.Float64Var(&s.FitShare, "fit-share", s.FitShare, "make the projects optional, under a horizon that fits this `share` of their work")
}

func bindResources(flags *pflag.FlagSet, kind string, r *scheduling.Resources) {
	flags.IntVar(&r.Count, kind+"s", r.Count, "`N` "+kind+" resources")
	flags.Float64Var(&r.Factor, kind+"-factor", r.Factor, "the `share` of them that a mode needs")
	flags.Var(optionalNumber{&r.Strength}, kind+"-strength", "their capacity, as a `share` of the way from the least to the most use (default: the mean use)")
}

// Selection generates selection problems.
var Selection = Family[selection.Settings]{
	defaults: selection.Defaults, bind: bindSelection,
	seed: func(s *selection.Settings) *int64 { return &s.Seed },
	generate: func(s selection.Settings) (model v1alpha1.Model, err error) {
		model.Selection, err = selection.Selection(s)
		return model, err
	},
	presets: func() (presets []preset[selection.Settings]) {
		for _, s := range selection.Design() {
			presets = append(presets, preset[selection.Settings]{"paper", fmt.Sprint("paper", s.Seed), s})
		}
		return presets
	},
}

func bindSelection(flags *pflag.FlagSet, s *selection.Settings) {
	flags.IntVar(&s.Projects, "projects", s.Projects, "make `N` projects")
	flags.IntVar(&s.Periods, "periods", s.Periods, "make budgets for `N` periods")
	flags.Int64Var(&s.Seed, "seed", s.Seed, "the `number` that fixes the random choices")
	flags.Float64Var(&s.BudgetLevel, "budget-level", s.BudgetLevel, "the largest `share` of the projects that a budget pays for; the paper has 0.5 and 1")
	flags.Float64Var(&s.Density, "density", s.Density, "the `chance` that one project must come after another; the paper has 0 to 0.05, and 0.05 to 1")
}

// Rollout generates rollout problems.
var Rollout = Family[rollout.Settings]{
	defaults: rollout.Defaults, bind: bindRollout,
	seed: func(s *rollout.Settings) *int64 { return &s.Seed },
	generate: func(s rollout.Settings) (model v1alpha1.Model, err error) {
		model.Rollout, err = rollout.Rollout(s)
		return model, err
	},
	presets: func() []preset[rollout.Settings] { return nil },
}

func bindRollout(flags *pflag.FlagSet, s *rollout.Settings) {
	flags.IntVar(&s.Projects, "projects", s.Projects, "make `N` projects")
	flags.IntVar(&s.Periods, "periods", s.Periods, "make budgets for `N` periods")
	flags.Int64Var(&s.Seed, "seed", s.Seed, "the `number` that fixes the random choices")
	flags.Float64Var(&s.SeparableShare, "separable-share", s.SeparableShare, "the `chance` that a project is separable")
	flags.Float64Var(&s.LinkedShare, "linked-share", s.LinkedShare, "the `chance` that a project comes after another")
	flags.Float64Var(&s.Saving, "saving", s.Saving, "the `share` of its unit cost that a project saves for each period less")
	flags.Float64Var(&s.BudgetLevel, "budget-level", s.BudgetLevel, "all budgets, as a `share` of what the projects cost at their slowest")
	flags.Float64Var(&s.TargetLevel, "target-level", s.TargetLevel, "each target, as a `share` of what the projects yield if built as listed")
}

// optionalNumber is a flag with no default.
type optionalNumber struct{ value **float64 }

func (o optionalNumber) Type() string { return "float64" }

func (o optionalNumber) String() string {
	if *o.value == nil {
		return ""
	}
	return fmt.Sprint(**o.value)
}

func (o optionalNumber) Set(text string) error {
	number, err := strconv.ParseFloat(text, 64)
	*o.value = &number
	return err
}

package spreadsheet

import (
	"regexp"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

const constraintsPath fault.Place = "spec.constraints"

var (
	limitItem = regexp.MustCompile(`(?s)^(.+?)\s*(<=?|≤|>=?|≥)\s*([^<>"]+)$`)
	priceItem = regexp.MustCompile(`(?s)^(.+?)\s*([=:])\s*([^=:"]+)$`)
)

// readObjectives reads the objectives, and what the settings say of their values.
func (r *reader) readObjectives(spec *v1alpha1.SchedulingProblemSpec) {
	var listed []v1alpha1.ObjectiveName
	for _, item := range r.settingItems(objectives, locale.SplitList) {
		listed = append(listed, v1alpha1.ObjectiveName(unquoted(item.Text)))
		spec.Objectives, r.rows["spec.objectives"] = listed, item.place()
	}
	constraints, priced := v1alpha1.Constraints{}, v1alpha1.Prices{}
	r.eachObjectiveIn(limits, limitItem, "cost <= 700000; npv >= 0", func(name v1alpha1.ObjectiveName, sign string, amount cell) {
		constrain(constraints, name, strings.ContainsAny(sign, "<≤"), r.number(amount))
		r.rows[constraintsPath] = amount.place()
	})
	if spec.Scheduling != nil {
		if amount, found := r.creditLimit(len(spec.Scheduling.Projects)); found {
			constrain(constraints, "peakCashNeed", true, amount)
		}
	}
	r.eachObjectiveIn(prices, priceItem, "makespan = 5000; cost = 1", func(name v1alpha1.ObjectiveName, _ string, amount cell) {
		priced[name] = r.number(amount)
		spec.Solver.Prices, r.rows["spec.solver.prices"] = priced, amount.place()
	})
	if len(constraints) > 0 {
		spec.Constraints = constraints
	}
}

// eachObjectiveIn visits the items of a setting that each have an objective, a sign and an amount.
func (r *reader) eachObjectiveIn(f *field, form *regexp.Regexp, example string, visit func(name v1alpha1.ObjectiveName, sign string, amount cell)) {
	for _, item := range r.settingItems(f, locale.SplitSeries) {
		if parts := form.FindStringSubmatch(item.Text); parts != nil {
			visit(v1alpha1.ObjectiveName(unquoted(parts[1])), parts[2], item.part(parts[3]))
		} else {
			r.faults.Addf(item.place(), "%q is not understood; write %s as in %q", item.Text, strings.ToLower(f.title), example)
		}
	}
}

// constrain adds a limit, unless there is a tighter one.
func constrain(constraints v1alpha1.Constraints, name v1alpha1.ObjectiveName, isMax bool, amount float64) {
	c := constraints[name]
	if isMax {
		c.Max = new(min(amount, ptr.Deref(c.Max, amount)))
	} else {
		c.Min = new(max(amount, ptr.Deref(c.Min, amount)))
	}
	constraints[name] = c
}

// creditLimit returns the most cash that all projects together may need: the setting, or else the sum of their own limits.
func (r *reader) creditLimit(projects int) (sum float64, found bool) {
	own := slices.DeleteFunc(mapSlice(r.records(projectTable), func(rec record) cell { return rec.cell(creditLimit) }), cell.isEmpty)
	given := own
	switch shared := r.setting(creditLimit); {
	case !shared.isEmpty():
		given = []cell{shared}
		if len(own) > 0 {
			r.warnings.addf(own[0].place(), "projects share their cash, so the setting %s was read in place of their own", creditLimit.title)
		}
	case len(own) == 0:
		return 0, false
	case len(own) != projects:
		r.warnings.addf(own[0].place(), "projects share their cash, so a credit limit for only some was not read; give one for all in the setting %s", creditLimit.title)
		return 0, false
	case projects > 1:
		r.warnings.addf(own[0].place(), "projects share their cash, so their credit limits were added up; to give one for all, use the setting %s", creditLimit.title)
	}
	for _, c := range given {
		amount := r.number(c)
		if amount < 0 {
			r.faults.Addf(c.place(), "the credit limit %q is negative; write it without the sign", c.Text)
		}
		sum += amount
	}
	return sum, true
}

// crashingObjectives are those of a crashing study that names none. They are nil if a model has
// revenue, for which it weighs money against time by default.
func crashingObjectives(model *v1alpha1.Scheduling) []v1alpha1.ObjectiveName {
	for _, p := range model.Projects {
		if p.Payment != 0 || slices.ContainsFunc(p.Activities, func(a v1alpha1.Activity) bool { return a.Revenue != 0 }) {
			return nil
		}
	}
	return []v1alpha1.ObjectiveName{"makespan", "cost"}
}

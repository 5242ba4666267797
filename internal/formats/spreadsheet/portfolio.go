package spreadsheet

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"k8s.io/apimachinery/pkg/util/sets"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

const periodGapWarning = "a period does not follow the one before in number, but was read as the next"

// portfolioReader reads the projects of a selection or a rollout.
type portfolioReader struct {
	*reader
	projects []record
	// names maps a project's name, or its ID, to its name.
	names nameIndex[string]
	// periodTitles are those of the periods, if the budgets are a row below the costs.
	periodTitles []string
}

func (r *reader) readPortfolio(path fault.Place) portfolioReader {
	p := portfolioReader{reader: r}
	hasBudgets := r.settings[budgets] != nil || slices.ContainsFunc(r.tables, func(t *table) bool { return t.kind == budgetTable })
	records := r.records(r.main.kind)
	isRowOf := func(f *field, i int) bool {
		return i < len(records) && budgetTable.fields[locale.Key(records[i].cell(projectName).Text)].field == f
	}
	for i, rec := range records {
		if !hasBudgets && isRowOf(period, i) && isRowOf(budget, i+1) {
			p.periodTitles = mapSlice(rec.cells(costs), func(c cell) string { return c.Text })
			continue
		}
		if !hasBudgets && isRowOf(budget, i) {
			// People put each period's budget below its costs, perhaps under a row of years.
			r.settings[budgets] = rec.cells(costs)
			hasBudgets = true
			if p.periodTitles == nil {
				p.periodTitles = mapSlice(r.main.columns[costs], func(c column) string { return strconv.Itoa(c.number) })
			}
		} else if rec.hasOnly(projectName, id) {
			r.warnings.addMinorf(rec.place(), nameOnlyWarning)
		} else if name, ok := r.nameIn(rec.cell(projectName), "project"); ok {
			r.rows[path.Field("projects").Index(len(p.projects))] = rec.place()
			p.projects = append(p.projects, rec)
			p.names.add(name, name)
		}
	}
	for _, rec := range p.projects {
		if c := rec.cell(id); !c.isEmpty() && !p.names.has(c.Text) {
			p.names.add(c.Text, rec.cell(projectName).Text)
		}
	}
	return p
}

// listedProjects returns the projects that a field of a project lists.
func (p portfolioReader) listedProjects(rec record, f *field) (others []string) {
	for _, c := range rec.cells(f) {
		for _, item := range itemsIn(c, p.names.has) {
			if name, found := p.names.lookUp(p.reader, c, "project", unquoted(item.Text)); found {
				others = append(others, name)
			}
		}
	}
	return others
}

// budgets returns the budget and the target of each period, from their table or their settings.
func (p portfolioReader) budgets() (periodBudgets, periodTargets []float64) {
	var targetCells []cell
	previous := math.MinInt
	for _, rec := range p.records(budgetTable) {
		c := rec.cell(period)
		number, err := strconv.Atoi(c.Text)
		if err != nil {
			number = math.MinInt
		}
		switch {
		case previous == math.MinInt || number == previous+1:
		case err == nil && number <= previous:
			p.faults.Addf(c.place(), "%d comes after %d; list the periods in order, each once", number, previous)
		default:
			p.warnings.addMinorf(c.place(), periodGapWarning)
		}
		previous = max(previous, number)
		periodBudgets = append(periodBudgets, p.requiredNumber(rec.cell(budget)))
		targetCells = append(targetCells, rec.cell(target))
	}
	if periodBudgets == nil {
		periodBudgets = p.series(p.settings[budgets])
	}
	periodTargets = p.series(targetCells)
	if periodTargets == nil {
		periodTargets = p.series(p.settings[targets])
	} else {
		periodTargets = append(periodTargets, make([]float64, max(0, len(periodBudgets)-len(periodTargets)))...)
	}
	if periodBudgets == nil {
		p.faults.Addf("", "there are no budgets; add a table with the columns Period and Budget, in a sheet of its own or below the projects")
	}
	return periodBudgets, periodTargets
}

// periodNames returns the setting, or else the titles of some number of periods if those name them.
func (p portfolioReader) periodNames(periods int) []string {
	if items := p.settingItems(periodNames, locale.SplitList); items != nil {
		return mapSlice(items, func(c cell) string { return unquoted(c.Text) })
	}
	titles := mapSlice(p.records(budgetTable), func(rec record) string { return rec.cell(period).Text })
	if len(titles) == 0 {
		titles = p.periodTitles
	}
	if len(titles) < periods || !namePeriods(titles[:periods]) {
		return nil
	}
	return titles[:periods]
}

// namePeriods reports whether titles tell all periods apart, and do more than count them from 0 or 1.
func namePeriods(titles []string) bool {
	distinct := sets.New(titles...)
	return len(titles) > 0 && distinct.Len() == len(titles) && !distinct.HasAny("", strconv.Itoa(unnumbered)) && titles[0] != "0" && titles[0] != "1"
}

func (r *reader) rollout() *v1alpha1.Rollout {
	p := r.readPortfolio("spec.rollout")
	model := &v1alpha1.Rollout{TotalBudget: r.optionalNumber(r.setting(totalBudget)), TotalTarget: r.number(r.setting(totalTarget))}
	model.Budgets, model.Targets = p.budgets()
	model.PeriodNames = p.periodNames(len(model.Budgets))
	for _, rec := range p.projects {
		project := v1alpha1.Investment{
			Name:            rec.cell(projectName).Text,
			Units:           r.optionalNumber(rec.cell(units)),
			UnitCost:        r.requiredNumber(rec.cell(unitCost)),
			UnitBenefit:     r.requiredNumber(rec.cell(unitBenefit)),
			Separable:       r.boolean(rec.cell(separable)),
			Optional:        r.boolean(rec.cell(optional)),
			SavingPerPeriod: r.number(rec.cell(savingPerPeriod)),
			After:           p.listedProjects(rec, after),
		}
		if c := rec.cell(maxDuration); !c.isEmpty() {
			project.MaxDuration = new(p.periodsIn(c))
		}
		model.Projects = append(model.Projects, project)
	}
	return model
}

func (r *reader) selection() *v1alpha1.Selection {
	p := r.readPortfolio("spec.selection")
	periodBudgets, periodTargets := p.budgets()
	model := &v1alpha1.Selection{Budgets: periodBudgets, PeriodNames: p.periodNames(len(periodBudgets))}
	if periodTargets != nil {
		r.warnings.addMinorf("", "a selection has no targets, so they were not read")
	}
	if c := r.setting(carryOver); !c.isEmpty() && !r.boolean(c) {
		model.CarryOver = new(false)
	}
	p.warnOfNumbering(costs)
	p.warnOfNumbering(criterion)
	for _, c := range leftToRight(r.main.columns[criterion]) {
		if !slices.Contains(model.Criteria, c.criterion) {
			model.Criteria = append(model.Criteria, c.criterion)
		}
	}
	for _, rec := range p.projects {
		model.Projects = append(model.Projects, v1alpha1.Candidate{
			Name:      rec.cell(projectName).Text,
			Costs:     p.costs(rec, len(model.Budgets)),
			Benefits:  p.benefits(rec),
			After:     p.listedProjects(rec, after),
			Excludes:  p.listedProjects(rec, excludes),
			Mandatory: r.boolean(rec.cell(mandatory)),
		})
		model.Synergies = p.addSynergies(model.Synergies, rec)
		if rec.hasValue(start) && !rec.table.has(chosen) {
			r.warnings.addMinorf(rec.cell(start).place(), "the solver chooses when a project starts, so this was not read")
		}
	}
	return model
}

// warnOfNumbering warns if numbered columns skip a period, or if they are titled with years, which a project may not keep to.
func (p portfolioReader) warnOfNumbering(f *field) {
	const firstYear = 1900
	previous := map[v1alpha1.ObjectiveName]int{}
	for _, c := range p.main.columns[f] {
		place := p.main.titlePlace(c)
		before, follows := previous[c.criterion.Name]
		previous[c.criterion.Name] = c.number
		if !follows || before == unnumbered {
			continue
		}
		if c.number != before+1 {
			p.warnings.addMinorf(place, periodGapWarning)
		}
		switch {
		case c.number < firstYear:
		case f == criterion:
			p.warnings.addMinorf(place, "a criterion's column for a year was read as all that a project gives if it starts then; if the years add up, give their sum in one column")
		default:
			p.warnings.addMinorf(place, "the columns of costs for years were read as the first, the second and the later periods of a project's own life, so its costs move if a plan starts it later")
		}
	}
}

// periodsIn reads a length of time, which a selection or a rollout counts in the periods of its budgets.
func (p portfolioReader) periodsIn(c cell) int32 {
	isOtherUnit := func(t *table) bool {
		return t.kind == budgetTable && t.columns[period][0].unit != c.column.unit
	}
	if c.column.unit != "" && slices.ContainsFunc(p.tables, isOtherUnit) {
		p.warnings.addMinorf(c.place(), "a duration was counted in the periods of the budgets, though its title says %s", plural(c.column.unit))
	}
	return p.wholeNumber(c)
}

// costs returns what a project costs in each period of its life.
func (p portfolioReader) costs(rec record, periods int) []float64 {
	each, length := p.series(rec.cells(costs)), rec.cell(duration)
	if each == nil {
		p.requiredNumber(rec.cell(costs))
	}
	if length.isEmpty() || each == nil {
		return each
	}
	switch life := int(p.periodsIn(length)); {
	case life == len(each):
	case life < len(each) || life > periods:
		p.faults.Addf(length.place(), "the duration must be from %d periods, for which there are costs, to the %d that have a budget", len(each), periods)
	case len(each) == 1 && rec.cell(costs).column.isRate():
		return slices.Repeat(each, life)
	case len(rec.cells(costs)) == 1 && len(each) == 1:
		p.warnings.addMinorf(rec.cell(costs).place(), "the cost was spread evenly over the project's duration")
		return slices.Repeat([]float64{locale.RoundOffNoise(each[0] / float64(life))}, life)
	default:
		return append(each, make([]float64, life-len(each))...)
	}
	return each
}

func (p portfolioReader) benefits(rec record) (benefits map[v1alpha1.ObjectiveName][]float64) {
	var order []v1alpha1.ObjectiveName
	cells := map[v1alpha1.ObjectiveName][]cell{}
	for _, c := range rec.cells(criterion) {
		name := c.column.criterion.Name
		if cells[name] == nil {
			order = append(order, name)
		}
		cells[name] = append(cells[name], c)
	}
	for _, name := range order {
		if values := p.series(cells[name]); values != nil {
			if benefits == nil {
				benefits = map[v1alpha1.ObjectiveName][]float64{}
			}
			benefits[name] = values
		}
	}
	return benefits
}

// addSynergies reads items such as "cycle path[80]". Both projects may give the same one.
func (p portfolioReader) addSynergies(list []v1alpha1.Synergy, rec record) []v1alpha1.Synergy {
	own := rec.cell(projectName).Text
	for _, item := range rec.cell(synergies).parts(locale.SplitList) {
		name, saving := cutAmount(item.Text, p.names.has)
		if saving == "" {
			p.faults.Addf(item.place(), "%q has no saving; write it as %s[80]", item.Text, strings.TrimSpace(name))
			continue
		}
		other, found := p.names.lookUp(p.reader, item, "project", name)
		synergy := v1alpha1.Synergy{Projects: []string{own, other}, Saving: p.number(item.part(saving))}
		isMirror := func(s v1alpha1.Synergy) bool {
			return s.Projects[0] == other && s.Projects[1] == own && s.Saving == synergy.Saving
		}
		if found && !slices.ContainsFunc(list, isMirror) {
			p.rows[fault.Place("spec.selection.synergies").Index(len(list))] = item.place()
			list = append(list, synergy)
		}
	}
	return list
}

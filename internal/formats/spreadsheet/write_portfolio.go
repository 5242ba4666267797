package spreadsheet

import (
	"fmt"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	rolloutcheck "github.com/paretoplan/paretoplan/internal/portfolio/rollout/check"
	selectioncheck "github.com/paretoplan/paretoplan/internal/portfolio/selection/check"
)

func (b *tableWriter) addSelection(model *v1alpha1.Selection) {
	type row = v1alpha1.Candidate
	t := addTable(b, selectionTable.name, model.Projects)
	t.column(projectName.title, func(p row) grid.Cell { return nameCell(p.Name) })
	periods := b.addBudgets(model.Budgets, model.PeriodNames)
	if b.plan != nil {
		planned := b.plannedProjects()
		t.column(chosen.title, func(p row) grid.Cell { return booleanCell(planned[p.Name].Start != nil) })
		t.column(start.title+" "+periodWord, func(p row) grid.Cell {
			if first := planned[p.Name].Start; first != nil {
				return periodCell(model.PeriodNames, int(*first))
			}
			return grid.Cell{}
		})
		accounts := selectioncheck.Accounts(model, b.plan.Projects)
		periods.column(available.title, func(i int) grid.Cell { return roundedCell(accounts[i].Available) })
		periods.column(spent.title, func(i int) grid.Cell { return roundedCell(accounts[i].Spent) })
	}
	t.seriesColumns(costs.title, nil, func(p row) []float64 { return p.Costs })
	for _, c := range model.Criteria {
		t.seriesColumns(criterionTitle(c), nil, func(p row) []float64 { return p.Benefits[c.Name] })
	}
	savings := map[string][]string{}
	for _, s := range model.Synergies {
		savings[s.Projects[0]] = append(savings[s.Projects[0]], withAmount(s.Projects[1], s.Saving))
	}
	t.column(after.title, func(p row) grid.Cell { return nameListCell(p.After) })
	t.column(excludes.title, func(p row) grid.Cell { return nameListCell(p.Excludes) })
	t.column(mandatory.title, func(p row) grid.Cell { return booleanCell(p.Mandatory) })
	t.column(synergies.title, func(p row) grid.Cell { return textCell(strings.Join(savings[p.Name], "; ")) })
	b.set(carryOver, booleanCell(model.CarryOver == nil || *model.CarryOver))
}

func criterionTitle(c v1alpha1.Criterion) string {
	if c.Sense != v1alpha1.Minimize {
		return string(c.Name) + " (max)"
	}
	if short := string(c.Name) + " (min)"; parseTitle(short).hasSense {
		return short
	}
	return string(c.Name) + " (minimize)"
}

func (b *tableWriter) addRollout(model *v1alpha1.Rollout) {
	type row = v1alpha1.Investment
	t := addTable(b, rolloutTable.name, model.Projects)
	t.column(projectName.title, func(p row) grid.Cell { return nameCell(p.Name) })
	periods := b.addBudgets(model.Budgets, model.PeriodNames)
	periods.column(target.title, func(i int) grid.Cell { return itemOf(model.Targets, i) })
	if b.plan != nil {
		planned := b.plannedProjects()
		t.seriesColumns(built.title, model.PeriodNames, func(p row) []float64 { return planned[p.Name].Built })
		accounts := rolloutcheck.Accounts(model, b.plan.Projects)
		periods.column(spent.title, func(i int) grid.Cell { return roundedCell(accounts[i].Spent) })
		periods.column(benefit.title, func(i int) grid.Cell { return roundedCell(accounts[i].Benefit) })
	}
	t.column(units.title, func(p row) grid.Cell { return optionalCell(p.Units) })
	t.column(unitCost.title, func(p row) grid.Cell { return grid.NumberCell(p.UnitCost) })
	t.column(unitBenefit.title, func(p row) grid.Cell { return grid.NumberCell(p.UnitBenefit) })
	t.column(separable.title, func(p row) grid.Cell { return booleanCell(p.Separable) })
	t.column(optional.title, func(p row) grid.Cell { return markCell(p.Optional) })
	t.column(maxDuration.title, func(p row) grid.Cell { return optionalCell(p.MaxDuration) })
	t.column(savingPerPeriod.title, func(p row) grid.Cell { return nonZeroCell(p.SavingPerPeriod) })
	t.column(after.title, func(p row) grid.Cell { return nameListCell(p.After) })
	if b.singleTable {
		b.set(targets, mapSlice(model.Targets, grid.NumberCell)...)
	}
	b.set(totalBudget, optionalCell(model.TotalBudget))
	b.set(totalTarget, nonZeroCell(model.TotalTarget))
}

func (b *tableWriter) plannedProjects() map[string]v1alpha1.PlannedProject {
	planned := map[string]v1alpha1.PlannedProject{}
	for _, project := range b.plan.Projects {
		planned[project.Name] = project
	}
	return planned
}

// addBudgets begins a table with a row for each period.
func (b *tableWriter) addBudgets(money []float64, names []string) outputTable[int] {
	if b.singleTable {
		b.set(budgets, mapSlice(money, grid.NumberCell)...)
	}
	if len(names) > 0 && (b.singleTable || !namePeriods(names)) {
		b.set(periodNames, nameListCell(names))
	}
	periods := make([]int, len(money))
	for i := range periods {
		periods[i] = i
	}
	t := addTable(b, budgetTable.name, periods)
	t.column(period.title, func(i int) grid.Cell { return periodCell(names, i) })
	t.column(budget.title, func(i int) grid.Cell { return grid.NumberCell(money[i]) })
	return t
}

// periodCell returns a period's name or, if periods have none, its number.
func periodCell(names v1alpha1.PeriodNames, period int) grid.Cell {
	label := names.Label(period)
	if isCount(label) {
		return grid.Cell{Kind: grid.Number, Text: label}
	}
	return nameCell(label)
}

// seriesColumns adds a column for each period of the longest series, and at least one.
func (t outputTable[Item]) seriesColumns(title string, periodNames []string, seriesOf func(Item) []float64) {
	longest := 1
	for _, item := range t.items {
		longest = max(longest, len(seriesOf(item)))
	}
	for i := range longest {
		numbered := title
		if i < len(periodNames) {
			numbered = fmt.Sprintf("%s (%s)", title, locale.Escape(periodNames[i]))
		} else if longest > 1 {
			numbered = fmt.Sprintf("%s %s %d", title, periodWord, i)
		}
		t.requiredColumn(numbered, func(item Item) grid.Cell { return itemOf(seriesOf(item), i) })
	}
}

func itemOf(series []float64, i int) grid.Cell {
	if i >= len(series) {
		return grid.Cell{}
	}
	return grid.NumberCell(series[i])
}

func roundedCell(amount float64) grid.Cell { return grid.NumberCell(locale.RoundOffNoise(amount)) }

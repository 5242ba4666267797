package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// maxObjectives bounds the objectives that get a measure of their own. Instances that
// name their own criteria could otherwise bring any number.
const maxObjectives = 12

// aggregate holds the running totals of all trials, by budget, measure, sample and variant.
type aggregate struct {
	references *ReferenceSets
	// unit is what counts as one sample: an instance or, if there is only one, a seed.
	unit v1alpha1.SampleUnit
	// groups and variants are in the order in which the rows first named them.
	groups   []*stopGroup
	variants []string
	// objectivesLeftOut is true if there were more than maxObjectives.
	objectivesLeftOut bool
	// beatenByPrimary counts the trials with more of the primary objective than another on their instance.
	beatenByPrimary int
	primary         v1alpha1.ObjectiveName

	byVariant map[string]int
	bySeed    map[int64]int
}

// stopGroup holds the trials under one budget.
type stopGroup struct {
	stop   v1alpha1.Stop
	counts []trialCounts // by variant
	tables []*measureTable
	// objectives counts the tables whose measure names an objective.
	objectives int
}

// measureTable holds one measure's cells, by sample and then by variant. In the terms of
// experimental design the samples are the blocks, and the variants the treatments.
type measureTable struct {
	v1alpha1.Measure
	samples [][]cell
}

func (r *ReferenceSets) aggregate(ctx context.Context, rows Rows) (*aggregate, error) {
	a := &aggregate{
		references: r, unit: v1alpha1.UnitInstance,
		byVariant: map[string]int{}, bySeed: map[int64]int{},
	}
	if len(r.byInstance) == 1 {
		a.unit = v1alpha1.UnitSeed
	}
	return a, forEach(ctx, rows, a.add)
}

func (a *aggregate) add(row v1alpha1.Row) error {
	set := a.references.byInstance[row.Instance]
	if set == nil {
		return fmt.Errorf("the runs on %s changed while they were read", row.Instance)
	}
	if err := set.checkObjectives(row); err != nil {
		return err
	}
	group := a.groupFor(row.Stop)
	variant := intern(a.byVariant, row.Variant)
	if variant == len(a.variants) {
		a.variants = append(a.variants, row.Variant)
	}
	sample := set.index
	if a.unit == v1alpha1.UnitSeed {
		sample = intern(a.bySeed, row.Seed)
	}
	grow(&group.counts, variant).add(row, set)
	if set.isBeatenByPrimary(row) {
		a.beatenByPrimary++
		a.primary = set.primary
	}
	for _, measured := range set.measure(row) {
		if table := group.tableFor(measured.Measure); table != nil {
			grow(grow(&table.samples, sample), variant).add(sign(measured.Sense) * measured.value)
		} else {
			a.objectivesLeftOut = true
		}
	}
	return nil
}

// intern returns a key's index, and gives a new key the next one.
func intern[Key comparable](numbers map[Key]int, key Key) int {
	if _, known := numbers[key]; !known {
		numbers[key] = len(numbers)
	}
	return numbers[key]
}

// grow returns an element of a list, which it lengthens if need be.
func grow[Element any](list *[]Element, i int) *Element {
	if lacking := i + 1 - len(*list); lacking > 0 {
		*list = append(*list, make([]Element, lacking)...)
	}
	return &(*list)[i]
}

func (a *aggregate) groupFor(stop v1alpha1.Stop) *stopGroup {
	if i := slices.IndexFunc(a.groups, func(g *stopGroup) bool { return SameStop(g.stop, stop) }); i >= 0 {
		return a.groups[i]
	}
	a.groups = append(a.groups, &stopGroup{stop: *stop.DeepCopy()})
	return a.groups[len(a.groups)-1]
}

// tableFor returns a measure's table, or nil if there is no room for it.
func (g *stopGroup) tableFor(measure v1alpha1.Measure) *measureTable {
	if i := slices.IndexFunc(g.tables, func(m *measureTable) bool { return m.Measure == measure }); i >= 0 {
		return g.tables[i]
	}
	if measure.Objective != "" {
		if g.objectives == maxObjectives {
			return nil
		}
		g.objectives++
	}
	g.tables = append(g.tables, &measureTable{Measure: measure})
	return g.tables[len(g.tables)-1]
}

// dropIncomplete keeps the variants that have trials under this budget, and the samples that
// all of them have covered. It puts first the measure that covers most samples, and
// returns the variants' names.
func (g *stopGroup) dropIncomplete(variants []string) []string {
	var present []int
	for variant, count := range g.counts {
		if count.trials > 0 {
			present = append(present, variant)
		}
	}
	for _, m := range g.tables {
		m.samples = slices.DeleteFunc(m.samples, func(cells []cell) bool {
			return slices.ContainsFunc(present, func(variant int) bool { return variant >= len(cells) || cells[variant].trials() == 0 })
		})
		for i, cells := range m.samples {
			m.samples[i] = keep(cells, present)
		}
	}
	g.counts = keep(g.counts, present)
	g.tables = slices.DeleteFunc(g.tables, func(m *measureTable) bool { return len(m.samples) == 0 })
	slices.SortStableFunc(g.tables, func(a, b *measureTable) int {
		return cmp.Or(cmp.Compare(len(b.samples), len(a.samples)), cmp.Compare(precedence(a.Measure), precedence(b.Measure)))
	})
	return keep(slices.Clone(variants), present)
}

// keep moves the elements at some rising indices to the front, and drops the rest.
func keep[Element any](list []Element, indices []int) []Element {
	for to, from := range indices {
		list[to] = list[from]
	}
	return list[:len(indices)]
}

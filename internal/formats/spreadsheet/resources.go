package spreadsheet

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

type resource struct {
	planner.Resource
	// row is the one that lists it or, failing that, the first that names it.
	row     record
	changes []capacityChange
}

// capacityChange is a row that gives a resource other units for a time. Its end is zero if it is for good.
type capacityChange struct {
	from, to time.Time
	units    float64
	row      record
}

// costResource is Microsoft Project's kind of resource whose amounts are costs.
const costResource v1alpha1.ResourceKind = "Cost"

var resourceKinds = locale.NewWords(map[v1alpha1.ResourceKind]string{v1alpha1.Renewable: "Renewable", v1alpha1.NonRenewable: "NonRenewable", costResource: "Cost"})

func (s *scheduleReader) addResource(name string, row record) *resource {
	r := &resource{Resource: planner.Resource{Name: name, Place: row.place()}, row: row}
	s.resources = append(s.resources, r)
	s.resourceNames.add(name, r)
	return r
}

// isChange is true of a resource's row that holds only for a time.
func (r record) isChange() bool { return r.hasValue(from) || r.hasValue(to) }

// readResources reads the resources' own rows, and then those that change a capacity for a time.
func (s *scheduleReader) readResources() {
	records := s.records(resourceTable)
	for _, rec := range records {
		if name, ok := s.nameIn(rec.cell(resourceName), "resource"); ok && !rec.isChange() {
			if first, taken := s.resourceNames.exact[name]; taken {
				s.faults.Addf(rec.place(), "the resource %q is in %s too; remove one row, or give it a span in the columns %s and %s",
					name, first.member.row.place(), from.title, to.title)
			}
			s.readResource(s.addResource(name, rec), rec)
		}
	}
	// A resource that has only dated rows exists only at those dates. If they all give it no capacity, its
	// name is likelier a typo.
	for _, rec := range records {
		c := rec.cell(resourceName)
		if c.isEmpty() || s.resourceNames.has(c.Text) || strings.Trim(capacityIn(rec).Text, "0.,% ") == "" {
			continue
		}
		r := s.addResource(c.Text, rec)
		s.readResource(r, rec)
		r.Units, r.Firm = planner.Levels{{}}, true
		s.warnings.addf(rec.place(), "%q has no row without %s and %s, so there is none of it at other times", r.Name, from.title, to.title)
	}
	s.resourcesListed = len(s.resources) > 0
	for _, rec := range records {
		c := rec.cell(resourceName)
		if !rec.isChange() || c.isEmpty() {
			continue
		}
		if r := s.resourceNamed(c, c.Text); r != nil {
			s.readChange(r, rec)
		}
	}
	for _, r := range s.resources {
		s.applyChanges(r)
	}
	// A column with a resource's name holds what each activity needs of it.
	for _, t := range s.tables {
		if t.kind == activityTable {
			t.assignColumns(resourceColumn, func(c column) bool { return s.resourceNames.has(c.text) })
		}
	}
}

func (s *scheduleReader) readChange(r *resource, rec record) {
	amount := capacityIn(rec)
	if amount.isEmpty() {
		s.requiredNumber(amount)
	}
	change := capacityChange{from: cmp.Or(s.startIn(rec.cell(from)), s.planStart), to: s.finishIn(rec.cell(to)), row: rec}
	change.units, _ = s.amountOf(r, amount)
	r.changes = append(r.changes, change)
	for _, f := range []*field{workCalendar, shift, extraCapacity} {
		if c := rec.cell(f); !c.isEmpty() && (c.Text != r.row.cell(f).Text || r.Calendar == nil && isShift(c.Text)) {
			s.warnings.addf(c.place(), "a resource has one %s for all time, so this one was not read", f.title)
		}
	}
	for _, f := range []*field{unitCost, hireCost, overtimeRate} {
		if c := rec.cell(f); !c.isEmpty() && c.Text != r.row.cell(f).Text {
			s.warnings.addMinorf(c.place(), "a resource has one %s for all time, so this one was not read", f.title)
		}
	}
}

// applyChanges turns the changes of a resource's capacity into its units over time.
func (s *scheduleReader) applyChanges(r *resource) {
	if len(r.changes) > 0 && r.Units == nil {
		r.Units = planner.Levels{{Value: 1}}
		s.warnings.addf(r.row.place(), "%q has no capacity, so it has 1 outside its dated rows", r.Name)
	}
	slices.SortStableFunc(r.changes, func(a, b capacityChange) int { return a.from.Compare(b.from) })
	for i, change := range r.changes {
		switch before := r.changes[max(i-1, 0)]; {
		case r.Material:
			s.faults.Addf(change.row.place(), "%q is used up, so it has one capacity for all time; remove this row", r.Name)
		case !change.to.IsZero() && change.to.Before(change.from):
			s.faults.Addf(change.row.cell(to).place(), "the span ends before it begins")
		case i > 0 && (before.to.IsZero() || s.axis.Work.Between(change.from, before.to) > 0):
			s.faults.Addf(change.row.place(), "the span overlaps that in %s; a resource has one capacity at a time", before.row.place())
		}
		r.Units = append(r.Units, planner.Level{From: change.from, Value: change.units})
		if !change.to.IsZero() {
			r.Units = append(r.Units, planner.Level{From: change.to, Value: r.Units[0].Value})
		}
	}
}

func capacityIn(rec record) cell {
	if rec.table.has(capacity) {
		return rec.cell(capacity)
	}
	return rec.cell(maxUnits)
}

func (s *scheduleReader) readResource(r *resource, rec record) {
	c := rec.cell(resourceKind)
	kind, known := resourceKinds.Find(c.Text)
	if !known && !c.isEmpty() {
		s.warnings.addf(c.place(), "the kind %q was taken for %s", c.Text, v1alpha1.Renewable)
	}

	cost := rec.cell(unitCost)
	var rate float64
	switch kind {
	case costResource:
		r.Material, rate = true, 1
	case v1alpha1.NonRenewable:
		price, _ := locale.CutRate(cost.Text)
		r.Material, rate = true, s.number(cost.part(price))
	default:
		amount, per := s.rate(cost)
		r.Calendar, r.HeldWhilePaused = s.calendars.ofResource(rec), s.boolean(rec.cell(heldWhilePaused))
		rate = s.perMinutes(calendar.MinutesInHour, amount, per.Unit, r.Calendar)
	}
	r.Rates = planner.Levels{{Value: rate}}
	if c := capacityIn(rec); !c.isEmpty() {
		units, _ := s.amountOf(r, c)
		// Microsoft Project lets an activity need more than a resource's maximum units.
		r.Units, r.Firm = planner.Levels{{Value: units}}, r.Material || rec.table.has(capacity)
	}
	s.hasMSProjectRates = s.hasMSProjectRates || rec.table.has(maxUnits) && rate != 0
	r.Extra = s.extraOf(r, rec, rate)
}

// extraOf reads what may be hired of a resource that has some standard rate for an hour.
func (s *scheduleReader) extraOf(r *resource, rec record, standard float64) *v1alpha1.ExtraCapacity {
	c := rec.cell(overtimeRate)
	var extra v1alpha1.ExtraCapacity
	if extra.Capacity, _ = s.amountOf(r, rec.cell(extraCapacity)); extra.Capacity == 0 {
		// Microsoft Project gives every resource an overtime rate, as a rule of 0.
		if strings.ContainsAny(c.Text+rec.cell(hireCost).Text, "123456789") {
			s.warnings.addMinorf(rec.place(), "an overtime rate or a hire cost was not read, since nothing says how much may be added; give that in the column %s", extraCapacity.title)
		}
		return nil
	}
	var overtime float64
	if factor := strings.Trim(c.Text, "xX× "); factor != c.Text || strings.Contains(c.Text+c.Unit, "%") {
		if overtime = standard * s.unscaledNumber(c.part(factor)); standard == 0 {
			s.faults.Addf(c.place(), "%q is a multiple of the standard rate, but the resource has none; give its %s", c.Text, unitCost.title)
		}
	} else {
		// Both rates are for the same time, unless the overtime rate names its own.
		amount, per := s.rate(c)
		_, standardPer := s.rate(rec.cell(unitCost))
		overtime = s.perMinutes(calendar.MinutesInHour, amount, cmp.Or(per.Unit, standardPer.Unit), r.Calendar)
	}
	if overtime != 0 && overtime < standard {
		s.faults.Addf(c.place(), "the overtime rate %q is less than the standard rate; give the whole rate, or a multiple such as 1.5x", c.Text)
	}
	extra.HireCost, extra.UnitCost = s.number(rec.cell(hireCost)), max(0, overtime-standard)
	return &extra
}

// resourceNamed returns nil, and records a fault in a cell, if there can be no such resource.
func (s *scheduleReader) resourceNamed(c cell, name string) *resource {
	if s.resourcesListed || s.resourceNames.has(name) {
		r, _ := s.resourceNames.lookUp(s.reader, c, "resource", name)
		return r
	}
	return s.addResource(name, c.record)
}

// amountOf is amount, but converts working time such as 20 h/week into a share of one unit.
func (s *scheduleReader) amountOf(r *resource, c cell) (amount float64, unit string) {
	amount, unit = s.amount(c)
	if amount == 0 || r.Material {
		return amount, unit
	}
	measure := cmp.Or(unit, c.Unit)
	if measure == "" && !s.resourceNames.has(c.column.text) {
		measure = c.column.remark
		amount = planner.RoundAmount(asShare(c, amount))
	}
	what, per := locale.CutRate(" " + measure) // With the space, "per day" alone is a rate too.
	worked, within := unitIn(what), unitIn(per)
	switch {
	// A t is likelier a tonne than a German day.
	case worked != locale.Hour && worked != locale.Day || locale.Key(what) == "t":
		return amount, unit
	case within == "":
		s.faults.Addf(c.place(), "%q is a time, not how many work at once; write it as 1, 50%% or 4 h/day", c.Text)
		return 0, ""
	}
	s.warnings.addf(c.place(), "working time was read as how many work at once, where 1 is full time")
	return planner.RoundAmount(amount * s.minutes(worked) / s.minutes(within)), ""
}

// amount reads a need or a capacity, and returns any unit after it, as in 5 tons.
func (s *scheduleReader) amount(c cell) (amount float64, unit string) {
	if c.isEmpty() {
		return 0, ""
	}
	amount, err := parseWithDecimalMark(s.reader, c, func(text string, mark v1alpha1.DecimalMark) (value float64, err error) {
		value, unit, err = locale.ParseQuantity(text, mark)
		return value, err
	})
	if s.check(c, err) && amount < 0 {
		s.faults.Addf(c.place(), "the amount %q is negative", c.Text)
	}
	if rounded := planner.RoundAmount(amount); rounded != amount {
		s.warnings.addf(c.place(), "an amount was rounded to four decimals")
	}
	return planner.RoundAmount(amount), unit
}

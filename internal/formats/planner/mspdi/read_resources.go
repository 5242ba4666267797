package mspdi

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// resource is a row of the resource sheet. One that is only a cost has no planner.Resource.
type resource struct {
	*planner.Resource
	costPerUse float64
	accrual    accrual
	isBudget   bool
}

func (p *projectReader) readResources() map[string]resource {
	resources, byName := map[string]resource{}, map[string]*planner.Resource{}
	for row := range p.header.eachIn("Resources", "Resource") {
		uid, name := row.Word("UID"), cmp.Or(p.ownValue(row, resourceField), row.Text("Name"))
		if row.flag("IsNull", false) || uid == "0" && name == "" {
			continue
		}
		read := resource{costPerUse: row.money("CostPerUse"), isBudget: row.flag("IsBudget", false), accrual: row.accrual("AccrueAt")}
		p.warnOfAnnotations(row, planner.Name(name))
		kind := resourceType(row.code("Type", int(work), int(costOnly)))
		switch {
		case kind == costOnly || row.flag("IsCostResource", false) || read.isBudget:
		case p.sharedResources[name] != nil && name != "":
			read.Resource = p.sharedResources[name]
			p.Add("resources of the same name in several projects are taken to be one", planner.Name(name))
		default:
			read.Resource = &planner.Resource{
				ID: uid, Name: name, Material: kind == material, Units: readUnits(row), Rates: readRates(row),
				Calendar: p.calendars.Find(row.Word("CalendarUID"), nil),
			}
			p.Resources = append(p.Resources, read.Resource)
			byName[name] = read.Resource
			if kind == work && !row.flag("CanLevel", true) {
				p.Add("resources that Project does not level are leveled like any other", planner.Name(name))
			}
		}
		p.warnOfUnreadable(planner.Name(name))
		resources[uid] = read
	}
	maps.Copy(p.sharedResources, byName)
	return resources
}

// readUnits gives a resource no units outside its periods of availability.
func readUnits(row record) planner.Levels {
	type period struct {
		from, to time.Time
		units    float64
	}
	read := func(r record, units string) period {
		return period{r.optionalDate("AvailableFrom"), r.optionalDate("AvailableTo"), r.units(units)}
	}
	var periods []period
	for written := range row.eachIn("AvailabilityPeriods", "AvailabilityPeriod") {
		periods = append(periods, read(written, "AvailableUnits"))
	}
	if len(periods) == 0 {
		periods = []period{read(row, "MaxUnits")}
	}
	slices.SortStableFunc(periods, func(a, b period) int { return a.from.Compare(b.from) })
	levels := planner.Levels{{}}
	for i, p := range periods {
		levels = append(levels, planner.Level{From: p.from, Value: p.units})
		end := p.to.Add(time.Minute) // A period ends at 23:59, which it includes.
		if p.to.After(p.from) && p.to.Before(oldLastDate) && (i+1 == len(periods) || end.Before(periods[i+1].from)) {
			levels = append(levels, planner.Level{From: end})
		}
	}
	return levels
}

// readRates reads the first of a resource's five tables of rates.
func readRates(row record) planner.Levels {
	var rates planner.Levels
	for rate := range row.eachIn("Rates", "Rate") {
		if rate.Number("RateTable") == 0 {
			rates = append(rates, planner.Level{From: rate.Moment("RatesFrom"), Value: rate.lenient().Number("StandardRate")})
		}
	}
	if len(rates) == 0 {
		return planner.Levels{{Value: row.lenient().Number("StandardRate")}}
	}
	slices.SortStableFunc(rates, func(a, b planner.Level) int { return a.From.Compare(b.From) })
	return rates
}

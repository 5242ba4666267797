package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// longAgo is where a pass takes an activity that is left out to be. No lag reaches from there to period 0.
const longAgo = -4 * temporal.MaxPeriod

// adoptChoices begins a pass with a schedule's extra capacity and projects. It returns the part of a list that is to be placed.
func (d *Decoder) adoptChoices(dir *direction, list []scheduling.ActivityID, s *scheduling.Schedule) []scheduling.ActivityID {
	if s.Extra != nil {
		d.allowLeastExtra(s)
		if dir.supply.allow(s.Extra) {
			dir.profile.reload()
		}
	}
	if s.LeftOut == nil {
		return list
	}
	for _, p := range d.in.Optional {
		project := d.in.Projects[p]
		if !s.LeftOut[p] && !d.leftOut[project.First] {
			continue
		}
		for j := project.First; j < project.End; j++ {
			if d.leftOut[j] = s.LeftOut[p]; d.leftOut[j] {
				d.writeEnds(j, temporal.Interval{Start: longAgo, Finish: longAgo})
				d.proposals[j] = noProposal
			}
		}
	}
	return d.withoutLeftOut(append(d.included[:0], list...))
}

// withoutLeftOut removes the activities that are left out from some, in place.
func (d *Decoder) withoutLeftOut(activities []scheduling.ActivityID) []scheduling.ActivityID {
	return slices.DeleteFunc(activities, func(j scheduling.ActivityID) bool { return d.leftOut[j] })
}

// leastExtra is the extra capacity without which a mode fits nowhere.
type leastExtra struct {
	activity        scheduling.ActivityID
	mode            scheduling.ModeID
	resource, units int
}

func leastExtras(in *scheduling.Instance) (extras []leastExtra) {
	peaks := map[int]scheduling.Amount{}
	for _, r := range in.Hirable {
		peaks[r] = in.Resources[r].Regular.Since(in.StatusDate).Peak()
	}
	for j, activity := range in.Activities {
		for _, m := range activity.Modes {
			for _, need := range in.Modes[m].Holds {
				peak, hirable := peaks[need.Resource]
				if hirable && need.Amount > peak && in.Earliest.Finish[j] > in.StatusDate {
					units := min(scheduling.WholeUnits(need.Amount-peak), in.Resources[need.Resource].Extra.Units())
					extras = append(extras, leastExtra{scheduling.ActivityID(j), m, need.Resource, units})
				}
			}
		}
	}
	return extras
}

// allowLeastExtra raises a schedule's extra capacity to what each of its modes needs alone.
func (d *Decoder) allowLeastExtra(s *scheduling.Schedule) {
	for _, least := range d.leastExtras {
		if s.Mode[least.activity] == least.mode && d.in.Has(s, least.activity) {
			s.Extra[least.resource] = max(s.Extra[least.resource], least.units)
		}
	}
}

package schedulingmodel

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/sgs"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// These are the bytes of each part of a problem. They add up its forms in the manifest, the
// instance and the decoder's two directions, and leave room for the slack of appended slices.
const (
	projectBytes  = 400
	activityBytes = 800
	// modeBytes is mostly the manifest's map of needs, which has room for eight at least.
	modeBytes = 600
	needBytes = 150
	linkBytes = 200
	// stepBytes is for a step of a resource's capacity.
	stepBytes = 300
	// calendarEntryBytes is for a calendar in the manifest, and for each of its dates and spans.
	calendarEntryBytes = 100
	// textCopies counts the buffer in which the manifest is decoded, too.
	textCopies = 3
	// These are the scorer's. An event has its room for sorting, a cash flow is up to two events,
	// and a load is also a use of extra capacity.
	eventBytes    = 100
	cashFlowBytes = 20 + 2*eventBytes
	loadBytes     = 50
)

func (p instance) Footprint(int) model.Footprint {
	in := p.in
	bytes := projectBytes*len(in.Projects) + sgs.GridBytes(in) + in.WorkingTime.Bytes() + calendarBytes(p.spec.Calendars) + scorerBytes(in)
	for j, activity := range in.Activities {
		text := len(activity.Spec.Name) + len(activity.Spec.Title) + len(activity.Spec.Calendar)
		bytes += activityBytes + textCopies*text
		for _, arc := range in.Predecessors[j] {
			bytes += linkBytes + textCopies*len(in.Activities[arc.Other].Spec.Name)
		}
	}
	for _, mode := range in.Modes {
		bytes += modeBytes + textCopies*len(mode.Name) + needBytes*(len(mode.Holds)+len(mode.Consumes))
	}
	for _, resource := range in.Resources {
		bytes += stepBytes * len(resource.Capacity)
	}
	// A schedule has a mode, a start and a finish for each activity, and decisions have the first two.
	archived := model.SliceBytes(3*len(in.Activities), 4)
	if in.HasChoices() {
		archived += model.SliceBytes(len(in.Projects), 1) + model.SliceBytes(len(in.Resources), 8)
	}
	return model.Footprint{Problem: bytes, ArchivedPlan: archived, Decisions: model.SliceBytes(2*len(in.Activities), 8)}
}

// scorerBytes is what the cash flows and the loads of one schedule take. They grow with
// its pauses and its invoices, and not only with the number of activities.
func scorerBytes(in *scheduling.Instance) (bytes int) {
	if in.HasSimpleCashFlows() && len(in.Hirable) == 0 {
		return 0 // activityBytes covers them.
	}
	perLoad := loadBytes
	if in.HasPricedExtra() {
		perLoad += cashFlowBytes
	}
	for _, activity := range in.Activities {
		project, most := in.Projects[activity.Project], 0
		for _, m := range activity.Modes {
			mode := &in.Modes[m]
			stretches := 1
			if mode.Calendar != nil {
				stretches += mode.Calendar.CountStretches(mode.Earliest(temporal.Start, project.Spec.Release))
			}
			flows, loads := 2, 0
			if in.AccruesEvenly {
				flows = 2 * stretches
				if every := project.Billing.Every; every > 1 {
					flows += int(mode.Duration / every)
				}
			}
			for _, need := range mode.Holds {
				if in.Resources[need.Resource].Extra.Capacity > 0 {
					loads += 2 * stretches
				}
			}
			most = max(most, cashFlowBytes*flows+perLoad*loads+2*eventBytes*stretches)
		}
		bytes += most
	}
	return bytes
}

// calendarBytes is what calendars take in the manifest.
func calendarBytes(calendars []v1alpha1.NamedCalendar) (bytes int) {
	for _, c := range calendars {
		entries := 1 + len(c.Workdays) + len(c.WorkingTimes) + len(c.Holidays) + len(c.Closed)
		for _, day := range c.SpecialDays {
			entries += 1 + len(day.WorkingTimes)
		}
		if c.Cycle != nil {
			entries += len(c.Cycle.Open)
		}
		bytes += calendarEntryBytes*entries + textCopies*len(c.Name)
	}
	return bytes
}

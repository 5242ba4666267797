package scheduling

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// largeVariance is the share of the file's remaining time from which a later finish is explained.
const largeVariance = 0.05

const oneDay = 24 * time.Hour

// FinishVariance compares a plan's finish with that of the file that its problem was read from.
type FinishVariance struct {
	// Plan and File are the two finishes, as calendar.Span writes them.
	Plan, File string
	// Later is the calendar time by which the plan finishes after the file. It may be negative.
	Later time.Duration
	// IsLarge is true if the plan is so much later that it needs an explanation.
	IsLarge bool
	// Resource is the one that the driving path waits for longest, and Wait is for how long. They are
	// set if the variance is large, and waiting for resources makes up half of it or more.
	Resource string
	Wait     time.Duration
	// LeavesOut is true if the plan lacks some of the file's projects.
	LeavesOut bool
}

// FinishVarianceOf returns nil if the problem has no dates, its file no finish, or the plan no activity.
func FinishVarianceOf(spec *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (*FinishVariance, error) {
	if spec == nil || spec.Calendar == nil || spec.Import == nil || spec.Import.Finish == "" || len(plan) == 0 {
		return nil, nil //nolint:nilnil // Most problems come from no such file.
	}
	in, err := Compile(spec)
	if err != nil {
		return nil, err
	}
	s := in.ScheduleOf(plan)
	stored, hasTime, _ := calendar.Parse(string(spec.Import.Finish)) // Compile has validated it.
	fileFinish := in.Axis.FinishOn(stored)
	if hasTime {
		fileFinish = in.Axis.FinishAt(stored)
	}
	v := &FinishVariance{File: string(spec.Import.Finish), LeavesOut: len(plan) < len(in.Activities)}
	_, v.Plan = in.Axis.Span(0, s.Makespan)
	if s.Makespan == fileFinish || in.lastDate(s) == v.File {
		v.Plan = v.File
		return v, nil
	}
	planned, _, _ := calendar.Parse(v.Plan)
	if !hasTime || !in.Axis.HasTimesOfDay() {
		planned, stored = planned.Truncate(oneDay), stored.Truncate(oneDay)
	}
	v.Later = planned.Sub(stored)
	v.IsLarge = v.Later > 0 && float64(s.Makespan-fileFinish) >= largeVariance*float64(fileFinish-in.StatusDate)
	if v.IsLarge {
		v.explain(in, in.waitsOnDrivingPath(s))
	}
	return v, nil
}

func (v *FinishVariance) explain(in *Instance, waits []time.Duration) {
	var total time.Duration
	for _, wait := range waits {
		total += wait
	}
	if total >= v.Later/2 {
		v.Wait = slices.Max(waits)
		v.Resource = in.Resources[slices.Index(waits, v.Wait)].Name
	}
}

// Describe puts the variance into sentences, with its dates in a given form.
func (v *FinishVariance) Describe(format func(date string) string) string {
	plan := "The plan"
	if v.LeavesOut {
		plan = "Without the projects that it leaves out, the plan"
	}
	if v.Later == 0 {
		return fmt.Sprintf("%s finishes when the file does, on %s.", plan, format(v.File))
	}
	direction := "after"
	if v.Later < 0 {
		direction = "before"
	}
	text := fmt.Sprintf("%s finishes on %s, %s %s the file's own finish on %s.", plan, format(v.Plan), DescribeTime(v.Later.Abs()), direction, format(v.File))
	switch {
	case v.Resource != "":
		return fmt.Sprintf("%s The work that drives the finish waits longest for %q: %s.", text, v.Resource, DescribeTime(v.Wait))
	case v.IsLarge:
		return text + " Waiting for resources explains less than half of that."
	}
	return text
}

// DescribeTime gives a length of calendar time in whole days, hours or minutes.
func DescribeTime(length time.Duration) string {
	count, unit := length.Minutes(), "minute"
	if length >= oneDay {
		count, unit = float64(length)/float64(oneDay), "calendar day"
	} else if length >= time.Hour {
		count, unit = length.Hours(), "hour"
	}
	if count = math.Round(count); count != 1 {
		unit += "s"
	}
	return FormatNumber(count) + " " + unit
}

// lastDate returns the latest date that an activity shows. That of a milestone may be the day after the work.
func (in *Instance) lastDate(s *Schedule) (last string) {
	for _, j := range in.lastActivities(s) {
		_, date := temporal.Dates(in.Activities[j].Spec, in.Modes[s.Mode[j]].Calendar, s.Of(j), in.Axis.Span)
		last = max(last, date)
	}
	return last
}

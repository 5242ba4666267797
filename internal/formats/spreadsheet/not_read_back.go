package spreadsheet

import (
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// NotReadBack names the parts of a model that the readers cannot take from a spreadsheet. An
// export lists them in a setting, for which the readers refuse it: without them it would be
// solved as another problem.
func NotReadBack(model v1alpha1.Model) (parts []string) {
	schedule := model.Scheduling
	if schedule == nil {
		return nil
	}
	add := func(part string, isUsed bool) {
		if isUsed {
			parts = append(parts, part)
		}
	}
	someActivity := func(test func(v1alpha1.Activity) bool) bool {
		return slices.ContainsFunc(schedule.Projects, func(p v1alpha1.Project) bool { return slices.ContainsFunc(p.Activities, test) })
	}
	add("calendars", len(schedule.Calendars) > 0)
	add("maximum lags", someActivity(func(a v1alpha1.Activity) bool {
		return slices.ContainsFunc(a.Links, func(l v1alpha1.Link) bool { return l.MaxLag != nil })
	}))
	add("soft deadlines", someActivity(func(a v1alpha1.Activity) bool { return a.SoftDeadline != nil }))
	add("Finish milestones", someActivity(func(a v1alpha1.Activity) bool { return a.Milestone == v1alpha1.FinishMilestone }))
	add("status date", schedule.StatusDate > 0)
	if axis := schedule.Calendar; axis != nil {
		add("length of a period", axis.Unit == v1alpha1.Minute || ptr.Deref(axis.Step, 1) > 1)
		add("night shifts", slices.ContainsFunc(axis.WorkingTimes, isNightShift) ||
			slices.ContainsFunc(axis.SpecialDays, func(day v1alpha1.SpecialDay) bool { return slices.ContainsFunc(day.WorkingTimes, isNightShift) }))
	}
	return parts
}

func isNightShift(shift v1alpha1.WorkingTime) bool {
	begins, _ := calendar.ParseTimeOfDay(shift.From)
	ends, _ := calendar.ParseTimeOfDay(shift.To)
	return ends <= begins
}

// refuseIncompleteExport records a fault for an export that lists parts that are not read back.
func (r *reader) refuseIncompleteExport() {
	if c := r.setting(notReadBack); !c.isEmpty() {
		r.faults.Addf(c.place(), "part of this export's problem is not read back from a spreadsheet (%s); use the original problem, or clear this cell to plan without that part",
			strings.Join(locale.SplitList(c.Text), ", "))
	}
}

package xer

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

var linkTypes = map[string]v1alpha1.LinkType{
	"PR_FS": v1alpha1.FinishToStart, "PR_SS": v1alpha1.StartToStart,
	"PR_FF": v1alpha1.FinishToFinish, "PR_SF": v1alpha1.StartToFinish, "": v1alpha1.FinishToStart,
}

// lagCalendar says whose calendar a project's lags are counted on.
type lagCalendar int

const (
	predecessorCalendar lagCalendar = iota
	successorCalendar
	projectCalendar
	elapsedTime
)

var lagCalendars = map[string]lagCalendar{
	"": predecessorCalendar, "rcal_Predecessor": predecessorCalendar, "rcal_Successor": successorCalendar,
	"rcal_ProjDefault": projectCalendar, "rcal_Project": projectCalendar, "rcal_24Hour": elapsedTime,
}

func (r *reader) readLinks() {
	for _, row := range r.db.records("TASKPRED", "task_id", "pred_task_id") {
		from, to := r.activities[row.Word("pred_task_id")], r.activities[row.Word("task_id")]
		switch {
		case r.isInBaseline[row.Word("task_id")]:
		case to == nil:
			r.AddMinor("links to tasks that are not in the file are left out", planner.Name(row.Word("task_id")))
		case to.project.ignoresOtherProjects && (from == nil || from.project != to.project):
			r.Add("links from other projects are left out where a project is set to ignore them", &to.Activity)
		case from == nil:
			to.Links = append(to.Links, planner.Link{})
		default:
			r.readLink(row, from, to)
		}
	}
}

func (r *reader) readLink(row record, from, to *activity) {
	link := planner.Link{
		From: &from.Activity, Type: oneOf(row, "pred_type", linkTypes), Calendar: from.Calendar,
		Lag: row.Minutes("lag_hr_cnt", row.Number("lag_hr_cnt")*calendar.MinutesInHour),
	}
	switch on := to.project.lagCalendar; {
	case link.Lag == 0:
	case on == successorCalendar:
		link.Calendar = to.Calendar
	case on == projectCalendar:
		link.Calendar = r.calendar(to.project.calendarID, r.defaultCalendarID)
	case on == elapsedTime:
		link.Calendar = planner.TwentyFourHours
	}
	if link.Type == v1alpha1.StartToStart && to.project.lagsFromEarlyStart && from.Started && !from.Finished && !to.Started {
		// The lag has run from the actual start to the data date.
		link.RemainingLag = new(max(link.Lag-max(link.Calendar.Between(from.Start, from.project.StatusDate), 0), 0))
	}
	to.Links = append(to.Links, link)
}

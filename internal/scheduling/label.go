package scheduling

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// FormatNumber writes a value for a message as a user would, with no exponent.
func FormatNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// StartLabel names, in a message, the period in which something starts. It gives the date too, if there is one.
func (in *Instance) StartLabel(start Period) string { return startLabel(in.Axis, start) }

func startLabel(axis *calendar.Calendar, start Period) string {
	if axis == nil {
		return fmt.Sprint("period ", start)
	}
	date, _ := axis.Span(start, start+1)
	return fmt.Sprintf("period %d (%s)", start, date)
}

// FinishLabel is StartLabel for a finish, whose date is that of the period before it.
func (in *Instance) FinishLabel(finish Period) string {
	if in.Axis == nil {
		return fmt.Sprint("period ", finish)
	}
	_, date := in.Axis.Span(finish-1, finish)
	return fmt.Sprintf("period %d (%s)", finish, date)
}

// ResourcePlace returns where a resource stands in the manifest.
func ResourcePlace(r int) fault.Place { return root.Field("resources").Index(r) }

func projectPlace(p int) fault.Place { return root.Field("projects").Index(p) }

// Place returns where an activity stands in the manifest.
func (in *Instance) Place(j ActivityID) fault.Place {
	p := in.Activities[j].Project
	return projectPlace(p).Field("activities").Index(int(j - in.Projects[p].First))
}

// Label names an activity in a message, with its project if there are several.
func (in *Instance) Label(j ActivityID) string {
	activity := &in.Activities[j]
	if len(in.Projects) == 1 {
		return strconv.Quote(activity.Spec.Name)
	}
	return strconv.Quote(in.Projects[activity.Project].Spec.Name + "/" + activity.Spec.Name)
}

// Labels names some activities, leaving out the middle of a long list.
func (in *Instance) Labels(activities []ActivityID, separator string) string {
	const atEachEnd = 15
	var labels []string
	for i, j := range activities {
		if i < atEachEnd || i >= len(activities)-atEachEnd {
			labels = append(labels, in.Label(j))
		} else if i == atEachEnd {
			labels = append(labels, fmt.Sprintf("(%d more)", len(activities)-2*atEachEnd))
		}
	}
	return strings.Join(labels, separator)
}

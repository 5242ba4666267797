package scheduling

import (
	"crypto/sha256"
	"encoding/hex"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// wbs checks a project's work breakdown structure, and returns its codes.
func (v *validator) wbs(place fault.Place, elements []v1alpha1.WBSElement) fault.Names {
	codes := fault.Names{What: "WBS code", List: namesOf(elements, func(e *v1alpha1.WBSElement) string { return e.Code }), Index: map[string]int{}}
	for i, code := range codes.List {
		switch first, taken := codes.Index[code]; {
		case code == "":
			v.Addf(place.Index(i).Field("code"), "a code is required")
		case taken:
			v.Addf(place.Index(i).Field("code"), "%q is already the code of item %d; change one of them", code, first)
		default:
			codes.Index[code] = i
		}
	}
	for i, element := range elements {
		if element.Parent == "" {
			continue
		}
		place := place.Index(i).Field("parent")
		if parent, known := v.LookUp(place, element.Parent, codes); known && parent >= i {
			v.Addf(place, "%q does not come before %q; list each element after its parent", element.Parent, element.Code)
		}
	}
	return codes
}

// tracking checks an activity's place in the WBS, its approved baseline and its progress.
func (v *validator) tracking(place fault.Place, activity *v1alpha1.Activity, codes fault.Names) {
	if activity.WBS != "" {
		v.LookUp(place.Field("wbs"), activity.WBS, codes)
	}
	v.dateTime(place, "approvedBaseline.start", activity.ApprovedBaseline.Start)
	v.dateTime(place, "approvedBaseline.finish", activity.ApprovedBaseline.Finish)
	if progress := activity.Progress; progress != nil {
		v.dateTime(place, "progress.actualStart", progress.ActualStart)
		v.dateTime(place, "progress.actualFinish", progress.ActualFinish)
		fault.Within(&v.Invalid, place.Field("progress.percentComplete"), progress.PercentComplete, 0, 100)
		v.length(place.Field("progress.remainingDuration"), progress.RemainingDuration)
	}
}

func (v *validator) stated(place fault.Place, change v1alpha1.CapacityChange) {
	if change.Stated == nil {
		return
	}
	v.amount(place, *change.Stated)
	if *change.Stated > change.Capacity {
		v.Addf(place, "%s is above the change's capacity of %s; remove stated, or raise the capacity", FormatNumber(*change.Stated), FormatNumber(change.Capacity))
	}
}

func (v *validator) importRecord(place fault.Place, record *v1alpha1.Import) {
	if record == nil {
		return
	}
	v.dateTime(place, "finish", record.Finish)
	if digest, err := hex.DecodeString(record.SHA256); record.SHA256 != "" && (err != nil || len(digest) != sha256.Size) {
		v.Addf(place.Field("sha256"), "%q is not a digest of %d hexadecimal digits", record.SHA256, hex.EncodedLen(sha256.Size))
	}
	for i, note := range record.Notes {
		if note.Message == "" {
			v.Addf(place.Field("notes").Index(i).Field("message"), "a message is required")
		}
	}
}

func (v *validator) dateTime(place fault.Place, field string, text v1alpha1.DateTime) {
	if text == "" {
		return
	}
	if _, _, err := calendar.Parse(string(text)); err != nil {
		v.Addf(place.Field(field), "%v", err)
	}
}

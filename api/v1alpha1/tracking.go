package v1alpha1

// WBSElement is a part of a project's work breakdown structure, such as a summary task. It binds nothing.
type WBSElement struct {
	// Code is any text, unique in its project.
	Code string `json:"code"`

	// Title describes the element to people.
	// +optional
	Title string `json:"title,omitempty"`

	// Parent is the code of an earlier element, which holds this one.
	// +optional
	Parent string `json:"parent,omitempty"`
}

// ActivityProgress is what has been reported of an activity that has started. It binds nothing
// by itself: the activity's pin and duration do, and a re-plan sets those from it.
type ActivityProgress struct {
	// ActualStart is when the activity started.
	// +optional
	ActualStart DateTime `json:"actualStart,omitempty"`

	// ActualFinish is when the activity finished.
	// +optional
	ActualFinish DateTime `json:"actualFinish,omitempty"`

	// PercentComplete is the share of the activity that is done, from 0 to 100.
	// +optional
	PercentComplete float64 `json:"percentComplete,omitempty"`

	// RemainingDuration is the number of periods that the activity has yet to work, from the
	// status date on. It is 0 for one that has finished.
	// +optional
	RemainingDuration *int32 `json:"remainingDuration,omitempty"`
}

// Baseline holds the dates that were approved for an activity. It binds nothing, and no re-plan changes it.
type Baseline struct {
	// Start is the approved start.
	// +optional
	Start DateTime `json:"start,omitempty"`

	// Finish is the approved finish.
	// +optional
	Finish DateTime `json:"finish,omitempty"`
}

// DateTime is a local date and time, written as 2027-01-04 08:00, or a day, written as 2027-01-04.
// A finish that is a day includes that day.
type DateTime string

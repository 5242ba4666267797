package v1alpha1

// Scheduling is a set of projects that share resources. Time is whole periods,
// counted from 0.
type Scheduling struct {
	// Horizon is the period by which every activity must finish. The default is the latest period
	// that any field names, plus every activity's longest duration, every positive lag and every
	// negative maximum lag. With calendars it also allows for the longest waits and pauses.
	// +optional
	Horizon *int32 `json:"horizon,omitempty"`

	// DiscountRate is the rate for one period. A cash flow in period t is worth its amount
	// times (1 + discountRate)^-t.
	// +optional
	DiscountRate float64 `json:"discountRate,omitempty"`

	// Accrual is Finish, the default, if an activity's costs and revenue arise at its finish. With
	// Even they arise in equal parts at the end of each period in which it works.
	// +optional
	Accrual Accrual `json:"accrual,omitempty"`
	// Calendar is the time axis: it says which dates the periods stand for.
	// +optional
	Calendar *Calendar `json:"calendar,omitempty"`

	// Calendars say in which periods activities and resources work, and lags count.
	// +optional
	Calendars []NamedCalendar `json:"calendars,omitempty"`

	// StatusDate is the first period that is not yet history. Only pinned activities start
	// before it, and their load before it may exceed a capacity.
	// +optional
	StatusDate int32 `json:"statusDate,omitempty"`

	// Resources are what activities need. All projects share them.
	// +optional
	Resources []Resource `json:"resources,omitempty"`

	// Projects hold the activities.
	// +kubebuilder:validation:MinItems=1
	Projects []Project `json:"projects"`

	// Import records the file that the model was read from, and what its reader changed.
	// +optional
	Import *Import `json:"import,omitempty"`
}

// ResourceKind says whether a resource comes back after use.
// +kubebuilder:validation:Enum=Renewable;NonRenewable
type ResourceKind string

// The kinds of resource.
const (
	Renewable    ResourceKind = "Renewable"
	NonRenewable ResourceKind = "NonRenewable"
)

// Resource is something that activities need, such as a crew or a material.
type Resource struct {
	// Name is any text, unique among resources.
	Name string `json:"name"`

	// Kind is Renewable or NonRenewable. A renewable resource, which is the default, has its
	// capacity in every period. A non-renewable resource has one capacity for the whole plan.
	// +optional
	Kind ResourceKind `json:"kind,omitempty"`

	// Capacity is the amount that is available, with up to four decimals.
	Capacity float64 `json:"capacity"`

	// UnitCost is the cost of using one unit. It is paid for each period of use if the
	// resource is renewable, and otherwise once.
	// +optional
	UnitCost float64 `json:"unitCost,omitempty"`

	// Changes are spans in which a renewable resource has another capacity. They
	// may not overlap.
	// +optional
	Changes []CapacityChange `json:"changes,omitempty"`

	// Calendar names the calendar of a renewable resource. An activity that needs the
	// resource works only in its open periods.
	// +optional
	Calendar string `json:"calendar,omitempty"`

	// HeldWhilePaused is true if an activity keeps this renewable resource, and pays for it,
	// while it pauses.
	// +optional
	HeldWhilePaused bool `json:"heldWhilePaused,omitempty"`
	// Extra is capacity that a plan may hire beyond that of a renewable resource.
	// +optional
	Extra *ExtraCapacity `json:"extra,omitempty"`
}

// CapacityChange gives a resource another capacity for a span of periods.
type CapacityChange struct {
	// From is the first period of the change.
	From int32 `json:"from"`

	// To is the first period after the change. Without it, the change is permanent.
	// +optional
	To *int32 `json:"to,omitempty"`

	// Capacity is the amount that is available during the change.
	Capacity float64 `json:"capacity"`

	// Stated is the amount that is really available, if the change only makes room for work that
	// is done or pinned. It binds nothing: a report shows load above it as an overload.
	// +optional
	Stated *float64 `json:"stated,omitempty"`
}

// Project is a network of activities with its own dates and cash flows.
type Project struct {
	// Name is any text, unique among projects.
	Name string `json:"name"`

	// Optional is true if a plan may leave the whole project out. A project in the plan brings
	// along each project that it has a link from.
	// +optional
	Optional bool `json:"optional,omitempty"`
	// Release is the first period in which the project's activities may start.
	// +optional
	Release int32 `json:"release,omitempty"`

	// Due is the period after which the project is tardy. It may be missed, or be negative.
	// +optional
	Due *int32 `json:"due,omitempty"`

	// Weight multiplies the project's tardiness. The default is 1.
	// +optional
	Weight *float64 `json:"weight,omitempty"`

	// Deadline is the period by which the project must finish.
	// +optional
	Deadline *int32 `json:"deadline,omitempty"`

	// Investment is paid when the project starts.
	// +optional
	Investment float64 `json:"investment,omitempty"`

	// Payment is received when the project finishes.
	// +optional
	Payment float64 `json:"payment,omitempty"`

	// Overhead is paid at the end of each period from the project's start to its finish.
	// +optional
	Overhead float64 `json:"overhead,omitempty"`
	// Penalty is paid at the project's finish for each period by which that is after due.
	// +optional
	Penalty float64 `json:"penalty,omitempty"`
	// Bonus is received at the project's finish for each period by which that is before due.
	// +optional
	Bonus float64 `json:"bonus,omitempty"`
	// Billing says when the revenue of the activities is received. By default that is when it arises.
	// +optional
	Billing *Billing `json:"billing,omitempty"`
	// WBS is the project's work breakdown structure.
	// +optional
	WBS []WBSElement `json:"wbs,omitempty"`

	// Activities are the project's work.
	// +kubebuilder:validation:MinItems=1
	Activities []Activity `json:"activities"`
}

// Activity is a piece of work, which pauses only where a calendar is closed. It has either a
// duration, with optional needs and cost, or modes.
type Activity struct {
	// Name is any text, unique in its project.
	Name string `json:"name"`

	// Title describes the activity to people.
	// +optional
	Title string `json:"title,omitempty"`

	// ID is the id that planners know the activity by, if that is not its name. It binds nothing.
	// +optional
	ID string `json:"id,omitempty"`

	// WBS is the code of the element of the project's work breakdown structure that holds the activity.
	// +optional
	WBS string `json:"wbs,omitempty"`

	// Duration is the number of periods in which an activity without modes works.
	// +optional
	Duration *int32 `json:"duration,omitempty"`

	// Needs holds the amount of each resource that an activity without modes uses.
	// +optional
	Needs map[string]float64 `json:"needs,omitempty"`

	// Cost is what an activity without modes costs, in addition to its resources. Accrual says when.
	// +optional
	Cost float64 `json:"cost,omitempty"`

	// Modes are the alternative ways to do the activity. A plan picks one of them.
	// +optional
	Modes []Mode `json:"modes,omitempty"`

	// Calendar names the calendar in whose open periods the activity works.
	// +optional
	Calendar string `json:"calendar,omitempty"`

	// IgnoreResourceCalendars is true if the activity also works when the calendar of a
	// resource that it needs is closed.
	// +optional
	IgnoreResourceCalendars bool `json:"ignoreResourceCalendars,omitempty"`

	// Continuous is true if the activity may not pause.
	// +optional
	Continuous bool `json:"continuous,omitempty"`

	// Milestone is Start or Finish, for an activity of no duration. A Start milestone lies at
	// the start of an open period, and any other at its start or its end. A Finish milestone is
	// dated by the period that it closes.
	// +optional
	Milestone MilestoneKind `json:"milestone,omitempty"`

	// After names activities of this project that must finish before this one starts.
	// +optional
	After []string `json:"after,omitempty"`

	// Links tie this activity to its predecessors, in any project, each with a type and a lag.
	// +optional
	Links []Link `json:"links,omitempty"`

	// Revenue is what the activity earns. Accrual and its project's billing say when.
	// +optional
	Revenue float64 `json:"revenue,omitempty"`

	// NotBefore is the first period in which the activity may start.
	// +optional
	NotBefore int32 `json:"notBefore,omitempty"`

	// Deadline is the period by which the activity must finish.
	// +optional
	Deadline *int32 `json:"deadline,omitempty"`

	// SoftDeadline is the period by which the activity should finish. Unless lateness is an
	// objective, plans miss soft deadlines by as little as they can before any objective counts.
	// +optional
	SoftDeadline *int32 `json:"softDeadline,omitempty"`

	// Weight multiplies the periods by which the activity misses its soft deadline. The default is 1.
	// +optional
	Weight *float64 `json:"weight,omitempty"`

	// Pinned fixes the activity's start, its mode, or both.
	// +optional
	Pinned Pin `json:"pinned,omitzero"`

	// BaselineStart is the start that the objective startDeviation measures from.
	// +optional
	BaselineStart *int32 `json:"baselineStart,omitempty"`

	// BaselineMode is the mode that the activity had in the baseline. It is no constraint,
	// but a search for startDeviation begins with it.
	// +optional
	BaselineMode string `json:"baselineMode,omitempty"`

	// ApprovedBaseline holds the dates that progress is measured against.
	// +optional
	ApprovedBaseline Baseline `json:"approvedBaseline,omitzero"`

	// Progress is what has been reported of the activity, once it has started.
	// +optional
	Progress *ActivityProgress `json:"progress,omitempty"`
}

// MilestoneKind says whether a milestone marks the start or the finish of some work.
// +kubebuilder:validation:Enum=Start;Finish
type MilestoneKind string

// The kinds of milestone.
const (
	StartMilestone  MilestoneKind = "Start"
	FinishMilestone MilestoneKind = "Finish"
)

// Mode is one way to do an activity.
type Mode struct {
	// Name is any text, unique in its activity.
	Name string `json:"name"`

	// Duration is the number of periods in which the activity works.
	Duration int32 `json:"duration"`

	// Needs holds the amount of each resource that the mode uses, with up to four
	// decimals. A renewable resource is held in every period in which the activity works.
	// +optional
	Needs map[string]float64 `json:"needs,omitempty"`

	// Cost is what the mode costs, in addition to its resources. Accrual says when.
	// +optional
	Cost float64 `json:"cost,omitempty"`

	// Calendar names a calendar that takes the place of the activity's.
	// +optional
	Calendar string `json:"calendar,omitempty"`
}

// LinkType says which end of the predecessor holds back which end of the successor.
// +kubebuilder:validation:Enum=FinishToStart;StartToStart;FinishToFinish;StartToFinish
type LinkType string

// The types of link.
const (
	FinishToStart  LinkType = "FinishToStart"
	StartToStart   LinkType = "StartToStart"
	FinishToFinish LinkType = "FinishToFinish"
	StartToFinish  LinkType = "StartToFinish"
)

// Link makes an activity wait for a predecessor. Links may not form a cycle.
type Link struct {
	// Project is the name of the predecessor's project. The default is this activity's project.
	// +optional
	Project string `json:"project,omitempty"`

	// Activity is the name of the predecessor.
	Activity string `json:"activity"`

	// Type is FinishToStart (the default), StartToStart, FinishToFinish or StartToFinish.
	// +optional
	Type LinkType `json:"type,omitempty"`

	// Lag is the least number of periods between the two linked ends. It may be negative.
	// +optional
	Lag int32 `json:"lag,omitempty"`

	// MaxLag is the greatest number of periods between the two linked ends. It is at least lag.
	// +optional
	MaxLag *int32 `json:"maxLag,omitempty"`

	// Calendar names the calendar whose open periods the lags count. By default they count every period.
	// +optional
	Calendar string `json:"calendar,omitempty"`
}

// Pin fixes decisions that the solver would otherwise take.
type Pin struct {
	// Start is the period in which the activity starts.
	// +optional
	Start *int32 `json:"start,omitempty"`

	// Mode is the name of the mode in which the activity runs.
	// +optional
	Mode string `json:"mode,omitempty"`
}

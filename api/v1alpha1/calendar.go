package v1alpha1

// Calendar is the time axis: it says which dates the periods stand for. It holds all the time
// in which anybody works or anything cures.
type Calendar struct {
	// Start is the date of period 0.
	Start Date `json:"start"`

	// Unit is the length of a period: Minute, Hour, Day (the default) or Week.
	// +optional
	Unit TimeUnit `json:"unit,omitempty"`

	// Step is the number of minutes or hours in a period, if the unit is Minute or Hour. The default is 1.
	// +optional
	Step *int32 `json:"step,omitempty"`

	// Workdays are the days of the week on which work is done. The default is
	// Monday to Friday.
	// +optional
	Workdays []Weekday `json:"workdays,omitempty"`

	// WorkingTimes are the spans of a workday in which work is done, in order. They are
	// required if the unit is Minute or Hour.
	// +optional
	WorkingTimes []WorkingTime `json:"workingTimes,omitempty"`

	// Holidays are dates on which no work is done.
	// +optional
	Holidays []Date `json:"holidays,omitempty"`

	// SpecialDays are days that are worked although they are not workdays, or that have
	// working times of their own.
	// +optional
	SpecialDays []SpecialDay `json:"specialDays,omitempty"`
}

// NamedCalendar says which periods of the time axis are open for work. It may give dates,
// periods or both, and a period is open only if all that it gives agree. Dates need an axis
// in days or less, and inherit nothing from it.
type NamedCalendar struct {
	// Name is any text, unique among calendars.
	Name string `json:"name"`

	// Workdays are the days of the week on which work is done. In a calendar that gives
	// working times, holidays or special days, the default is Monday to Friday. An empty list
	// leaves only the special days.
	// +optional
	Workdays []Weekday `json:"workdays,omitzero"`

	// WorkingTimes are the spans of a workday in which work is done, in order. The default is
	// 00:00 to 24:00. A period is open if its first minute is worked or, on an axis of days, if
	// any span begins on its day.
	// +optional
	WorkingTimes []WorkingTime `json:"workingTimes,omitzero"`

	// Holidays are dates on which no work begins.
	// +optional
	Holidays []Date `json:"holidays,omitzero"`

	// SpecialDays are days that are worked although they are not workdays, or that have
	// working times of their own.
	// +optional
	SpecialDays []SpecialDay `json:"specialDays,omitzero"`

	// Cycle is a pattern of open periods that repeats from period 0 on, such as a rota.
	// +optional
	Cycle *Cycle `json:"cycle,omitempty"`

	// Closed are spans of periods in which no work is done.
	// +optional
	Closed []PeriodSpan `json:"closed,omitempty"`
}

// HasDates reports whether the calendar gives days or times, and not only periods.
func (c *NamedCalendar) HasDates() bool {
	return c.Workdays != nil || c.WorkingTimes != nil || c.Holidays != nil || c.SpecialDays != nil
}

// Cycle is a pattern of open periods that repeats.
type Cycle struct {
	// Length is the number of periods after which the pattern repeats.
	Length int32 `json:"length"`

	// Open are the spans of open periods, counted from the cycle's beginning.
	Open []PeriodSpan `json:"open"`
}

// PeriodSpan is some periods in a row.
type PeriodSpan struct {
	// From is the first period of the span.
	From int32 `json:"from"`

	// To is the first period after the span.
	To int32 `json:"to"`
}

// SpecialDay is one date, or one day of every week, whose working times differ from the
// calendar's. A holiday overrides a special date, and a special date overrides a special weekday.
type SpecialDay struct {
	// Date is the date of a special day that occurs once.
	// +optional
	Date Date `json:"date,omitempty"`

	// Weekday is the day of the week of a special day that occurs every week.
	// +optional
	Weekday Weekday `json:"weekday,omitempty"`

	// WorkingTimes are the day's spans of work, in order. The default is the calendar's working times.
	// +optional
	WorkingTimes []WorkingTime `json:"workingTimes,omitempty"`
}

// Date is a day, written as 2027-01-04.
type Date string

// TimeUnit is the length of a period.
// +kubebuilder:validation:Enum=Minute;Hour;Day;Week
type TimeUnit string

// The lengths of a period.
const (
	Minute TimeUnit = "Minute"
	Hour   TimeUnit = "Hour"
	Day    TimeUnit = "Day"
	Week   TimeUnit = "Week"
)

// Weekday is a day of the week.
// +kubebuilder:validation:Enum=Mon;Tue;Wed;Thu;Fri;Sat;Sun
type Weekday string

// WorkingTime is a span of a workday.
type WorkingTime struct {
	// From is the time at which work begins, such as "08:00".
	From string `json:"from"`

	// To is the time at which work ends, up to "24:00". If it is not after from, the work
	// runs past midnight, and belongs to the day on which it begins.
	To string `json:"to"`
}

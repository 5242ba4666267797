package v1alpha1

// ReadOptions say how to read what a planner's file leaves open. Each is also a flag.
type ReadOptions struct {
	// Encoding names the code page of a text file that is not in Unicode, such as
	// windows-1250 or shift_jis.
	// +optional
	// +kubebuilder:validation:MaxLength=40
	Encoding string `json:"encoding,omitempty"`

	// Decimal is the decimal mark, Point or Comma. A spreadsheet needs it if a number such
	// as 1,234 could be read either way.
	// +optional
	Decimal DecimalMark `json:"decimal,omitempty"`

	// DateOrder is DMY, MDY or YMD. A spreadsheet needs it if a date such as 01/02/27
	// could be read in several ways.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`

	// Sheet names the sheet with the activities or projects, in a workbook that has several sheets.
	// +optional
	// +kubebuilder:validation:MaxLength=255
	Sheet string `json:"sheet,omitempty"`

	// StartDate is the date of period 0. It replaces the start date in the file.
	// +optional
	StartDate Date `json:"startDate,omitempty"`

	// TimeUnit is the length of a period. By default it is chosen to suit the file's durations.
	// +optional
	TimeUnit TimeUnit `json:"timeUnit,omitempty"`

	// Projects names the projects of the file that are planned. By default all are.
	// +optional
	Projects *ProjectNames `json:"projects,omitempty"`

	// Columns gives fields of a spreadsheet, such as Duration, the titles that their columns have in the file.
	// +optional
	Columns *ColumnTitles `json:"columns,omitempty"`

	// Extra gives renewable resources extra capacity, in a scheduling file of any format.
	// +optional
	Extra *ExtraOptions `json:"extra,omitempty"`
}

// ExtraOptions lists extra capacities. ReadOptions points to them, so that it stays comparable.
type ExtraOptions []ExtraOption

// ExtraOption sets the extra capacity of one resource, or of all. Prices that the file gives stay.
type ExtraOption struct {
	// Resource names the resource. Without it, the entry is for every renewable resource that
	// some activity needs and no entry names.
	// +optional
	Resource string `json:"resource,omitempty"`

	// Capacity is the most that a plan may hire, with up to four decimals.
	// +optional
	Capacity float64 `json:"capacity,omitempty"`

	// Percent gives that as a share of the resource's own capacity instead, rounded up to whole units.
	// +optional
	Percent float64 `json:"percent,omitempty"`
}

// ProjectNames are the names of some projects. ReadOptions points to them, so that it stays comparable.
type ProjectNames []string

// ColumnTitles holds a title for each of some fields. ReadOptions points to them, so that it stays comparable.
type ColumnTitles map[string]string

// DecimalMark is what stands between a number's whole part and its fraction.
// +kubebuilder:validation:Enum=Point;Comma
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint DecimalMark = "Point"
	DecimalComma DecimalMark = "Comma"
)

// DateOrder is the order of the day, the month and the year in a date.
// +kubebuilder:validation:Enum=DMY;MDY;YMD
type DateOrder string

// The orders of a date.
const (
	DayFirst   DateOrder = "DMY"
	MonthFirst DateOrder = "MDY"
	YearFirst  DateOrder = "YMD"
)

package mspdi

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
)

// These are the elements that Write uses. Project skips one that is out of order, so
// the fields stand in the order in which it writes them.

type xmlProject struct {
	XMLName           xml.Name `xml:"http://schemas.microsoft.com/project Project"`
	SaveVersion       int
	Name              string
	Title             string
	ScheduleFromStart xmlFlag
	StartDate         xmlDateTime
	FinishDate        xmlDateTime
	CalendarUID       int
	DefaultStartTime  xmlTimeOfDay
	DefaultFinishTime xmlTimeOfDay
	MinutesPerDay     int64
	MinutesPerWeek    int64
	DurationFormat    timeFormat
	HonorConstraints  xmlFlag
	StatusDate        *xmlDateTime
	NewTasksAreManual xmlFlag
	CustomFields      []xmlCustomField `xml:"ExtendedAttributes>ExtendedAttribute"`
	Calendars         []xmlCalendar    `xml:"Calendars>Calendar"`
	Tasks             []xmlTask        `xml:"Tasks>Task"`
	Resources         []xmlResource    `xml:"Resources>Resource"`
	Assignments       []xmlAssignment  `xml:"Assignments>Assignment"`
}

type xmlCustomField struct {
	FieldID   int
	FieldName string `xml:",omitempty"`
	Alias     string `xml:",omitempty"`
	Value     string `xml:",omitempty"`
}

type xmlCalendar struct {
	UID             int
	Name            string
	IsBaseCalendar  xmlFlag
	BaseCalendarUID int
	WeekDays        *xmlList[xmlWeekDay]
	Exceptions      *xmlList[xmlException]
}

type xmlWeekDay struct {
	XMLName      xml.Name `xml:"WeekDay"`
	DayType      int
	DayWorking   xmlFlag
	WorkingTimes *xmlList[xmlWorkingTime]
}

type xmlException struct {
	XMLName              xml.Name `xml:"Exception"`
	EnteredByOccurrences xmlFlag
	TimePeriod           struct{ FromDate, ToDate xmlDateTime }
	Occurrences          int
	Type                 recurrenceKind
	DayWorking           xmlFlag
	WorkingTimes         *xmlList[xmlWorkingTime]
}

type xmlWorkingTime struct {
	XMLName          xml.Name `xml:"WorkingTime"`
	FromTime, ToTime xmlTimeOfDay
}

type xmlTask struct {
	UID                    int
	ID                     int
	Name                   string
	Active                 xmlFlag
	Manual                 xmlFlag
	Type                   int
	WBS                    string `xml:",omitempty"`
	OutlineLevel           int
	Start                  xmlDateTime
	Finish                 xmlDateTime
	Duration               xmlHours
	DurationFormat         timeFormat
	Work                   xmlHours
	Stop, Resume           *xmlDateTime
	EffortDriven           xmlFlag
	Estimated              xmlFlag
	Milestone              xmlFlag
	Summary                xmlFlag
	FixedCost              xmlNumber
	FixedCostAccrual       accrual
	PercentComplete        int `xml:",omitempty"`
	ActualStart            *xmlDateTime
	ActualFinish           *xmlDateTime
	ActualDuration         xmlHours `xml:",omitempty"`
	ActualWork             xmlHours `xml:",omitempty"`
	RemainingDuration      xmlHours
	RemainingWork          xmlHours
	ConstraintType         constraintType
	CalendarUID            int
	ConstraintDate         *xmlDateTime
	Deadline               *xmlDateTime
	IgnoreResourceCalendar xmlFlag   `xml:",omitempty"`
	Links                  []xmlLink `xml:"PredecessorLink"`
	CustomFields           xmlFields `xml:"ExtendedAttribute"`
	Baseline               *xmlBaseline
}

type xmlLink struct {
	PredecessorUID int
	Type           int
	LinkLag        int64
	LagFormat      timeFormat
}

type xmlBaseline struct {
	Number        int
	Start, Finish *xmlDateTime
}

type xmlResource struct {
	UID                 int
	ID                  int
	Name                string
	Type                resourceType
	MaxUnits            *xmlNumber
	AccrueAt            accrual
	StandardRate        xmlNumber
	CalendarUID         int       `xml:",omitempty"`
	CustomFields        xmlFields `xml:"ExtendedAttribute"`
	AvailabilityPeriods *xmlList[xmlAvailability]
}

type xmlAvailability struct {
	XMLName                    xml.Name `xml:"AvailabilityPeriod"`
	AvailableFrom, AvailableTo xmlDateTime
	AvailableUnits             xmlNumber
}

type xmlAssignment struct {
	UID               int
	TaskUID           int
	ResourceUID       int
	ActualFinish      *xmlDateTime
	ActualStart       *xmlDateTime
	ActualWork        xmlHours `xml:",omitempty"`
	Cost              xmlNumber
	Finish            xmlDateTime
	HasFixedRateUnits xmlFlag
	RegularWork       xmlHours
	RemainingWork     xmlHours
	Start             xmlDateTime
	Stop, Resume      *xmlDateTime
	Units             xmlNumber
	Work              xmlHours
}

// xmlList is an element around items that name themselves. The schema allows no empty one.
type xmlList[Item any] struct{ Items []Item }

func listOf[Item any](items []Item) *xmlList[Item] {
	if len(items) == 0 {
		return nil
	}
	return &xmlList[Item]{items}
}

type xmlFlag bool

func (f xmlFlag) MarshalText() ([]byte, error) {
	if f {
		return []byte("1"), nil
	}
	return []byte("0"), nil
}

type xmlDateTime time.Time

func optionalDateTime(moment time.Time) *xmlDateTime {
	if moment.IsZero() {
		return nil
	}
	return new(xmlDateTime(moment))
}

func (m xmlDateTime) MarshalText() ([]byte, error) {
	return time.Time(m).AppendFormat(nil, dateTimeLayout), nil
}

// xmlTimeOfDay is minutes from midnight. The end of a day is written as 00:00.
type xmlTimeOfDay int

func (c xmlTimeOfDay) MarshalText() ([]byte, error) {
	return []byte(calendar.FormatTimeOfDay(int(c)%calendar.MinutesInDay) + ":00"), nil
}

// xmlNumber is written without an exponent, which the schema's decimals do not allow.
type xmlNumber float64

func (n xmlNumber) MarshalText() ([]byte, error) {
	const decimals = 1e6
	return strconv.AppendFloat(nil, math.Round(float64(n)*decimals)/decimals, 'f', -1, 64), nil
}

type xmlHours float64

func hoursOf(minutes int64) xmlHours { return xmlHours(minutes) / calendar.MinutesInHour }

// MarshalText keeps hundredths of a second, since a material's quantity is written as hours.
func (h xmlHours) MarshalText() ([]byte, error) {
	const inSecond, inMinute, inHour = 100, 60 * 100, 60 * 60 * 100
	n := int64(math.Round(float64(h) * inHour))
	return fmt.Appendf(nil, "PT%dH%dM%vS", n/inHour, n%inHour/inMinute, float64(n%inMinute)/inSecond), nil
}

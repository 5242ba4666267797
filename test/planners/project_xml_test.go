package planners

import (
	"encoding/xml"
	"fmt"
	"testing"
	"time"
)

type xmlMoment struct{ time.Time }

func (m *xmlMoment) UnmarshalText(text []byte) (err error) {
	m.Time, err = time.Parse("2006-01-02T15:04:05", string(text))
	return err
}

func (m *xmlMoment) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	var text string
	if err := d.DecodeElement(&text, &start); err != nil || text == "" {
		return err
	}
	return m.UnmarshalText([]byte(text))
}

type xmlDay struct {
	DayType    int
	DayWorking bool
	From       xmlMoment                           `xml:"TimePeriod>FromDate"`
	To         xmlMoment                           `xml:"TimePeriod>ToDate"`
	Times      []struct{ FromTime, ToTime string } `xml:"WorkingTimes>WorkingTime"`
}

type xmlProject struct {
	CalendarUID string
	Calendars   []struct {
		UID, BaseCalendarUID string
		Days                 []xmlDay `xml:"WeekDays>WeekDay"`
	} `xml:"Calendars>Calendar"`
	Tasks []struct {
		UID, Name, Duration, CalendarUID        string
		IsNull, Summary, IgnoreResourceCalendar bool
		DurationFormat                          int
		Start, Finish, ActualStart              xmlMoment
		Links                                   []struct {
			PredecessorUID           string
			Type, LinkLag, LagFormat int
		} `xml:"PredecessorLink"`
	} `xml:"Tasks>Task"`
	Resources []struct {
		UID, Name, CalendarUID string
		Type                   int
		MaxUnits               float64
		Periods                []struct {
			AvailableFrom, AvailableTo xmlMoment
			AvailableUnits             float64
		} `xml:"AvailabilityPeriods>AvailabilityPeriod"`
	} `xml:"Resources>Resource"`
	Assignments []struct {
		TaskUID, ResourceUID string
		Units                float64
	} `xml:"Assignments>Assignment"`
}

// isElapsed is true of the even formats, from elapsed minutes to elapsed months, also if they are estimates.
func isElapsed(format int) bool { return format%2 == 0 && format%32 >= 4 && format%32 <= 12 }

// calendars reads exceptions as the days of type 0 in which Project spells them out.
func (p xmlProject) calendars() map[string]*calendar {
	calendars := map[string]*calendar{}
	for _, written := range p.Calendars {
		c := newCalendar()
		for _, day := range written.Days {
			var work spans
			for _, times := range day.Times {
				work = append(work, span(times.FromTime, times.ToTime))
			}
			if day.DayWorking && work == nil {
				work = spans{span("8:00", "12:00"), span("13:00", "17:00")}
			}
			if day.DayType > 0 {
				c.week[time.Weekday(day.DayType-1)] = work
			}
			for date := day.From.Time; day.DayType == 0 && !date.After(day.To.Time); date = date.AddDate(0, 0, 1) {
				c.days[date.Format(time.DateOnly)] = work
			}
		}
		calendars[written.UID] = c
	}
	for _, written := range p.Calendars {
		calendars[written.UID].base = calendars[written.BaseCalendarUID]
	}
	return calendars
}

func readProjectXML(t *testing.T, data []byte) (s schedule) {
	var p xmlProject
	if err := xml.Unmarshal(data, &p); err != nil {
		t.Fatal(err)
	}
	calendars, resources, resourceCalendars := p.calendars(), map[string]*resource{}, map[string]*calendar{}
	for _, r := range p.Resources {
		if r.Type != 1 || r.UID == "0" {
			continue
		}
		resourceCalendars[r.UID] = calendars[r.CalendarUID]
		resources[r.UID] = &resource{name: r.Name, unitsAt: func(moment time.Time) float64 {
			for _, period := range r.Periods {
				if !moment.Before(period.AvailableFrom.Time) && !moment.After(period.AvailableTo.Time) {
					return period.AvailableUnits
				}
			}
			if len(r.Periods) > 0 {
				return 0
			}
			return r.MaxUnits
		}}
	}

	tasks := map[string]*task{}
	for _, written := range p.Tasks {
		if written.IsNull || written.Summary {
			continue
		}
		var hours, minutes int
		_, _ = fmt.Sscanf(written.Duration, "PT%dH%dM", &hours, &minutes)
		t := &task{
			name: written.Name, start: written.Start.Time, finish: written.Finish.Time, started: !written.ActualStart.IsZero(),
			minutes: hours*60 + minutes, uses: map[*resource]float64{},
		}
		own := calendars[written.CalendarUID]
		for _, a := range p.Assignments {
			if held := resources[a.ResourceUID]; a.TaskUID == written.UID && held != nil {
				t.uses[held] += a.Units
				if c := resourceCalendars[a.ResourceUID]; c != nil && (own == nil || !written.IgnoreResourceCalendar) {
					t.calendars = append(t.calendars, c)
				}
			}
		}
		switch {
		case isElapsed(written.DurationFormat):
			t.calendars = []*calendar{allHours}
		case own != nil:
			t.calendars = append(t.calendars, own)
		case t.calendars == nil:
			t.calendars = []*calendar{calendars[p.CalendarUID]}
		}
		tasks[written.UID], s.tasks = t, append(s.tasks, t)
	}

	for _, written := range p.Tasks {
		for _, l := range written.Links {
			// The types are finish-to-finish, finish-to-start, start-to-finish and start-to-start. Lags are in tenths of a minute.
			added := link{from: tasks[l.PredecessorUID], to: tasks[written.UID], fromFinish: l.Type <= 1, toFinish: l.Type%2 == 0, lag: l.LinkLag / 10}
			if added.calendar = calendars[written.CalendarUID]; isElapsed(l.LagFormat) {
				added.calendar = allHours
			} else if added.calendar == nil {
				added.calendar = calendars[p.CalendarUID]
			}
			if added.from != nil && added.to != nil {
				s.links = append(s.links, added)
			}
		}
	}
	return s
}

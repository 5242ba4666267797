package planners

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/encoding/charmap"
)

type row map[string]string

func (r row) number(column string) float64 {
	number, _ := strconv.ParseFloat(strings.Replace(r[column], ",", ".", 1), 64)
	return number
}

// moment returns the first of some columns that holds one.
func (r row) moment(columns ...string) (moment time.Time) {
	for _, column := range columns {
		if moment, err := time.Parse("2006-01-02 15:04", r[column][:min(len(r[column]), 16)]); err == nil {
			return moment
		}
	}
	return moment
}

func xerTables(data []byte) map[string][]row {
	text, _ := charmap.Windows1252.NewDecoder().Bytes(data)
	tables := map[string][]row{}
	var table string
	var columns []string
	for line := range strings.Lines(string(text)) {
		switch cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t"); cells[0] {
		case "%T":
			table = cells[1]
		case "%F":
			columns = cells
		case "%R":
			r := row{}
			for i, cell := range cells[:min(len(cells), len(columns))] {
				r[columns[i]] = cell
			}
			tables[table] = append(tables[table], r)
		}
	}
	return tables
}

// xerToken matches the head of a weekday, that of an exception, and a span in either order.
var xerToken = regexp.MustCompile(`\|\|([1-7])\(\)|\(d\|(\d+)\)|\(s\|([\d:]+)\|f\|([\d:]+)\)|\(f\|([\d:]+)\|s\|([\d:]+)\)`)

func xerCalendar(data string) *calendar {
	c := newCalendar()
	add := func([2]int) {}
	for _, token := range xerToken.FindAllStringSubmatch(data, -1) {
		switch number, _ := strconv.Atoi(token[1] + token[2]); {
		case token[1] != "":
			weekday := time.Weekday(number - 1)
			c.week[weekday], add = nil, func(s [2]int) { c.week[weekday] = append(c.week[weekday], s) }
		case token[2] != "":
			day := time.Date(1899, 12, 30+number, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
			c.days[day], add = nil, func(s [2]int) { c.days[day] = append(c.days[day], s) }
		default:
			add(span(token[3]+token[6], token[4]+token[5]))
		}
	}
	return c
}

func readXER(data []byte) (s schedule) {
	tables := xerTables(data)
	calendars, lagCalendars := map[string]*calendar{}, map[string]string{}
	for _, r := range tables["CALENDAR"] {
		calendars[r["clndr_id"]] = xerCalendar(r["clndr_data"])
	}
	for _, r := range tables["CALENDAR"] {
		calendars[r["clndr_id"]].base = calendars[r["base_clndr_id"]]
	}
	calendars[""] = calendars[tables["PROJECT"][0]["clndr_id"]] // Other programs leave a task's calendar blank.
	for _, r := range tables["SCHEDOPTIONS"] {
		lagCalendars[r["proj_id"]] = r["sched_calendar_on_relationship_lag"]
	}

	tasks, rows := map[string]*task{}, map[string]row{}
	for _, r := range tables["TASK"] {
		if r["task_type"] == "TT_LOE" || r["task_type"] == "TT_WBS" {
			continue
		}
		t := &task{
			name: r["proj_id"] + "/" + r["task_code"], started: r["status_code"] != "TK_NotStart",
			start: r.moment("act_start_date", "early_start_date"), finish: r.moment("act_end_date", "early_end_date"),
			minutes: int(r.number("remain_drtn_hr_cnt")*60 + 0.5), calendars: []*calendar{calendars[r["clndr_id"]]}, uses: map[*resource]float64{},
		}
		tasks[r["task_id"]], rows[r["task_id"]], s.tasks = t, r, append(s.tasks, t)
	}

	resources, resourceCalendars := map[string]*resource{}, map[string]*calendar{}
	for _, r := range tables["RSRC"] {
		if r["rsrc_type"] != "RT_Mat" {
			resources[r["rsrc_id"]] = &resource{name: r["rsrc_name"], unitsAt: xerUnits(tables["RSRCRATE"], r["rsrc_id"])}
			resourceCalendars[r["rsrc_id"]] = calendars[r["clndr_id"]]
		}
	}
	onResources := map[*task][]*calendar{}
	for _, r := range tables["TASKRSRC"] {
		if t, held := tasks[r["task_id"]], resources[r["rsrc_id"]]; t != nil && held != nil && !t.started {
			t.uses[held] += r.number("remain_qty_per_hr")
			if rows[r["task_id"]]["task_type"] == "TT_Rsrc" {
				onResources[t] = append(onResources[t], resourceCalendars[r["rsrc_id"]])
				t.calendars = onResources[t]
			}
		}
	}

	for _, r := range tables["TASKPRED"] {
		l := link{
			from: tasks[r["pred_task_id"]], to: tasks[r["task_id"]], lag: int(r.number("lag_hr_cnt") * 60),
			fromFinish: r["pred_type"][3] == 'F', toFinish: r["pred_type"][4] == 'F', calendar: calendars[rows[r["pred_task_id"]]["clndr_id"]],
		}
		switch lagCalendars[r["proj_id"]] {
		case "rcal_Successor":
			l.calendar = calendars[rows[r["task_id"]]["clndr_id"]]
		case "rcal_24Hour":
			l.calendar = allHours
		}
		if l.from != nil && l.to != nil {
			s.links = append(s.links, l)
		}
	}
	return s
}

// xerUnits takes the latest rate that has begun, or else the first.
func xerUnits(rates []row, id string) func(time.Time) float64 {
	var starts []time.Time
	var units []float64
	for _, r := range rates {
		if r["rsrc_id"] == id {
			starts, units = append(starts, r.moment("start_date")), append(units, r.number("max_qty_per_hr"))
		}
	}
	return func(moment time.Time) float64 {
		if len(units) == 0 {
			return 0
		}
		best := 0
		for i, start := range starts {
			if !start.After(moment) && (start.After(starts[best]) || starts[best].After(moment)) {
				best = i
			}
		}
		return units[best]
	}
}

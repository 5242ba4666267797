package xer

import (
	"cmp"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// record reads the cells of a row as P6's versions, and the programs that imitate it, spell them.
type record struct {
	planner.Record
	source *row
}

const (
	remainingHours = "remain_drtn_hr_cnt"
	plannedHours   = "target_drtn_hr_cnt"
)

// dateColumns hold a start and a finish.
type dateColumns struct{ start, finish string }

var (
	actualDates = dateColumns{"act_start_date", "act_end_date"}
	// earlyDates and remainingDates are those of the work that is left. Leveling may change only the latter.
	earlyDates     = dateColumns{"early_start_date", "early_end_date"}
	remainingDates = dateColumns{"restart_date", "reend_date"}
	plannedDates   = dateColumns{"target_start_date", "target_end_date"}
)

// P6 takes the mark between hours and minutes from its machine.
var momentLayouts = []string{"2006-1-2 15:04", "2006-1-2 15:04:05", "2006-1-2 15.04", "2006-1-2 15.04.05", "2006-1-2"}

// Moment reads a date, perhaps with a time, in any spelling that has one meaning.
func (r record) Moment(column string) time.Time {
	// Day 0 of P6's count of days stands for no date.
	text := r.Word(column)
	if text == "" || text == "NA" || strings.HasPrefix(text, "1899-12-30") {
		return time.Time{}
	}
	for _, layout := range momentLayouts {
		if moment, err := time.Parse(layout, text); err == nil {
			return moment.Truncate(time.Minute)
		}
	}
	moment, err := locale.ParseDate(text, "")
	if err != nil {
		r.Failf(column, "%q is not a date with one meaning, such as 2027-01-04 08:00", text)
	}
	return moment.Time
}

// dates returns the first start and the first finish that some columns hold.
func (r record) dates(preferred ...dateColumns) (start, finish time.Time) {
	for _, columns := range preferred {
		start, finish = cmp.Or(start, r.Moment(columns.start)), cmp.Or(finish, r.Moment(columns.finish))
	}
	return start, finish
}

// duration reads hours, as minutes.
func (r record) duration(column string) int64 {
	return r.Minutes(column, r.Amount(column)*calendar.MinutesInHour)
}

// is reports whether a cell holds a code such as PR_FS: in any case, and with or without its prefix or a digit after it.
func (r record) is(column, code string) bool {
	word := strings.TrimRight(r.Word(column), "0123456789")
	_, short, hasPrefix := strings.Cut(code, "_")
	return r.Word(column) == code || word != "" && (strings.EqualFold(word, code) || hasPrefix && strings.EqualFold(word, short))
}

// oneOf reads a code, and returns what it stands for.
func oneOf[Meaning any](r record, column string, codes map[string]Meaning) Meaning {
	for code, meaning := range codes {
		if r.is(column, code) {
			return meaning
		}
	}
	return planner.OneOf(r.Record, column, codes)
}

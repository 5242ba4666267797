package mspdi

import (
	"encoding/xml"
	"html"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// fields are the children of one element.
type fields struct {
	*document
	parent element
	list   []element
}

func (f *fields) find(name string) element {
	for i := range f.list {
		if f.list[i].name == name {
			return f.list[i]
		}
	}
	// A missing child is empty, and lies where its parent begins.
	return element{from: f.parent.from, to: f.parent.from}
}

func (f *fields) Place(name string) fault.Place { return f.line(f.find(name).from) }

func (f *fields) Text(name string) string {
	child := f.find(name)
	text := f.text[child.from:child.to]
	if !strings.Contains(text, "<") {
		return html.UnescapeString(text) // Unlike encoding/xml, it lets a bare & or a control character pass.
	}
	var decoded string
	if err := xml.Unmarshal([]byte("<a>"+text+"</a>"), &decoded); err != nil && f.Err == nil {
		f.Err = fault.At(f.Place(name), "%s: %.80q is not text as XML writes it", name, text)
	}
	return decoded
}

// record reads the children of an element as values.
type record struct {
	planner.Record
	fields *fields
}

func (d *document) newRecord() record {
	f := &fields{document: d}
	return record{planner.Record{Fields: f, Faults: &d.FirstError}, f}
}

// lenient returns the record for reading values that a plan can do without. Project ignores those if they are malformed.
func (r record) lenient() record {
	r.Faults = &r.fields.unreadable
	return r
}

func (r record) load(parent element) record {
	r.fields.parent, r.fields.list = parent, r.fields.appendChildren(r.fields.list[:0], parent)
	return r
}

// each yields the children of a name. A record is valid until the next is yielded.
func (r record) each(name string) iter.Seq[record] {
	return r.fields.records(name, r.fields.list)
}

// eachIn is each, within a child that holds a list.
func (r record) eachIn(list, name string) iter.Seq[record] {
	return r.fields.records(name, r.fields.appendChildren(nil, r.fields.find(list)))
}

func (d *document) records(name string, elements []element) iter.Seq[record] {
	return func(yield func(record) bool) {
		var reused record
		for _, child := range elements {
			if child.name != name || child.isEmpty() {
				continue
			}
			if reused.fields == nil {
				reused = d.newRecord()
			}
			d.recordsRead++
			if d.exceeds(d.recordsRead, limit.Items, "tasks, links, assignments and the like") || !yield(reused.load(child)) {
				return
			}
		}
	}
}

func (r record) flag(name string, otherwise bool) bool {
	if !r.Has(name) {
		return otherwise
	}
	value, err := strconv.ParseBool(r.Word(name))
	if r.Word(name) == "-1" { // That is true in Visual Basic.
		return true
	} else if err != nil {
		r.Failf(name, "%q is neither 0 nor 1", r.Word(name))
	}
	return value
}

// code reads a whole number from 0 to most.
func (r record) code(name string, otherwise, most int) int {
	if !r.Has(name) {
		return otherwise
	}
	number := r.Number(name)
	code := int(number)
	if float64(code) != number || code < 0 || code > most {
		r.Failf(name, "%q is not a whole number from 0 to %d", r.Word(name), most)
		return otherwise
	}
	return code
}

func (r record) timeFormat(name string) timeFormat { return timeFormat(r.Number(name)) }

func (r record) accrual(name string) accrual { return accrual(r.lenient().Number(name)) }

// units reads a number of units, which is 1 unless the file gives it.
func (r record) units(name string) float64 {
	if !r.Has(name) {
		return 1
	}
	return r.Amount(name)
}

func (r record) money(name string) float64 { return r.lenient().Number(name) / centsInMoney }

// optionalDate reads a date that most activities or resources lack. Programs write all sorts of dates for none.
func (r record) optionalDate(name string) time.Time {
	if when := r.Moment(name); when.Year() > unixEpochYear && !when.Equal(firstDate) && !when.Equal(noDate) {
		return when
	}
	return time.Time{}
}

var timePattern = regexp.MustCompile(`^(?:0|P(?:0Y)?(?:0M)?(?:0D)?(?:T(?:(\d+(?:[.,]\d+)?)H)?(?:(\d+(?:[.,]\d+)?)M)?(?:(\d+(?:[.,]\d+)?)S)?)?)$`)

// parseHours parses a duration such as PT8H30M0S. It takes none in days, which are 24
// hours to some programs and a working day to others.
func parseHours(text string) (hours float64, ok bool) {
	parts := timePattern.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	for i, unit := range [...]time.Duration{time.Hour, time.Minute, time.Second} {
		count, _ := strconv.ParseFloat(strings.Replace(parts[i+1], ",", ".", 1), 64) // A part that is missing is 0.
		hours += float64(count * unit.Hours())
	}
	return hours, true
}

func (r record) hours(name string) float64 {
	hours, ok := parseHours(r.Word(name))
	if !ok && r.Has(name) {
		r.Failf(name, "%q is not a duration in hours, such as PT8H30M0S", r.Word(name))
	}
	return hours
}

func (r record) minutes(name string) int64 {
	return r.Minutes(name, r.hours(name)*calendar.MinutesInHour)
}

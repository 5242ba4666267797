package formats

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/text/codepage"
)

// The values that the options for reading may take.
var (
	DecimalMarks = []v1alpha1.DecimalMark{v1alpha1.DecimalPoint, v1alpha1.DecimalComma}
	DateOrders   = []v1alpha1.DateOrder{v1alpha1.DayFirst, v1alpha1.MonthFirst, v1alpha1.YearFirst}
	TimeUnits    = []v1alpha1.TimeUnit{v1alpha1.Minute, v1alpha1.Hour, v1alpha1.Day, v1alpha1.Week}
)

var flagsAsFields = strings.NewReplacer(
	"--format ", "format: ",
	"--encoding ", "options.encoding: ",
	"--decimal ", "options.decimal: ",
	"--date-order ", "options.dateOrder: ",
	"--sheet ", "options.sheet: ",
	"--start-date ", "options.startDate: ",
	"--project ", "options.projects: ",
	"--column FIELD=TITLE", "options.columns",
	"--time-unit ", "options.timeUnit: ",
	"--extra: ", "options.extra: ",
)

var columnFlag = regexp.MustCompile(`--column "([^"=]*)=((?:[^"\\]|\\.)*)"`)

// RewordForSource rewords a reader's fault or warning for a file in a source. Readers
// advise flags, as in "--decimal Comma", and a source has fields in their place.
func RewordForSource(message string) string {
	return flagsAsFields.Replace(columnFlag.ReplaceAllString(message, `options.columns: {"$1": "$2"}`))
}

func checkOptions(options v1alpha1.ReadOptions) error {
	var faults fault.Invalid
	checkChoice(&faults, "--decimal", "decimal mark", options.Decimal, DecimalMarks)
	checkChoice(&faults, "--date-order", "order", options.DateOrder, DateOrders)
	checkChoice(&faults, "--time-unit", "unit", options.TimeUnit, TimeUnits)
	if _, err := time.Parse(time.DateOnly, string(options.StartDate)); err != nil && options.StartDate != "" {
		faults.Addf("", "--start-date %s is not a date; write year, month and day, as in 2027-01-04", options.StartDate)
	}
	if options.Encoding != "" && codepage.Lookup(options.Encoding) == nil {
		faults.Addf("", "--encoding %s is not known; the usual ones are %s", options.Encoding, codepage.CommonNames)
	}
	if options.Extra != nil {
		checkExtra(&faults, *options.Extra)
	}
	return faults.Err()
}

func checkChoice[Word ~string](faults *fault.Invalid, flag, what string, value Word, known []Word) {
	if value != "" && !slices.Contains(known, value) {
		faults.Addf("", "%s %s: %s", flag, value, fault.Unknown(what, value, known))
	}
}

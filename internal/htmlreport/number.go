package htmlreport

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

const (
	// A reader wants about this many digits of a number that is not whole.
	usualDigits = 3
	// maxDecimals is how many a result keeps.
	maxDecimals = 6
)

// decimalsFor returns the fewest decimals that show the usual digits of the largest
// of some values, and keep them apart from each other and from zero.
func decimalsFor(values ...float64) int {
	values = append(slices.Clone(values), 0)
	for i, value := range values {
		values[i] = pareto.Round(value)
	}
	slices.Sort(values)
	values = slices.Compact(values)
	largest := max(-values[0], values[len(values)-1])

	for decimals := range maxDecimals {
		exact, apart, previous := true, true, math.Inf(-1)
		for _, value := range values {
			shown := roundTo(value, decimals)
			exact = exact && shown == value
			apart = apart && shown != previous
			previous = shown
		}
		if exact || apart && largest >= math.Pow10(usualDigits-1-decimals) {
			return decimals
		}
	}
	return maxDecimals
}

func roundTo(value float64, decimals int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', decimals, 64), 64) // It was just formatted.
	return rounded
}

// formatFixed writes a number with commas between thousands, and a true minus sign.
func formatFixed(value float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(value), 'f', decimals, 64)
	point := strings.IndexByte(digits+".", '.')
	for i := point - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if roundTo(value, decimals) < 0 {
		return "−" + digits
	}
	return digits
}

func formatNumber(value float64) string { return formatFixed(value, decimalsFor(value)) }

func formatWhole[Number int | int64](n Number) string { return formatFixed(float64(n), 0) }

// noun is a word in the singular and the plural.
type noun struct{ one, many string }

var (
	projectNoun  = noun{"project", "projects"}
	activityNoun = noun{"activity", "activities"}
	resourceNoun = noun{"resource", "resources"}
	calendarNoun = noun{"calendar", "calendars"}
	periodNoun   = noun{"period", "periods"}
	unitNoun     = noun{"unit", "units"}
)

// after returns the form that follows a formatted number.
func (n noun) after(number string) string {
	if number == "1" {
		return n.one
	}
	return n.many
}

// with returns a formatted number and the noun, which may be empty.
func (n noun) with(number string) string { return strings.TrimSpace(number + " " + n.after(number)) }

func (n noun) count(count int) string { return n.with(formatWhole(count)) }

// missing stands for a figure that does not exist.
const missing = "–"

func formatOptional(value *float64) string {
	if value == nil {
		return missing
	}
	return formatNumber(*value)
}

// formatOptionalFixed gives more decimals to a value that would pass for zero.
func formatOptionalFixed(value *float64, decimals int) string {
	if value == nil || *value != 0 && roundTo(*value, decimals) == 0 {
		return formatOptional(value)
	}
	return formatFixed(*value, decimals)
}

// formatP writes a p-value, and never rounds one to zero.
func formatP(p *float64) string {
	switch {
	case p == nil:
		return missing
	case *p < 0.0001:
		return "< 0.0001"
	}
	return strconv.FormatFloat(*p, 'f', 4, 64)
}

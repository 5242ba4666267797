package spreadsheet

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// parseWithDecimalMark parses a cell's text by the file's decimal mark.
func parseWithDecimalMark[Value any](r *reader, c cell, parse func(string, v1alpha1.DecimalMark) (Value, error)) (Value, error) {
	if c.Kind == grid.Number {
		return parse(c.Text, v1alpha1.DecimalPoint)
	}
	mark := cmp.Or(r.options.Decimal, r.shownMark)
	parsed, err := parse(c.Text, mark)
	ambiguous := locale.AmbiguousMark(c.Text)
	if ambiguous == "" || r.options.Decimal != "" {
		return parsed, err
	}
	// Three decimals are rare in a plan, so reading 1.234 as a fraction is a guess even if the file's mark is known.
	isGuess := ambiguous == mark
	if err != nil && r.likelyMark != "" {
		mark, isGuess = r.likelyMark, true
		parsed, err = parse(c.Text, mark)
	}
	if isGuess {
		r.warnings.addf(c.place(), "a number that may be thousands or a fraction was read with a decimal %s; if that is wrong, use --decimal %s",
			strings.ToLower(string(mark)), locale.OtherMark(mark))
	}
	return parsed, err
}

// check records an error as a fault in a cell, and reports whether there was none.
func (r *reader) check(c cell, err error) bool {
	if err != nil {
		r.faults.Addf(c.place(), "%v", err)
	}
	return err == nil
}

// number returns a cell's number, times the scale that its column's title gives.
func (r *reader) number(c cell) float64 {
	number := r.unscaledNumber(c)
	if number == 0 || c.column.scale == 0 {
		return number
	}
	r.warnings.addMinorf(c.place(), "an amount was multiplied by %.0f, as its title says; those under other titles must say so too", c.column.scale)
	return locale.RoundOffNoise(number * c.column.scale)
}

// asShare returns a number from a cell as a fraction, if only the title says that it is a percentage.
func asShare(c cell, number float64) float64 {
	if !strings.Contains(c.column.remark, "%") || strings.Contains(c.Text+c.Unit, "%") {
		return number
	}
	return locale.RoundOffNoise(number / 100)
}

// unscaledNumber returns a cell's number as it is written, or 0 for an empty cell.
func (r *reader) unscaledNumber(c cell) float64 {
	if c.isEmpty() {
		return 0
	}
	if c.Kind == grid.Number {
		if number, err := strconv.ParseFloat(c.Text, 64); err == nil && !math.IsNaN(number) && !math.IsInf(number, 0) {
			return number
		}
	}
	number, err := parseWithDecimalMark(r, c, locale.ParseNumber)
	r.check(c, err)
	return number
}

// typedAmount is a number and its unit, as a cell has them.
type typedAmount struct {
	value float64
	unit  locale.Unit
}

// typedAmount reads a duration or a cost, to compare it with others. It records no fault.
func (r *reader) typedAmount(c cell) (_ typedAmount, ok bool) {
	value, word, err := locale.ParseQuantity(c.Text, cmp.Or(r.options.Decimal, r.shownMark, r.likelyMark))
	unit, _ := locale.Units.Find(cmp.Or(word, c.Unit))
	return typedAmount{value, unit}, err == nil
}

func (r *reader) optionalNumber(c cell) *float64 {
	if c.isEmpty() {
		return nil
	}
	return new(r.number(c))
}

// requiredNumber records a fault for an empty cell.
func (r *reader) requiredNumber(c cell) float64 {
	if c.isEmpty() {
		r.faults.Addf(c.place(), "a number is required; write 0 if there is none")
	}
	return r.number(c)
}

// maxWhole is past the engine's own limits, and well within 32 bits.
const maxWhole = 1e9

func (r *reader) wholeNumber(c cell) int32 {
	number := r.unscaledNumber(c)
	if number != math.Trunc(number) || math.Abs(number) > maxWhole {
		r.faults.Addf(c.place(), "%q is not a whole number of up to nine digits", c.Text)
		return 0
	}
	return int32(number)
}

// boolean reads a yes or a no. An empty cell is a no.
func (r *reader) boolean(c cell) bool {
	yes, ok := locale.ParseBool(c.Text)
	if !ok && !c.isEmpty() {
		r.faults.Addf(c.place(), "%q is neither yes nor no", c.Text)
	}
	return yes
}

// series returns the numbers in some cells, each of which may hold a list. An empty
// cell is 0, unless no number follows it.
func (r *reader) series(cells []cell) (numbers []float64) {
	gaps := 0
	for _, c := range cells {
		if c.isEmpty() {
			gaps++
		}
		for _, part := range c.parts(locale.SplitSeries) {
			numbers = append(append(numbers, make([]float64, gaps)...), r.number(part))
			gaps = 0
		}
	}
	return numbers
}

// nameIn returns the name in a cell, and records a fault if it has none.
func (r *reader) nameIn(c cell, what string) (name string, ok bool) {
	if c.isEmpty() {
		r.faults.Addf(c.place(), "the %s has no name", what)
	}
	return c.Text, !c.isEmpty()
}

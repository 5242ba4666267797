package printer

import (
	"fmt"
	"io"
	"maps"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/comparison"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// Comparison writes the quality indicators of several fronts.
func Comparison(w io.Writer, c comparison.Comparison) {
	type row = comparison.Measures
	var point []string
	for _, objective := range c.Objectives {
		point = append(point, string(objective.Name)+"="+strconv.FormatFloat(c.Reference[objective.Name], 'f', -1, 64))
	}
	fmt.Fprintf(w, "Reference point: %s\nCombined front: %s\n\n", Escape(Join(point)), Count(c.CombinedPlans, "plan"))

	const ratioDecimals = 4
	columns := []column{
		textColumn("RESULT", c.Results, func(r row) string { return r.Name }),
		wholeColumn("PLANS", c.Results, func(r row) int { return r.Plans }),
		wholeColumn("UNBEATEN", c.Results, func(r row) int { return r.UnbeatenPlans }),
		fixedColumn("%NDS", 1, c.Results, func(r row) *float64 { return new(100 * float64(r.UnbeatenPlans) / float64(c.CombinedPlans)) }),
		fixedColumn("HYPERVOLUME", usualDecimals, c.Results, func(r row) *float64 { return &r.Hypervolume }),
		fixedColumn("RATIO", ratioDecimals, c.Results, func(r row) *float64 { return &r.HypervolumeRatio }),
		fixedColumn("SPREAD", ratioDecimals, c.Results, func(r row) *float64 { return r.MaximumSpread }),
		fixedColumn("IGD", ratioDecimals, c.Results, func(r row) *float64 { return r.InvertedGenerationalDistance }),
		fixedColumn("EPSILON", ratioDecimals, c.Results, func(r row) *float64 { return r.Epsilon }),
	}
	measured := v1alpha1.Values{}
	for _, r := range c.Results {
		maps.Copy(measured, r.Mean)
	}
	for _, name := range solve.ValueNames(c.Objectives, measured) {
		columns = append(columns, fixedColumn("MEAN "+string(name), usualDecimals, c.Results, func(r row) *float64 {
			mean, has := r.Mean[name]
			return onlyIf(has, mean)
		}))
	}
	writeTable(w, columns)
}

package cli

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
)

func addConstraintFlag(flags *pflag.FlagSet, typed *[]string) {
	flags.StringArrayVar(typed, "constraint", nil, "a limit that every plan keeps, as `cost.max=900000`, npv.min=0 or, in quotes, \"npv>=0\"; repeatable")
}

var constraintPattern = regexp.MustCompile(`^\s*(.+?)\s*(\.max\s*=|\.min\s*=|<=|>=)\s*(\S+)\s*$`)

// applyConstraints adds the typed constraints to a manifest's, and replaces those on the same objectives.
func applyConstraints(typed []string, constraints *v1alpha1.Constraints) error {
	given := v1alpha1.Constraints{}
	for _, text := range typed {
		parts := constraintPattern.FindStringSubmatch(text)
		if parts == nil {
			return fault.At("--constraint", `expected a limit such as cost.max=900000 or npv.min=0, not %q; the form "npv>=0" needs quotes in a shell`, text)
		}
		limit, err := strconv.ParseFloat(parts[3], 64)
		if err != nil {
			return fault.At("--constraint", "expected a plain number such as 900000 in %q; repeat the flag for each constraint", text)
		}
		name := v1alpha1.ObjectiveName(parts[1])
		constraint := given[name]
		if side := parts[2]; side == "<=" || strings.HasPrefix(side, ".max") {
			constraint.Max = &limit
		} else {
			constraint.Min = &limit
		}
		given[name] = constraint
	}
	if len(given) > 0 {
		*constraints = constraints.With(given)
	}
	return nil
}

package temporal

import (
	"fmt"
	"regexp"
	"strconv"
)

var partSuffix = regexp.MustCompile(`(?s)^(.*) \(part (\d{1,6})\)$`)

// NextPart names the remainder of an activity that is split, since the model has no preemption.
// It follows "lift" with "lift (part 2)", and that with "lift (part 3)".
func NextPart(name string) string {
	if name == "" {
		return ""
	}
	number := 1
	if match := partSuffix.FindStringSubmatch(name); match != nil {
		name = match[1]
		number, _ = strconv.Atoi(match[2]) // The pattern allows only a few digits.
	}
	return fmt.Sprintf("%s (part %d)", name, number+1)
}

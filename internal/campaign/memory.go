package campaign

import "slices"

// These are the bytes that a campaign holds for each instance's name and bounds, and for each variant.
const (
	entryBytes   = 256
	variantBytes = 1024
)

// Memory estimates the most bytes that are live at once during any trial of an instance
// that is ready to run, the campaign's own included.
func (c *Campaign) Memory(in *Instance) int {
	largest := 0
	for stop, budget := range c.Budgets {
		for _, v := range c.readyVariants(stop) {
			// A trial that is not valid fails without a search.
			if problem, err := in.problemFor(Trial{Algorithm: v.algorithm, Stop: budget}); err == nil {
				largest = max(largest, problem.SequentialMemory())
			}
		}
	}
	return largest + entryBytes*len(c.Instances) + variantBytes*len(c.variants)
}

// readyVariants returns those of the first round and, once it is tuned, of the second.
func (c *Campaign) readyVariants(stop int) []variant {
	variants := slices.Clone(c.variants)
	if len(c.Tunings) > 0 {
		for index := range c.confirmationVariants() {
			variants = append(variants, c.confirmationVariant(stop, index))
		}
	}
	return variants
}

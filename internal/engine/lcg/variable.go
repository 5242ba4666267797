package lcg

import "math/bits"

// A variable has at most maxBuckets, and all together about maxAllBuckets.
const (
	maxBuckets    = 512
	maxAllBuckets = 1 << 17
)

// variable holds what the search keeps for each split of a domain. A wide domain's splits share
// buckets, which are made when one is first needed, for the domain that the root then has.
type variable struct {
	// first is the first split, and a bucket has 2^shift of them.
	first int64
	shift uint8
	// watches has two lists for each bucket: for a rise of the lower bound, and a fall of the upper.
	watches [][]watch
	// activities says how much each bucket has taken part in recent conflicts, and splits with which split it last did.
	activities []float32
	splits     []int64
	// highest is the highest of the activities.
	highest float32
	// preferred is the value on whose side a split is decided.
	preferred int64
}

func (v *variable) bucket(split int64) int { return int((split - v.first) >> (v.shift % 64)) }

// variableOf returns a view's variable, with its buckets.
func (s *Solver) variableOf(view View) *variable {
	v := &s.variables[view.variable()]
	if v.watches == nil {
		s.makeBuckets(v, view&^1)
	}
	return v
}

func (s *Solver) makeBuckets(v *variable, view View) {
	most := max(2, min(maxBuckets, maxAllBuckets/len(s.variables)))
	v.first = s.RootLower(view)
	last := max(v.first, -s.RootLower(view.Negated())-1)
	v.shift = uint8(bits.Len64(uint64(last-v.first) / uint64(most)))
	count := v.bucket(last) + 1
	v.watches, v.activities, v.splits = make([][]watch, 2*count), make([]float32, count), make([]int64, count)
}

package temporal

import (
	"iter"
	"math"
	"math/bits"
	"sort"
)

const (
	wordBits        = 64
	allOpen  uint64 = math.MaxUint64
	// minTableLength spares most searches the division that finds a period in its cycle.
	minTableLength = 2048
	// endless is the end of a calendar that has no horizon. Adding a problem's whole work to it
	// does not overflow.
	endless Period = 4 * MaxPeriod
)

// periodTable is a bit vector of open periods with a directory for rank and select (Jacobson
// 1989). It stores a calendar up to the end of its first regular cycle, so its size does not
// depend on the horizon.
type periodTable struct {
	Repetition
	// words has a bit for each period before length, and for a word's worth after it.
	words  []uint64
	length Period
	// ranks counts the open periods before each word.
	ranks []Period
	// These count the open periods before length, in a cycle, and before end.
	openInTable, openInCycle, openBeforeEnd Period
	// end is the period from which all are open.
	end Period
}

// tableLength returns how many periods the table of a calendar holds.
func (r Repetition) tableLength() Period { return max(r.Regular+r.Cycle, minTableLength) }

func newWords(r Repetition) []uint64 { return make([]uint64, r.tableLength()/wordBits+2) }

// newCalendar returns the calendar that is open in some spans, which come in the order of their
// starts. It reads them only until the end of the first regular cycle.
func newCalendar(r Repetition, open iter.Seq[Interval]) *Calendar {
	words, given := newWords(r), r.Regular+r.Cycle
	var filled Period // Spans that overlap set no bit twice.
	for span := range open {
		if span.Start >= given {
			break
		}
		for from, to := max(span.Start, filled), min(span.Finish, given); from < to; from += wordBits - from%wordBits {
			words[from/wordBits] |= allOpen >> max(0, wordBits-(to-from)) << (from % wordBits)
		}
		filled = max(filled, span.Finish)
	}
	for period := given; int(period) < wordBits*len(words); period++ {
		earlier := period - r.Cycle
		words[period/wordBits] |= words[earlier/wordBits] >> (earlier % wordBits) & 1 << (period % wordBits)
	}
	return indexed(r, words)
}

// intersection returns the calendar that is open when all of some are, which repeat together as given.
func intersection(r Repetition, calendars []*Calendar) *Calendar {
	words := newWords(r)
	for i := range words {
		words[i] = allOpen
		for _, c := range calendars {
			words[i] &= c.Bits(Period(i * wordBits))
		}
	}
	return indexed(r, words)
}

func indexed(r Repetition, words []uint64) *Calendar {
	t := &periodTable{Repetition: r, words: words, length: r.tableLength(), ranks: make([]Period, len(words))}
	for i, word := range words[:len(words)-1] {
		t.ranks[i+1] = t.ranks[i] + Period(bits.OnesCount64(word))
	}
	t.openInTable = t.storedRank(t.length)
	t.openInCycle = t.openInTable - t.storedRank(t.length-t.Cycle)
	t.setEnd(endless)
	return &Calendar{table: t}
}

func (t *periodTable) setEnd(end Period) {
	t.end = end
	period, cycles := t.fold(end)
	t.openBeforeEnd = t.storedRank(period) + cycles*t.openInCycle
}

// fold moves a period back into the table by whole cycles.
func (t *periodTable) fold(period Period) (stored, cycles Period) {
	if period < t.length {
		return period, 0
	}
	cycles = (period-t.length)/t.Cycle + 1
	return period - cycles*t.Cycle, cycles
}

func (t *periodTable) bits(from Period) uint64 {
	switch {
	case from <= -wordBits || from >= t.end:
		return allOpen
	case from < 0:
		return t.bits(0)<<-from | allOpen>>(wordBits+from)
	}
	stored, _ := t.fold(from)
	i, shift := uint32(stored)/wordBits, uint32(stored)%wordBits
	return t.words[i]>>shift | t.words[i+1]<<(wordBits-shift) | allOpen<<uint32(t.end-from)
}

// rank counts the open periods from 0 up to one, and is negative before 0.
func (t *periodTable) rank(period Period) Period {
	switch {
	case period <= 0:
		return period
	case period >= t.end:
		return t.openBeforeEnd + period - t.end
	}
	stored, cycles := t.fold(period)
	return t.storedRank(stored) + cycles*t.openInCycle
}

func (t *periodTable) storedRank(period Period) Period {
	i, shift := uint32(period)/wordBits, uint32(period)%wordBits
	return t.ranks[i] + Period(bits.OnesCount64(t.words[i]&^(allOpen<<shift)))
}

// find is select: it returns the open period of some rank.
func (t *periodTable) find(rank Period) Period {
	var cycles Period
	switch {
	case rank < 0:
		return rank
	case rank >= t.openBeforeEnd:
		return t.end + rank - t.openBeforeEnd
	case rank >= t.openInTable:
		cycles = (rank-t.openInTable)/t.openInCycle + 1
		rank -= cycles * t.openInCycle
	}
	i := sort.Search(len(t.ranks), func(i int) bool { return t.ranks[i] > rank }) - 1
	return Period(i*wordBits+NthBit(t.words[i], int(rank-t.ranks[i]))) + cycles*t.Cycle
}

// NthBit returns the position of the set bit that has n set bits below it, which must exist.
// It is the broadword select of Vigna (2008), which has no branch to mispredict.
func NthBit(word uint64, n int) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	counts := word - word>>1&(0x55*ones)
	counts = counts&(0x33*ones) + counts>>2&(0x33*ones)
	upToByte := (counts + counts>>4) & (0x0f * ones) * ones
	below := bits.TrailingZeros64(^(uint64(n)*ones|highBits-upToByte)&highBits) & (wordBits - 8)
	return below + int(nthBitOfByte[uint8(word>>below)][(n-int(uint8(upToByte<<8>>below)))&7])
}

var nthBitOfByte = func() (table [256][8]uint8) {
	for b := range table {
		for n, rest := 0, uint8(b); rest != 0; n, rest = n+1, rest&(rest-1) {
			table[b][n] = uint8(bits.TrailingZeros8(rest))
		}
	}
	return table
}()

package pareto

import "math"

// Round keeps every millionth below the first decade, and then the same number of values in each.
const (
	firstDecade     = 6
	ordinalsBelow   = 1e12
	ordinalsPerTens = 9e11
)

// Ordinal numbers the values that Round can give, in order and with 0 for 0. An exact search
// can thus treat them as integers. A value between two gets the number of the nearer.
func Ordinal(value float64) int64 {
	if value < 0 {
		return -Ordinal(-value)
	}
	decades := 0
	for value >= math.Pow10(firstDecade+decades) {
		decades++
	}
	return int64(decades)*ordinalsPerTens + int64(math.Round(float64(value*1e6)/math.Pow10(decades)))
}

// FromOrdinal is the reverse of Ordinal.
func FromOrdinal(ordinal int64) float64 {
	if ordinal < 0 {
		return -FromOrdinal(-ordinal)
	}
	decades := max(0, ordinal-(ordinalsBelow-ordinalsPerTens)) / ordinalsPerTens
	digits := float64(ordinal - decades*ordinalsPerTens)
	if decades > firstDecade {
		return digits * math.Pow10(int(decades)-firstDecade)
	}
	return digits / math.Pow10(firstDecade-int(decades))
}

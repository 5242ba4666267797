package campaign_test

import "testing"

func TestMemoryOfAnInstanceIsThatOfItsLargestValidVariant(t *testing.T) {
	memoryOf := func(algorithms string) int {
		s := fromSpec(t, twoSmall+"  algorithms: "+algorithms+"\n")
		return s.Memory(s.prepare(t, 0))
	}
	// Ten thousand parents and as many children take more than this, however small they are.
	large := memoryOf("[{name: nsga2}]") + 4<<20

	for algorithms, wantLarge := range map[string]bool{
		"[{name: auto}, {name: nsga2, grid: {populationSize: [10000, 50]}}]": true,
		"[{name: nsga2, tune: {populationSize: {min: 50, max: 10000}}}]":     true,
		"[{name: nsga2}, {name: de, parameters: {populationSize: 10000}}]":   false, // de refuses two objectives.
	} {
		if got := memoryOf(algorithms); got > large != wantLarge {
			t.Errorf("%s: the estimate is %d bytes, and a large one is above %d", algorithms, got, large)
		}
	}
}

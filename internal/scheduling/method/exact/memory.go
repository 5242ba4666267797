package exact

import (
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

const (
	// modeBytes is for a mode's variables and constraints, and linkBytes for a link's.
	modeBytes, linkBytes = 2000, 200
	// mostLearnedBytes is for the clauses, their watches and the trail at the solver's limits.
	mostLearnedBytes = 32 << 20
	// learnedBytesPerPass is about the most that the search learns in the time of a pass, for each activity.
	learnedBytesPerPass = 2
)

// Memory returns the most bytes that a search holds.
func Memory(s model.MemorySpec) int {
	if s.Modes > maxModes {
		return 0
	}
	size := int64(s.Activities + 10)
	passes := min(s.Meter.Expected(workspace.PassTime(s.Activities)), mostLearnedBytes)
	return modeBytes*s.Modes + linkBytes*s.Links + int(min(learnedBytesPerPass*size*passes, mostLearnedBytes))
}

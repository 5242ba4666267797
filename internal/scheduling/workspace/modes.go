package workspace

import (
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

const (
	// repairTries is how many changes of mode a repair tries for each activity that has a choice.
	repairTries = 40
	// uphillChance is the chance that a stuck repair accepts a change that raises the excess.
	uphillChance = 0.01
)

// RandomModes gives each activity any of its modes.
func (w *Workspace) RandomModes(modes []scheduling.ModeID, rand *search.Rand) {
	for _, j := range w.Instance.MultiMode {
		modes[j] = search.Pick(rand, w.Instance.Activities[j].Modes)
	}
}

// OtherMode returns a random mode of a multi-mode activity, other than the one that it has.
func (w *Workspace) OtherMode(j scheduling.ActivityID, current scheduling.ModeID, rand *search.Rand) scheduling.ModeID {
	choices := w.Instance.Activities[j].Modes
	if mode := search.Pick(rand, choices[1:]); mode != current {
		return mode
	}
	return choices[0]
}

// RepairModes changes modes at random until the non-renewable resources suffice, or
// it gives up. It keeps the changes that lower the excess, and a few others.
func (w *Workspace) RepairModes(modes []scheduling.ModeID, choices *scheduling.Choices, rand *search.Rand) {
	multiMode := w.Instance.MultiMode
	w.Consumption.Follow(choices)
	w.Consumption.Load(modes)
	for try := 0; w.Consumption.Exceeded() && try < repairTries*len(multiMode); try++ {
		j := search.Pick(rand, multiMode)
		mode := w.OtherMode(j, modes[j], rand)
		growth := w.Consumption.Switch(modes[j], mode)
		if stuck := try > 2*len(multiMode); growth < 0 || stuck && (growth == 0 || rand.Chance(uphillChance)) {
			modes[j] = mode
		} else {
			w.Consumption.Switch(mode, modes[j])
		}
	}
}

// ProposeMode lets the next pass give an activity another mode, if that delays it no more than its own.
func (w *Workspace) ProposeMode(j scheduling.ActivityID, mode scheduling.ModeID) {
	w.decoder.ProposeMode(j, mode)
}

package sgs

import "github.com/paretoplan/paretoplan/internal/scheduling"

const noProposal scheduling.ModeID = -1

// ProposeMode lets the next pass give an activity another mode, if it ends no later in
// that one by the pass's own direction of time. A pinned activity keeps its mode.
func (d *Decoder) ProposeMode(j scheduling.ActivityID, mode scheduling.ModeID) {
	if !d.in.Activities[j].Pinned() {
		d.proposals[j] = mode
	}
}

// chooseMode returns the mode that an activity takes, and forgets the proposal.
func (d *Decoder) chooseMode(dir *direction, j scheduling.ActivityID, own scheduling.ModeID, minStart scheduling.Period) scheduling.ModeID {
	end := func(mode scheduling.ModeID) scheduling.Period {
		return dir.profile.fit(mode, max(minStart, dir.nodes[j].earliest(d.ends, dir.processingTimes[mode]))).Finish
	}
	proposal := d.proposals[j]
	d.proposals[j] = noProposal
	if end(proposal) <= end(own) {
		return proposal
	}
	return own
}

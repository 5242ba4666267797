package workspace

import (
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// The operators in this file treat each optional project and each resource's extra units as a gene.
// They draw no random number for a problem that has neither.

// RandomChoices draws how much a plan takes on and how much it hires, and then the genes by those shares.
func (w *Workspace) RandomChoices(c *scheduling.Choices, rand *search.Rand) {
	in := w.Instance
	if !in.HasChoices() {
		return
	}
	leftOutShare, hiredShare := rand.Float64(), rand.Float64()
	for _, p := range in.Optional {
		in.SetLeftOut(c, p, rand.Chance(leftOutShare))
	}
	for _, r := range in.Hirable {
		if c.Extra[r] = 0; rand.Chance(hiredShare) {
			c.Extra[r] = 1 + rand.IntN(in.Resources[r].Extra.Units())
		}
	}
}

// CrossChoices is a uniform crossover. It gives a child that has its mother's choices each of
// its father's with a probability.
func (w *Workspace) CrossChoices(child, father *scheduling.Choices, rate float64, rand *search.Rand) {
	for _, p := range w.Instance.Optional {
		if rand.Chance(rate) {
			w.Instance.SetLeftOut(child, p, father.LeftOut[p])
		}
	}
	for _, r := range w.Instance.Hirable {
		if rand.Chance(rate) {
			child.Extra[r] = father.Extra[r]
		}
	}
}

// MutateChoices changes each gene with a probability.
func (w *Workspace) MutateChoices(c *scheduling.Choices, rate float64, rand *search.Rand) {
	for _, p := range w.Instance.Optional {
		if rand.Chance(rate) {
			w.Instance.SetLeftOut(c, p, !c.LeftOut[p])
		}
	}
	for _, r := range w.Instance.Hirable {
		if rand.Chance(rate) {
			c.Extra[r] = rand.IntN(w.Instance.Resources[r].Extra.Units() + 1)
		}
	}
}

// SetExtraToUse overwrites the extra units of some choices with those that a schedule uses.
func (w *Workspace) SetExtraToUse(c *scheduling.Choices, s *scheduling.Schedule) {
	hires := w.scorer.HiredUnits(s)
	for _, r := range w.Instance.Hirable {
		c.Extra[r] = min(hires[r].Units, w.Instance.Resources[r].Extra.Units())
	}
}

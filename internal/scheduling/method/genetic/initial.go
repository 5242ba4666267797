package genetic

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
)

// Seed gives the plans of a warm start, and then the feasible first population if there is one.
func (e *encoding) Seed(g *genome, i int) bool {
	switch {
	case i < len(e.w.WarmStart):
		e.encode(g, e.w.WarmStart[i])
	case len(e.feasible) > 0:
		e.sample(g.list, e.w.Rand)
		e.w.RandomChoices(&g.choices, e.w.Rand)
		copy(g.modes, e.feasible[(i-len(e.w.WarmStart))%len(e.feasible)])
	default:
		return false
	}
	return true
}

// encode overwrites a genome with a schedule's order, modes and choices.
func (e *encoding) encode(g *genome, s *scheduling.Schedule) {
	e.w.Lists.ByTime(g.list, s.Start, e.w.Rand)
	copy(g.modes, s.Mode)
	g.choices.CopyChoices(&s.Choices)
}

func (e *encoding) Randomize(g *genome, rand *search.Rand) {
	e.sample(g.list, rand)
	e.assigner.Assign(e.modeRule, g.modes, g.list, rand)
	e.w.RandomChoices(&g.choices, rand)
	e.repairModes(g, rand)
}

func (e *encoding) sample(list activitylist.List, rand *search.Rand) {
	if e.sampling == regretSampling {
		e.w.Lists.Build(list, func(eligible activitylist.List) int { return e.pickByRegret(eligible, rand) })
	} else {
		e.w.Lists.Random(list, rand)
	}
}

// pickByRegret is regret-based biased random sampling (Kolisch 1996) by latest finish
// times. An activity's chance is in proportion to one more than the periods by which it
// must finish before the least urgent one.
func (e *encoding) pickByRegret(eligible activitylist.List, rand *search.Rand) int {
	latestFinish := e.w.Instance.Latest.Finish
	last, sum := 0, 0
	for _, j := range eligible {
		finish := int(latestFinish[j])
		last = max(last, finish)
		sum += finish
	}
	draw := rand.IntN((last+1)*len(eligible) - sum)
	return slices.IndexFunc(eligible, func(j scheduling.ActivityID) bool {
		draw -= last + 1 - int(latestFinish[j])
		return draw < 0
	})
}

// randomizeByProject overwrites a genome with a random one that lists one project after
// another, in a random order, as far as links between projects allow.
func (e *encoding) randomizeByProject(g *genome, rand *search.Rand) {
	in := e.w.Instance
	ranks := make([]int, len(in.Projects))
	for p := range ranks {
		other := rand.IntN(p + 1)
		ranks[p], ranks[other] = ranks[other], p
	}
	e.Randomize(g, rand)
	slices.SortStableFunc(g.list, func(a, b scheduling.ActivityID) int {
		return cmp.Compare(ranks[in.Activities[a].Project], ranks[in.Activities[b].Project])
	})
	e.w.Lists.Repair(g.list)
}

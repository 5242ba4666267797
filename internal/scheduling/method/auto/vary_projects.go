package auto

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// fillingShare of the first members take as many projects as a good schedule could fit, though theirs does not yet.
const fillingShare = 0.7

// changeProjects takes optional projects into the mother's plan, leaves some out, or both.
func (b *breeder) changeProjects(mother, father *individual) {
	in := b.Instance
	b.inherit(mother)
	copy(b.times, mother.Start)
	at := scheduling.Period(b.Rand.IntN(int(mother.Makespan) + 1))
	for more := true; more; more = b.Rand.IntN(3) == 0 {
		draw := b.Rand.IntN(4)
		if p, found := b.anyOptional(father, false); found && draw > 0 {
			at, _ = mother.Span(in.Projects[p])
			in.LeaveOut(&b.candidate.Choices, p)
		}
		if p, found := b.anyOptional(father, true); found && draw < 3 {
			in.Include(&b.candidate.Choices, p)
		}
	}
	for _, p := range in.Optional {
		if project := in.Projects[p]; mother.LeftOut[p] && !b.candidate.LeftOut[p] {
			b.placeProject(project, at, father, !father.LeftOut[p] && b.Rand.Bool())
		}
	}
	b.RepairModes(b.candidate.Mode, &b.candidate.Choices, b.Rand)
	if b.scalarisation.rewardsWaiting && b.Rand.IntN(4) == 0 {
		b.decodeTimes()
		return
	}
	b.Lists.ByTime(b.list, b.times, b.Rand)
	b.decodeForward()
}

// anyOptional returns a project that the candidate leaves out, or one that it has. Often it is the best
// of a few to add or the worst of a few to drop, and often one on which the father decides otherwise.
func (b *breeder) anyOptional(father *individual, leftOut bool) (project int, found bool) {
	followsFather, rivals := b.Rand.IntN(4) == 0, b.randomSize(len(b.Instance.Optional))
	for draws := 0; rivals > 0 && draws < len(b.Instance.Optional)+maxDraws; draws++ {
		p := search.Pick(b.Rand, b.Instance.Optional)
		if b.candidate.LeftOut[p] != leftOut || b.Instance.Projects[p].RuledOut {
			continue
		}
		if followsFather && father.LeftOut[p] != leftOut {
			return p, true
		}
		if rivals--; !found || b.yield(p) > b.yield(project) == leftOut {
			project, found = p, true
		}
	}
	return project, found
}

// yield returns a project's yield, or 0 if money does not count.
func (b *breeder) yield(p int) float64 {
	if b.scalarisation.marginalCosts.Money == 0 {
		return 0
	}
	if b.yields == nil {
		b.yields = projectYields(b.Instance, min(maxKnapsackRounds, int(b.expectedPasses(1)/passesPerRound)))
	}
	return b.yields[p]
}

// profitable returns how many projects are in every plan or earn more than the price of their resources.
func (b *breeder) profitable() (count int) {
	for p, project := range b.Instance.Projects {
		if !project.Optional || b.yield(p) > 1 {
			count++
		}
	}
	return count
}

// placeProject gives a project that joins the plan wanted starts from a period on, in the
// father's order and modes or else in the order of its earliest starts.
func (b *breeder) placeProject(project *scheduling.Project, at scheduling.Period, father *individual, likeFather bool) {
	starts := b.Instance.Earliest.Start[project.First:project.End]
	if likeFather {
		starts = father.Start[project.First:project.End]
		copy(b.candidate.Mode[project.First:project.End], father.Mode[project.First:])
	}
	copy(b.times[project.First:project.End], starts)
	addTo(b.times[project.First:project.End], at-slices.Min(starts))
}

// randomProjects makes a first member by a randomised greedy rule. It lists the projects by their
// yields. It then takes about as many as fill the resources, or leaves out those that end too late.
func (b *breeder) randomProjects() {
	in, c := b.Instance, &b.candidate.Choices
	b.rankProjects()
	taken, countsMoney := len(b.ranks), b.scalarisation.marginalCosts.Money > 0
	fills := countsMoney && b.Rand.Chance(fillingShare)
	if fills {
		taken = b.profitable() + b.Rand.IntN(2)
	} else if !countsMoney || b.Rand.IntN(3) == 0 {
		taken = max(0, b.Rand.IntN(taken+taken/4+2)-taken/4) // The empty plan comes up more often.
	}
	for _, p := range in.Optional {
		c.LeftOut[p] = true
	}
	spacing := float64(b.Rand.Float64() * float64(min(in.Horizon, in.SerialLength)) / float64(len(b.ranks)))
	for position, rank := range b.ranks {
		if position < taken && (rank.priority >= 0 || b.Rand.IntN(4) == 0) {
			in.Include(c, rank.project)
		}
		project := in.Projects[rank.project]
		copy(b.times[project.First:project.End], in.Earliest.Start[project.First:])
		addTo(b.times[project.First:project.End], scheduling.Period(float64(position)*spacing))
	}
	b.RepairModes(b.candidate.Mode, c, b.Rand)
	b.Lists.ByTime(b.list, b.times, b.Rand)
	for more := !fills; more; {
		more = b.leaveOutLateProjects()
	}
	b.decodeForward()
}

// rankedProject is a project with its place in a greedy order.
type rankedProject struct {
	project  int
	priority float64
}

// rankProjects puts first the projects that are in every plan, and then the others by their yields,
// with some noise. The order is random where money does not count.
func (b *breeder) rankProjects() {
	noise := b.Rand.Float64()
	b.ranks = b.ranks[:0]
	for p, project := range b.Instance.Projects {
		priority := b.Rand.Float64()
		if !project.Optional {
			priority = float64(math.MaxFloat32 * (1 + priority))
		} else if yield := b.yield(p); yield != 0 {
			priority = yield * (1 + float64(noise*noise*priority/2))
		}
		b.ranks = append(b.ranks, rankedProject{p, priority})
	}
	slices.SortStableFunc(b.ranks, func(a, b rankedProject) int { return cmp.Compare(b.priority, a.priority) })
}

// leaveOutLateProjects decodes the list, and leaves out the later half of the optional projects that
// miss their time windows, as the others may fit once those are gone. It reports whether there were any.
func (b *breeder) leaveOutLateProjects() bool {
	in, s := b.Instance, b.candidate.Schedule
	b.Forward(b.list, b.candidate)
	late := b.lateProjects[:0]
	for _, rank := range b.ranks {
		project := in.Projects[rank.project]
		for j := project.First; j < project.End && project.Optional && !s.LeftOut[rank.project]; j++ {
			if s.Finish[j] > in.Latest.Finish[j] {
				late = append(late, rank.project)
				break
			}
		}
	}
	for _, p := range late[len(late)/2:] {
		in.LeaveOut(&s.Choices, p)
	}
	b.lateProjects = late
	return len(late) > 0 && !b.Meter.Stopped()
}

// likelyChoices returns the projects that a search is likely to end with, before it has begun.
func (b *breeder) likelyChoices() *scheduling.Choices {
	c := b.Instance.NewChoices()
	if b.scalarisation.marginalCosts.Money > 0 {
		for _, p := range b.Instance.Optional {
			if b.yield(p) < 1 {
				b.Instance.LeaveOut(&c, p)
			}
		}
	}
	return &c
}

package auto

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/engine/vector"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

const (
	// A population of sizeFactor × √passes suits up to referenceActivities. A
	// larger problem needs more generations, and so a smaller population.
	sizeFactor          = 0.75
	referenceActivities = 120
	minSize, maxSize    = 8, 2000
	// With optional projects it is larger, so that several choices of them last long enough to be scheduled well.
	optionalSizeFactor = 1.5
	// lastShare of the population is left when a search ends.
	lastShare = 0.2

	// firstRadius is the distance within which plans compete at first, in mean durations
	// for each activity. It is half that if modes tell plans apart too.
	firstRadius = 2.2
	// modeDistance is what a differing mode adds to a distance, in mean durations.
	modeDistance = 3
)

// population holds the members that are evolved for one scalarisation. The next
// scalarisation reuses their memory.
type population struct {
	breeder *breeder
	// fixedSize is the user's populationSize, or 0.
	fixedSize int
	members   []*individual
	worst     int

	quantiser quantiser
	// These are in working periods: the first radius, and what a unit of a signature and a differing
	// mode add to a distance.
	radius, resolution, modeWeight float64
}

func newPopulation(b *breeder, fixedSize int) *population {
	in := b.Instance
	var totalDuration float64
	for _, activity := range in.Activities {
		shortest, longest := math.Inf(1), 0.0
		for _, m := range activity.Modes {
			span := b.usualSpan(m)
			shortest, longest = min(shortest, span), max(longest, span)
		}
		totalDuration += float64((shortest + longest) / 2)
	}
	p := &population{
		breeder:    b,
		fixedSize:  fixedSize,
		radius:     firstRadius * totalDuration,
		modeWeight: modeDistance * totalDuration / float64(len(in.Activities)),
	}
	if len(in.MultiMode) > 0 {
		p.radius /= 2
	}
	return p
}

// evolve minimises a scalarisation until a share of the budget is used, or its bound is met.
// Meanwhile the population shrinks, and so does the distance within which plans compete.
func (p *population) evolve(sc *scalarisation, end float64) {
	b := p.breeder
	begin := b.Meter.Used()
	b.setScalarisation(sc)
	if b.done() || begin >= end {
		return
	}
	b.setPrices(end-begin, b.likelyChoices())
	firstSize := p.size(end - begin)
	p.initPopulation(firstSize)
	for children, pricedAt := 1, 1.0; !b.done() && b.Meter.Used() < end; children++ {
		left := (end - b.Meter.Used()) / (end - begin)
		if len(b.Instance.Optional) > 0 && len(b.Archive.Points()) > 0 && left < pricedAt-repricingShare {
			b.setPrices(repricingShare*(end-begin), &b.bestPlan().Choices)
			pricedAt = left
		}
		if len(p.members) > max(minSize, int(float64(firstSize)*(lastShare+float64((1-lastShare)*left)))) {
			p.dropWorst()
		}
		if children%len(p.members) == 0 {
			b.penalties.adapt(p.members, b.bestValue())
			p.updateFitness()
		}
		mother, father := p.tournament(), p.tournament()
		applied := b.breed(mother, father, p.members[p.worst].fitness)
		better := b.child.fitness < mother.fitness
		survived := p.replace(mother, float64(p.radius*left))
		b.operators.record(applied, survived && better)
		if b.prove() {
			p.admitNewestPlan(float64(p.radius * left))
		}
	}
}

// admitNewestPlan lets the archive's newest plan compete for a place, as a child would.
func (p *population) admitNewestPlan(radius float64) {
	b := p.breeder
	plans := b.Archive.Items()
	if b.individualFrom(plans[len(plans)-1]); !b.Meter.Stopped() {
		p.replace(p.members[p.worst], radius)
	}
}

func (p *population) size(share float64) int {
	b := p.breeder
	size := sizeFactor * math.Sqrt(b.expectedPasses(share)*min(1, referenceActivities/float64(len(b.Instance.Activities))))
	if len(b.Instance.Optional) > 1 {
		size *= optionalSizeFactor
	}
	return cmp.Or(p.fixedSize, int(min(max(size, minSize), maxSize)))
}

// initPopulation makes the first members. Up to half are the known plans of least value.
func (p *population) initPopulation(size int) {
	b := p.breeder
	for len(p.members) < size {
		p.members = append(p.members, newIndividual(b.Workspace))
	}
	p.members = p.members[:size]
	known := p.knownPlans(size / 2)
	var longest scheduling.Period
	for i := range p.members {
		switch {
		case b.done():
			return
		case i < len(known):
			b.individualFrom(known[i])
		default:
			b.randomIndividual()
		}
		b.prove()
		longest = max(longest, b.child.Makespan)
		p.members[i], b.child = b.child, p.members[i]
	}
	p.quantiser = newQuantiser(2 * b.working.OpenBefore(longest))
	p.resolution = p.quantiser.resolution()
	for _, member := range p.members {
		member.updateSignature(p.quantiser, b.working)
	}
	b.penalties.calibrate(p.members)
	p.updateFitness()
}

// knownPlans returns at most so many of the archive's best plans, or else of the
// warm start. The archive changes under a pass, so the first members hold copies.
func (p *population) knownPlans(most int) []*scheduling.Schedule {
	b := p.breeder
	points, plans := b.Archive.Points(), b.Archive.Items()
	if len(plans) == 0 {
		return b.WarmStart[:min(len(b.WarmStart), most)]
	}
	order := make([]int, len(plans))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, k int) int {
		sc := b.scalarisation
		return cmp.Or(cmp.Compare(sc.pastLimit(points[i]), sc.pastLimit(points[k])), cmp.Compare(sc.value(points[i]), sc.value(points[k])))
	})
	known := make([]*scheduling.Schedule, min(len(order), most))
	for i := range known {
		known[i] = p.members[i].Schedule
		known[i].CopyFrom(plans[order[i]])
	}
	return known
}

// tournament is binary tournament selection.
func (p *population) tournament() *individual {
	a, b := search.Pick(p.breeder.Rand, p.members), search.Pick(p.breeder.Rand, p.members)
	if b.fitness < a.fitness {
		return b
	}
	return a
}

// replace is a form of crowding. The child replaces its nearest neighbour within a radius,
// unless some neighbour is better. With no neighbour it replaces the worst member.
func (p *population) replace(mother *individual, radius float64) bool {
	child := p.breeder.child
	if child.fitness > p.members[p.worst].fitness {
		return false
	}
	child.updateSignature(p.quantiser, p.breeder.working)
	beats := func(m *individual) bool { return m.fitness < child.fitness && p.distance(child, m, radius) <= radius }
	// Most often the better neighbour is the mother, which spares a look at all the others.
	if beats(mother) || slices.ContainsFunc(p.members, beats) {
		return false
	}
	replaced := p.worst
	for i, member := range p.members {
		if member.fitness >= child.fitness {
			if distance := p.distance(child, member, radius); distance <= radius {
				replaced, radius = i, distance
			}
		}
	}
	p.members[replaced], p.breeder.child = child, p.members[replaced]
	if replaced == p.worst {
		p.findWorst()
	}
	return true
}

// distance compares two plans by their starts and modes. Beyond a radius it may be too low.
func (p *population) distance(a, b *individual, radius float64) float64 {
	distance := float64(p.resolution * float64(vector.Distance(a.signature, b.signature)))
	if distance <= radius && len(p.breeder.Instance.MultiMode) > 0 {
		distance += float64(p.modeWeight * float64(vector.Mismatches(a.Mode, b.Mode)))
	}
	return distance
}

func (p *population) updateFitness() {
	for _, member := range p.members {
		member.fitness = p.breeder.penalties.fitness(member.Plan)
	}
	p.findWorst()
}

func (p *population) dropWorst() {
	p.members = slices.Delete(p.members, p.worst, p.worst+1)
	p.findWorst()
}

func (p *population) findWorst() {
	highest := math.Inf(-1)
	for i, member := range p.members {
		if member.fitness > highest {
			p.worst, highest = i, member.fitness
		}
	}
}

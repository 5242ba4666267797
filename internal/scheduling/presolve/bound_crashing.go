package presolve

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// priceUpdates is how often the prices of time are corrected at most.
	priceUpdates = 200
	// crashingEffort limits those updates multiplied by the instance's size, to about a tenth of a second.
	crashingEffort = 10_000_000
)

// crashing bounds a project's cost, given that a quick mode costs more and a slow one adds to the
// overhead and the penalty. It is a Lagrangian relaxation of the rule that a project lasts at least
// as long as each of its chains, and so the dual of the time-cost trade-off problem (Fulkerson 1961).
// Each chain has a price for a period, and each activity chooses its mode by the prices of the chains
// that it is on. The bound holds for any prices.
type crashing struct {
	in *scheduling.Instance
	// links are those within projects whose lags hold on the axis.
	links *temporal.Network
	// orders lists each project's activities after their predecessors.
	orders map[*scheduling.Project][]scheduling.ActivityID
	// costs holds the least cost of each usable mode.
	costs   []float64
	updates int

	// These are by activity. durations are those of the modes that are cheapest at the prices.
	prices    []float64
	durations []scheduling.Period
	chains    [][2]chain
}

// chain is the longest way to an event from the start of an activity that takes time.
type chain struct {
	length scheduling.Period
	// previous is the event before the last. Its activity is temporal.NoActivity if there is none.
	previous event
}

func newCrashing(in *scheduling.Instance) *crashing {
	size := len(in.Activities)
	c := &crashing{
		in: in, links: onTheAxis(in, in.ProjectNetworks()), orders: map[*scheduling.Project][]scheduling.ActivityID{}, costs: make([]float64, len(in.Modes)),
		updates: min(priceUpdates, crashingEffort/sizeOf(in)),
		prices:  make([]float64, size), durations: make([]scheduling.Period, size), chains: make([][2]chain, size),
	}
	for _, j := range in.Order {
		c.orders[projectOf(in, j)] = append(c.orders[projectOf(in, j)], j)
		for _, m := range in.Activities[j].Modes {
			c.costs[m] = leastModeCost(in, j, &in.Modes[m])
		}
	}
	return c
}

// bound returns a sum that a project's modes, overhead and penalty cost at least. Each update moves
// some of the prices to the chain that is now the longest, at what a period more of it would cost.
func (c *crashing) bound(s span) float64 {
	bound := math.Inf(-1)
	if !slices.ContainsFunc(c.in.Activities[s.First:s.End], func(a scheduling.Activity) bool { return len(a.Modes) > 1 }) {
		return bound
	}
	// price is that of all chains together, and lags what their lags come to.
	var price, lags float64
	for update := range c.updates {
		bound = max(bound, c.chooseCheapestModes(s.Project)+lags+s.leastTimeCost(price))
		last, length := c.longestChain(s.Project)
		step := 2 / float64(update+2)
		added := float64(step * max(0, s.timeCost(length)-s.timeCost(length-1)))
		for j := s.First; j < s.End; j++ {
			c.prices[j] *= 1 - step
		}
		for e := last; e.activity != temporal.NoActivity; e = c.chains[e.activity][e.end].previous {
			if c.chains[e.activity][e.end].previous.activity == e.activity {
				c.prices[e.activity] += added
				length -= c.durations[e.activity]
			}
		}
		price, lags = float64(price*(1-step))+added, float64(lags*(1-step))+float64(added*float64(length))
	}
	return bound
}

// chooseCheapestModes returns what a project's activities cost with the price of their durations.
func (c *crashing) chooseCheapestModes(p *scheduling.Project) (sum float64) {
	for j := p.First; j < p.End; j++ {
		least := math.Inf(1)
		for _, m := range c.in.Activities[j].Modes {
			duration := c.in.Modes[m].Duration
			if cost := c.costs[m] + float64(c.prices[j]*float64(duration)); cost < least {
				least, c.durations[j] = cost, duration
			}
		}
		sum += least
	}
	return sum
}

// longestChain returns where a project's longest chain ends, and its length.
func (c *crashing) longestChain(p *scheduling.Project) (last event, length scheduling.Period) {
	none := event{activity: temporal.NoActivity}
	last = none
	for _, j := range c.orders[p] {
		chains := &c.chains[j]
		*chains = [2]chain{{temporal.Always, none}, {temporal.Always, none}}
		extend := func(from event, by scheduling.Period, to temporal.End) {
			if before := c.chains[from.activity][from.end].length; before != temporal.Always && before+by > chains[to].length {
				chains[to] = chain{before + by, from}
			}
		}
		if shortest, _ := c.in.DurationRange(c.in.Activities[j].Modes); shortest > 0 {
			chains[temporal.Start].length = 0
		}
		for _, link := range c.links.Predecessors[j] {
			extend(event{link.Other, link.From}, link.Lag, link.To)
		}
		extend(event{j, temporal.Start}, c.durations[j], temporal.Finish)
		if chains[temporal.Finish].length > length {
			last, length = event{j, temporal.Finish}, chains[temporal.Finish].length
		}
	}
	return last, length
}

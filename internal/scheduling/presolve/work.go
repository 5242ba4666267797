package presolve

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Work is a need multiplied by a duration, which the literature also calls energy. It leaves out
// what is held during pauses, so all of it is done in periods that are open for its mode.

// workTolerance is taken off all work, so that rounding never makes a false proof.
const workTolerance = 1e-9

// activityWork is the least work of one activity on one resource, over its modes.
type activityWork struct {
	activity scheduling.ActivityID
	work     float64
}

// workload is work that a resource does in every plan that has its activities.
type workload struct {
	resource int
	// calendar holds the periods in which any of the work can be done.
	calendar *temporal.Calendar
	// items are in the activities' order.
	items []activityWork
}

func (l workload) work() (sum float64) {
	for _, item := range l.items {
		sum += item.work
	}
	return sum
}

// supplyAtPeak returns what the resource could do if it always had its peak capacity.
func (l workload) supplyAtPeak(in *scheduling.Instance) supply {
	return newSupply(temporal.Profile{{Amount: in.Resources[l.resource].Peak}}, l.calendar)
}

// workloads returns, for each resource, all its work for some activities. If that is on several
// calendars, it goes on with the work that is on each of them alone.
func workloads(in *scheduling.Instance, of activities) [][]workload {
	loads := make([][]workload, len(in.Resources))
	for r, items := range leastWork(in, of) {
		all, index := calendarSet{}, map[*temporal.Calendar]int{}
		loads[r] = []workload{{resource: r, items: items}}
		for _, item := range items {
			modes := in.Activities[item.activity].Modes
			for _, m := range modes {
				all[in.Modes[m].Calendar] = true
			}
			if calendar, shared := sharedCalendar(in, modes); shared && calendar != nil {
				if index[calendar] == 0 {
					index[calendar], loads[r] = len(loads[r]), append(loads[r], workload{resource: r, calendar: calendar})
				}
				own := &loads[r][index[calendar]]
				own.items = append(own.items, item)
			}
		}
		loads[r][0].calendar = all.union(in)
		if len(all) == 1 {
			loads[r] = loads[r][:1]
		}
	}
	return loads
}

// sharedCalendar returns the calendar of some modes, if they all have the same.
func sharedCalendar(in *scheduling.Instance, modes []scheduling.ModeID) (calendar *temporal.Calendar, shared bool) {
	calendar = in.Modes[modes[0]].Calendar
	return calendar, !slices.ContainsFunc(modes, func(m scheduling.ModeID) bool { return in.Modes[m].Calendar != calendar })
}

// leastWork returns, for each resource, the work that it does for some activities in any of their modes.
func leastWork(in *scheduling.Instance, of activities) [][]activityWork {
	items := make([][]activityWork, len(in.Resources))
	for j, activity := range of {
		for _, need := range in.Modes[activity.Modes[0]].Holds {
			least := math.Inf(1)
			for _, m := range activity.Modes {
				mode := &in.Modes[m]
				least = min(least, float64(float64(scheduling.AmountOf(mode.Holds, need.Resource))*float64(mode.Duration)))
			}
			if least > 0 {
				items[need.Resource] = append(items[need.Resource], activityWork{j, least})
			}
		}
	}
	return items
}

// maxHeads limits the heads that are tried, as trying them all would take quadratic time.
const maxHeads = 32

// sampleHeads returns some of the activities' heads, or earliest starts, in order and
// with the first among them.
func sampleHeads(in *scheduling.Instance, items []activityWork) (sample []scheduling.Period) {
	heads := make([]scheduling.Period, len(items))
	for i, item := range items {
		heads[i] = in.Earliest.Start[item.activity]
	}
	slices.Sort(heads)
	heads = slices.Compact(heads)
	for i := 0; i < len(heads); i += 1 + len(heads)/maxHeads {
		sample = append(sample, heads[i])
	}
	return sample
}

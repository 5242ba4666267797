package scheduling

import "slices"

// periodsPerEvent is the span of periods up to which counting beats comparing.
const periodsPerEvent = 16

// event is a period and an index in one number, so that events sort by time quickly.
type event int64

func (e event) period() Period { return Period(e >> 32) }
func (e event) index() int     { return int(uint32(e)) }

// eventList sorts events for a sweep, and reuses its memory.
type eventList struct {
	events, spare []event
	counts        []int32
}

func (l *eventList) clear() { l.events = l.events[:0] }

// add takes events in the order of their indices.
func (l *eventList) add(period Period, index int) {
	l.events = append(l.events, event(period)<<32|event(index))
}

// sorted returns the events by period and then by index. It is a counting sort, unless they are too far apart.
func (l *eventList) sorted() []event {
	if len(l.events) == 0 {
		return nil
	}
	first := slices.Min(l.events).period()
	span := int(slices.Max(l.events).period()) - int(first) + 1
	if span > periodsPerEvent*len(l.events) {
		slices.Sort(l.events)
		return l.events
	}
	counts := slices.Grow(l.counts[:0], periodsPerEvent*cap(l.events))[:span]
	sorted := slices.Grow(l.spare[:0], cap(l.events))[:len(l.events)]
	clear(counts)
	for _, e := range l.events {
		counts[e.period()-first]++
	}
	var before int32
	for i, count := range counts {
		counts[i], before = before, before+count
	}
	for _, e := range l.events {
		next := &counts[e.period()-first]
		sorted[*next] = e
		*next++
	}
	l.counts, l.spare = counts, sorted
	return sorted
}

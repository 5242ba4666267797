package temporal

// Need is a positive amount of a resource, which it names by its index.
type Need struct {
	Resource int
	Amount   Amount
	// WhilePaused is true if an activity holds the amount during its pauses too.
	WhilePaused bool
}

// HeldOn returns the periods in which the need is held, between the start and the finish of
// work on a calendar.
func (n Need) HeldOn(work *Calendar) *Calendar {
	if n.WhilePaused {
		return nil
	}
	return work
}

// NoResource stands where there is no resource to name.
const NoResource = -1

// Residual is the residual capacity of each renewable resource: what the activities
// placed so far leave of it. FirstFit and then Take are one step of a serial schedule
// generation scheme.
type Residual []Profile

// FirstFit returns the first start, from a period on, at which a mode has all its needs
// throughout, and the last resource that delayed it, or NoResource. If the mode fits
// nowhere, it returns the resource that never suffices, and the period from which it looked.
func (r Residual) FirstFit(needs []Need, mode ProcessingTime, from Period) (start Period, scarce int, found bool) {
	start, scarce = mode.StartingAt(from).Start, NoResource
	for i := 0; i < len(needs); i++ {
		fit := r[needs[i].Resource].firstFit(needs[i], mode, start)
		if fit == Never {
			return start, needs[i].Resource, false
		}
		if fit > start {
			start, scarce = fit, needs[i].Resource
			i = -1 // The other resources must agree to the new start.
		}
	}
	return start, scarce, true
}

// firstFit returns the first start at which the profile covers a need throughout, or Never.
func (p Profile) firstFit(need Need, mode ProcessingTime, start Period) Period {
	if mode.Duration == 0 {
		return start
	}
	run, held := mode.StartingAt(start), need.HeldOn(mode.Calendar)
	for i := p.Index(start); i < len(p) && p[i].From < run.Finish; i++ {
		if p[i].Amount >= need.Amount {
			continue
		}
		short := p.Interval(i)
		switch {
		case held != nil && held.NextOpen(max(short.Start, run.Start)) >= short.Finish:
		case short.Finish == Never:
			return Never
		default:
			run = mode.StartingAt(max(short.Finish, run.Start))
		}
	}
	return run.Start
}

// FirstShortage returns the first period in which some need of work on a calendar is not covered,
// and that resource. If all are covered, it returns the interval's finish and NoResource.
func (r Residual) FirstShortage(needs []Need, work *Calendar, during Interval) (at Period, scarce int) {
	at, scarce = during.Finish, NoResource
	for _, need := range needs {
		p := r[need.Resource]
		for i := p.Index(during.Start); i < len(p) && p[i].From < at; i++ {
			first := need.HeldOn(work).NextOpen(max(p[i].From, during.Start))
			if p[i].Amount < need.Amount && first < min(at, p.Interval(i).Finish) {
				at, scarce = first, need.Resource
			}
		}
	}
	return at, scarce
}

// Take holds the needs of work on a calendar, even where that leaves less than nothing.
func (r Residual) Take(needs []Need, work *Calendar, during Interval) { r.add(needs, work, during, -1) }

// GiveBack undoes Take.
func (r Residual) GiveBack(needs []Need, work *Calendar, during Interval) {
	r.add(needs, work, during, 1)
}

func (r Residual) add(needs []Need, work *Calendar, during Interval, sign Amount) {
	for _, need := range needs {
		for stretch := range need.HeldOn(work).Stretches(during) {
			r[need.Resource].Add(stretch, sign*need.Amount)
		}
	}
}

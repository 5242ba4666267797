package spreadsheet

// readProgress reads when an activity did start and finish or, failing that, when it must start.
func (s *scheduleReader) readProgress(a *activity) {
	begins, ends := a.cell(actualStart), a.cell(actualFinish)
	if begins.isEmpty() {
		begins = a.cell(pinnedStart)
	}
	a.OnlyDayKnown = s.isDay(begins)
	switch {
	case begins.isEmpty():
		if !ends.isEmpty() {
			s.warnings.addf(ends.place(), "an actual finish without an actual start was not read")
		}
	case !ends.isEmpty():
		a.Started, a.Finished = true, true
		a.Start, a.Finish = s.startIn(begins), s.startIn(begins)
		if a.Duration > 0 {
			a.Start, a.Finish = s.spanBetween(begins, ends, a.Calendar)
		}
	case a.hasValue(actualStart):
		a.Started, a.Start, a.Finish = true, s.startIn(begins), s.finishIn(ends)
		if a.Duration > 0 && ends.column != nil {
			s.warnings.addf(ends.place(), "a task under way counts as done once its duration is over; if it is late, lengthen that")
		}
	default:
		a.PinnedStart = s.startIn(begins)
	}
	a.RetainsLogic = true
}

package spreadsheet

// linkTable has a row for each link, as the sheet TASKPRED of a workbook from P6 does.
var linkTable = &tableKind{
	name:     "Links",
	fields:   newVocabulary(predecessors, successors, linkType, linkLag, maxLag, lagCalendar),
	required: [][]*field{{predecessors}, {successors}},
}

func (s *scheduleReader) readLinkTable() {
	for _, rec := range s.records(linkTable) {
		from, to := rec.cell(predecessors), rec.cell(successors)
		if from.isEmpty() || to.isEmpty() {
			s.faults.Addf(rec.place(), "a link needs both a predecessor and a successor")
			continue
		}
		if c := rec.cell(linkType); !c.isEmpty() && !linkTypes.Has(c.Text) {
			s.faults.Addf(c.place(), "%q is not a type of link; choose from FS, SS, FF and SF", c.Text)
		}
		successor := s.requireActivity(to, to.Text, nil)
		if successor == nil {
			continue
		}
		for _, l := range s.linksIn([]cell{from}, successor.project) {
			s.addLink(l.other, successor, l.completedBy(rec))
		}
	}
}

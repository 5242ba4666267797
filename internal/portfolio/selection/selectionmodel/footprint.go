package selectionmodel

import "github.com/paretoplan/paretoplan/internal/engine/model"

// These are the bytes of each part of a problem, in the manifest and the instance together.
const (
	projectBytes = 1000
	// numberBytes is for a cost or a benefit: its text, and a slice that was appended to.
	numberBytes = 32
	// relationBytes is for a predecessor, a conflict or a partner.
	relationBytes = 150
)

func (p instance) Footprint(objectives int) model.Footprint {
	// Each project has an outlay for each period, and a value in each objective for each start.
	bytes := len(p.in.Projects) * (projectBytes + 8*(1+objectives)*p.in.Periods)
	for _, project := range p.in.Projects {
		bytes += numberBytes*len(project.Costs) + relationBytes*(len(project.After)+len(project.Conflicts)+len(project.Partners))
		for _, benefits := range project.Benefits {
			bytes += numberBytes * (2 + len(benefits)) // Its name and its header take as much as two.
		}
	}
	decisions := model.SliceBytes(len(p.in.Projects), 8)
	return model.Footprint{Problem: bytes, ArchivedPlan: decisions, Decisions: decisions}
}

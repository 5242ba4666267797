package solve

import (
	"context"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	// maxDecodedReportBytes is what a full task report takes once each of its bytes is a float64.
	maxDecodedReportBytes = 8 * MaxTaskReportBytes
	// reportsAtOnce counts the report that a search starts from, its plans in the workspace's
	// own form, a report that waits to be sent, the one being sent, and the one that it replaces.
	reportsAtOnce = 5
)

// SearchMemory estimates the most bytes that are live at once while [Problem.Search] runs any
// one of some tasks: the problem, the algorithm's population, a full archive, and task reports.
// Garbage is not counted.
func (p *Problem) SearchMemory(tasks []v1alpha1.Task) int {
	footprint := p.instance.Footprint(len(p.measuredObjectives()))
	largest := 0
	for _, task := range tasks {
		largest = max(largest, p.methodMemory(task))
	}
	// A report is made of the whole front, and only then cut to what fits.
	uncut := p.reportedPlans() * (footprint.Decisions + model.PlanOverhead)
	return footprint.Problem + largest + p.archiveMemory(footprint) + uncut + reportsAtOnce*p.reportMemory(footprint)
}

// SequentialMemory is SearchMemory for [Problem.SearchSequentially], which keeps each task's
// report until the last has ended.
func (p *Problem) SequentialMemory() int {
	tasks := p.Tasks(1)
	return p.SearchMemory(tasks) + (len(tasks)-1)*p.reportMemory(p.instance.Footprint(len(p.measuredObjectives())))
}

// methodMemory is 0 for a task that is not valid, since that never searches.
func (p *Problem) methodMemory(task v1alpha1.Task) int {
	var invalid fault.Invalid
	algorithm, _ := p.configure(task.Algorithm, task.Parameters, "", &invalid)
	if invalid.Err() != nil {
		return 0
	}
	budget, _ := remainingBudget(task.Stop, TaskReport{})
	return algorithm.Memory(model.MemorySpec{
		Size:          p.Size(),
		Objectives:    len(p.measuredObjectives()),
		Parameters:    task.Parameters,
		Meter:         search.NewMeter(context.Background(), budget, 1),
		ArchivedPlans: p.archivedPlans(),
	})
}

// archivedPlans is the most that an archive holds: it grows to twice its size before it is thinned.
func (p *Problem) archivedPlans() int {
	if len(p.objectives) == 1 {
		return 1
	}
	return 2 * p.archiveSize()
}

func (p *Problem) archiveMemory(footprint model.Footprint) int {
	return p.archivedPlans() * (footprint.ArchivedPlan + model.PlanOverhead)
}

// reportedPlans is the most that a report holds: a front, or a near miss for each constraint and one for all.
func (p *Problem) reportedPlans() int {
	return max(min(p.archivedPlans(), p.maxPlans(), maxReportPlans), len(p.constraints)+1)
}

func (p *Problem) reportMemory(footprint model.Footprint) int {
	plans := p.reportedPlans()
	return min(plans*footprint.Decisions, maxDecodedReportBytes) + plans*model.PlanOverhead
}

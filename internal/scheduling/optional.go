package scheduling

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func (in *Instance) setOptionalProjects() {
	if !slices.ContainsFunc(in.Projects, func(p *Project) bool { return p.Spec.Optional }) {
		return
	}
	linked := map[[2]int]bool{}
	for j, arcs := range in.Predecessors {
		for _, arc := range arcs {
			earlier, later := in.Activities[arc.Other].Project, in.Activities[j].Project
			if pair := [2]int{earlier, later}; earlier != later && !linked[pair] {
				linked[pair] = true
				in.Projects[later].Predecessors = append(in.Projects[later].Predecessors, earlier)
				in.Projects[earlier].Successors = append(in.Projects[earlier].Successors, later)
			}
		}
	}
	fewest := Choices{LeftOut: slices.Repeat([]bool{true}, len(in.Projects))}
	for p, project := range in.Projects {
		if !project.Spec.Optional {
			in.Include(&fewest, p)
		}
	}
	for p, project := range in.Projects {
		if project.Optional = fewest.LeftOut[p]; project.Optional {
			in.Optional = append(in.Optional, p)
		}
	}
}

// Include puts a project into a plan, with those that it brings along. It ignores one that is ruled out.
func (in *Instance) Include(c *Choices, p int) {
	if project := in.Projects[p]; c.LeftOut[p] && !project.RuledOut {
		c.LeftOut[p] = false
		for _, predecessor := range project.Predecessors {
			in.Include(c, predecessor)
		}
	}
}

// LeaveOut takes a project out of a plan, with those that bring it along. It ignores one that is not optional.
func (in *Instance) LeaveOut(c *Choices, p int) {
	if project := in.Projects[p]; project.Optional && !c.LeftOut[p] {
		c.LeftOut[p] = true
		for _, successor := range project.Successors {
			in.LeaveOut(c, successor)
		}
	}
}

// SetLeftOut is LeaveOut or Include.
func (in *Instance) SetLeftOut(c *Choices, p int, leftOut bool) {
	if leftOut {
		in.LeaveOut(c, p)
	} else {
		in.Include(c, p)
	}
}

// Has reports whether an activity is in a schedule's plan.
func (in *Instance) Has(s *Schedule, j ActivityID) bool {
	return s.LeftOut == nil || !s.LeftOut[in.Activities[j].Project]
}

// SetSpan works out a schedule's Begin and Makespan from its times.
func (in *Instance) SetSpan(s *Schedule) {
	s.Begin, s.Makespan = temporal.Never, 0
	for p, project := range in.Projects {
		if !s.LeavesOut(p) {
			s.Begin = min(s.Begin, slices.Min(s.Start[project.First:project.End]))
			s.Makespan = max(s.Makespan, slices.Max(s.Finish[project.First:project.End]))
		}
	}
	s.Begin = min(s.Begin, s.Makespan)
	in.SetTimesOfLeftOut(s)
}

// SetTimesOfLeftOut puts the activities that are not in a plan at its makespan, so that they sort last.
func (in *Instance) SetTimesOfLeftOut(s *Schedule) {
	for _, p := range in.Optional {
		if project := in.Projects[p]; s.LeftOut[p] {
			for j := project.First; j < project.End; j++ {
				s.Start[j], s.Finish[j] = s.Makespan, s.Makespan
			}
		}
	}
}

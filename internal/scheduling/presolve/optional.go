package presolve

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxExplained is how many optional projects are ruled out with a reason. One takes as long to
// find as the chain that it names.
const maxExplained = 20

// errUnexplained stands for the reasons after those.
var errUnexplained = errors.New("it cannot keep its dates, links and needs")

// Probing presolves the whole instance again for each optional project, so it is limited in their
// number, and in that number multiplied by the instance's size.
const (
	maxProbes      = 100
	maxProbingSize = 300_000
)

// activities yields some of an instance's activities, in their order.
type activities = iter.Seq2[scheduling.ActivityID, *scheduling.Activity]

// mandatory yields the activities that are in every plan.
func mandatory(in *scheduling.Instance) activities {
	return activitiesOf(in, func(p *scheduling.Project) bool { return !p.Optional })
}

func activitiesOf(in *scheduling.Instance, keep func(*scheduling.Project) bool) activities {
	return func(yield func(scheduling.ActivityID, *scheduling.Activity) bool) {
		for _, p := range in.Projects {
			for j := p.First; j < p.End && keep(p); j++ {
				if !yield(j, &in.Activities[j]) {
					return
				}
			}
		}
	}
}

func projectOf(in *scheduling.Instance, j scheduling.ActivityID) *scheduling.Project {
	return in.Projects[in.Activities[j].Project]
}

// implies reports whether every plan with one activity is known to have another. A link's successor
// always implies its predecessor, but only this lets a limit pass from it to the predecessor.
func implies(in *scheduling.Instance, j, other scheduling.ActivityID) bool {
	return projectOf(in, j) == projectOf(in, other) || !projectOf(in, other).Optional
}

// blame takes a proof that no plan has an activity. It rules out the activity's project if that is
// optional, and otherwise returns the proof.
func blame(in *scheduling.Instance, j scheduling.ActivityID, proof error) (infeasible error) {
	if !projectOf(in, j).Optional {
		return proof
	}
	ruleOut(in, projectOf(in, j), proof)
	return nil
}

// ruleOut takes an optional project out of every plan, with those that bring it along. It leaves
// their activities one mode, and windows that hold nothing back.
func ruleOut(in *scheduling.Instance, p *scheduling.Project, reason error) {
	p.RuledOut, p.WhyRuledOut = true, reason
	for j := p.First; j < p.End; j++ {
		in.Activities[j].Modes = in.Activities[j].Modes[:1]
		in.Earliest.Set(j, temporal.Interval{})
		in.Latest.Set(j, temporal.Interval{Start: in.Horizon, Finish: in.Horizon})
	}
	for _, s := range p.Successors {
		if successor := in.Projects[s]; !successor.RuledOut {
			ruleOut(in, successor, fmt.Errorf("it has a link from project %q, which is in none", p.Spec.Name))
		}
	}
}

// probe supposes of each optional project in turn that it is in the plan, and rules it out if that
// leads to a proof (Savelsbergh 1994). Unlike the windows, this sees the resources that the project
// shares with the mandatory ones, and the limits that it puts on its predecessors.
func probe(in *scheduling.Instance) {
	probes := len(in.Optional)
	if probes > maxProbes || probes*sizeOf(in) > maxProbingSize {
		return
	}
	for _, p := range in.Optional {
		if in.Projects[p].RuledOut {
			continue
		}
		supposed := requiring(in, p)
		if proof := narrowAndProve(supposed, newArcNetwork(supposed).withoutOptional(supposed), probes); proof != nil {
			ruleOut(in, in.Projects[p], proof)
		}
	}
}

// requiring returns a copy of an instance in which an optional project is mandatory, and whose
// windows and modes may be changed.
func requiring(in *scheduling.Instance, p int) *scheduling.Instance {
	fewest := scheduling.Choices{LeftOut: make([]bool, len(in.Projects))}
	for _, optional := range in.Optional {
		fewest.LeftOut[optional] = true
	}
	in.Include(&fewest, p)
	supposed := within(in, in.Horizon)
	supposed.Projects = slices.Clone(in.Projects)
	for _, optional := range in.Optional {
		project := *in.Projects[optional]
		project.Optional = fewest.LeftOut[optional]
		supposed.Projects[optional] = &project
	}
	return supposed
}

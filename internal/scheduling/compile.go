package scheduling

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Compile validates a problem and turns it into an instance, which keeps pointers into
// spec. A search also needs presolve.Apply, which may find that no plan is feasible.
func Compile(spec *v1alpha1.Scheduling) (*Instance, error) {
	names, err := validate(spec)
	if err != nil {
		return nil, err
	}
	axis, err := validAxis(spec.Calendar)
	if err != nil {
		return nil, err
	}
	workingTime, err := validWorkingTime(spec, axis)
	if err != nil {
		return nil, err
	}
	in := &Instance{DiscountRate: spec.DiscountRate, AccruesEvenly: spec.Accrual == v1alpha1.AccrualEven, StatusDate: max(0, spec.StatusDate), Axis: axis, WorkingTime: workingTime}
	for r := range spec.Resources {
		resource := &spec.Resources[r]
		renewable := resource.Kind != v1alpha1.NonRenewable
		in.Resources = append(in.Resources, Resource{Name: resource.Name, Renewable: renewable, Regular: temporal.CapacityOf(resource).Since(0), Extra: extraOf(resource)})
		if renewable {
			in.Renewables = append(in.Renewables, r)
		} else {
			in.NonRenewables = append(in.NonRenewables, r)
		}
	}
	for p := range spec.Projects {
		in.addProject(spec, p, names)
	}
	if err := in.setNetwork(names); err != nil {
		return nil, err
	}
	if err := in.setHorizon(spec); err != nil {
		return nil, err
	}
	if err := in.checkCashFlowCount(); err != nil {
		return nil, err
	}
	in.setCriticalPaths()
	in.admitHistory()
	in.addExtraCapacity()
	in.setOptionalProjects()
	return in, nil
}

func (in *Instance) addProject(spec *v1alpha1.Scheduling, p int, names nameIndex) {
	project, first, revenue := &spec.Projects[p], ActivityID(len(in.Activities)), 0.0
	for i := range project.Activities {
		activity := Activity{Spec: &project.Activities[i], Project: p, FirstMode: ModeID(len(in.Modes))}
		for index, mode := range temporal.ModesOf(activity.Spec) {
			activity.Modes = append(activity.Modes, ModeID(len(in.Modes)))
			in.Modes = append(in.Modes, in.compileMode(spec, activity.Spec, index, mode, names))
		}
		in.Activities, revenue = append(in.Activities, activity), revenue+activity.Spec.Revenue
	}
	in.Projects = append(in.Projects, &Project{Spec: project, First: first, End: ActivityID(len(in.Activities)), Revenue: revenue, Billing: billingOf(project)})
}

func (in *Instance) compileMode(spec *v1alpha1.Scheduling, activity *v1alpha1.Activity, index int, written v1alpha1.Mode, names nameIndex) Mode {
	var needs []Need
	for name, quantity := range written.Needs {
		if quantity > 0 {
			r := names.resources.Index[name]
			needs = append(needs, Need{Resource: r, Amount: temporal.ToAmount(quantity), WhilePaused: spec.Resources[r].HeldWhilePaused})
		}
	}
	slices.SortFunc(needs, func(a, b Need) int { return cmp.Compare(a.Resource, b.Resource) })

	mode := Mode{Name: written.Name, Index: index, ProcessingTime: in.WorkingTime.ProcessingTime(activity, written), Cost: written.Cost}
	for _, need := range needs {
		cost := float64(spec.Resources[need.Resource].UnitCost * need.Amount.Float())
		switch {
		case !in.Resources[need.Resource].Renewable:
			mode.Consumes = append(mode.Consumes, need)
			mode.Cost += cost
		case mode.Duration > 0:
			mode.Holds = append(mode.Holds, need)
			mode.Cost += float64(cost * float64(mode.Duration))
			if need.WhilePaused && mode.Pauses() {
				mode.PauseCost += cost
			}
		}
	}
	return mode
}

func (in *Instance) setNetwork(names nameIndex) error {
	predecessors := make([][]temporal.Arc, len(in.Activities))
	for j, activity := range in.Activities {
		add := func(link v1alpha1.Link) {
			p := activity.Project
			if link.Project != "" {
				p = names.projects.Index[link.Project]
			}
			in.HasMaxLags = in.HasMaxLags || link.MaxLag != nil
			other := in.Projects[p].First + ActivityID(names.activities[p].Index[link.Activity])
			predecessors[j] = append(predecessors[j], temporal.Arc{Other: other, Link: in.WorkingTime.Link(link)})
		}
		for _, name := range activity.Spec.After {
			add(v1alpha1.Link{Activity: name})
		}
		for _, link := range activity.Spec.Links {
			add(link)
		}
	}
	network, cycle := temporal.NewNetwork(predecessors)
	if cycle != nil {
		slices.Reverse(cycle[1:]) // The message follows the links forward.
		return fault.At(in.Place(cycle[0]), "links form a cycle: %s; remove one of them", in.Labels(append(cycle, cycle[0]), " → "))
	}
	in.Network = network
	return nil
}

// setCriticalPaths comes before presolving, as totalProjectDelay is defined on all modes, and
// without calendars.
func (in *Instance) setCriticalPaths() {
	network := in.Rewrite(func(predecessor, successor ActivityID, link temporal.Link) (temporal.Link, bool) {
		link.Calendar = nil
		return link, in.Activities[predecessor].Project == in.Activities[successor].Project
	})
	earliest := network.ForwardPass(func(j ActivityID) []temporal.ProcessingTime {
		shortest, _ := in.DurationRange(in.Activities[j].Modes)
		return []temporal.ProcessingTime{{Duration: shortest}}
	})
	for _, project := range in.Projects {
		project.CriticalPath = slices.Max(earliest.Finish[project.First:project.End])
	}
}

package v1alpha1

import "slices"

// The non-binding fields of a model are its import, its WBS, the stated capacities, the names of periods,
// and each activity's id, progress and approved baseline. They change no plan. Neither do titles, but
// those are part of the revisions and journals that releases have stored.

// Binding returns the model without its non-binding fields.
func (m Model) Binding() Model { return m.WithNonBinding(Model{}) }

// NonBinding returns a model that has only the non-binding fields, each in its place.
func (m Model) NonBinding() Model {
	var blank Model
	if m.Selection != nil {
		blank.Selection = &Selection{}
	}
	if m.Rollout != nil {
		blank.Rollout = &Rollout{}
	}
	if m.Scheduling != nil {
		s := &Scheduling{}
		for _, resource := range m.Scheduling.Resources {
			s.Resources = append(s.Resources, Resource{Changes: make([]CapacityChange, len(resource.Changes))})
		}
		for _, project := range m.Scheduling.Projects {
			s.Projects = append(s.Projects, Project{Activities: make([]Activity, len(project.Activities))})
		}
		blank.Scheduling = s
	}
	return blank.WithNonBinding(m)
}

// WithNonBinding returns the model with the non-binding fields of another, whose parts are
// matched by their position. It changes neither, and shares memory with both.
func (m Model) WithNonBinding(other Model) Model {
	if m.Selection != nil {
		m.Selection = new(*m.Selection)
		m.Selection.Import, m.Selection.PeriodNames = other.Import(), other.PeriodNames()
	}
	if m.Rollout != nil {
		m.Rollout = new(*m.Rollout)
		m.Rollout.Import, m.Rollout.PeriodNames = other.Import(), other.PeriodNames()
	}
	if m.Scheduling != nil {
		m.Scheduling = new(*m.Scheduling)
		m.Scheduling.copyNonBinding(other.Scheduling)
	}
	return m
}

// PeriodNames returns the names of a selection's or a rollout's periods, if it gives them.
func (m Model) PeriodNames() []string {
	switch {
	case m.Selection != nil:
		return m.Selection.PeriodNames
	case m.Rollout != nil:
		return m.Rollout.PeriodNames
	}
	return nil
}

func (s *Scheduling) copyNonBinding(from *Scheduling) {
	if from == nil {
		from = &Scheduling{}
	}
	s.Import = from.Import
	s.Resources = zip(s.Resources, from.Resources, func(to *Resource, from Resource) {
		to.Changes = zip(to.Changes, from.Changes, func(to *CapacityChange, from CapacityChange) { to.Stated = from.Stated })
	})
	s.Projects = zip(s.Projects, from.Projects, func(to *Project, from Project) {
		to.WBS = from.WBS
		to.Activities = zip(to.Activities, from.Activities, func(to *Activity, from Activity) {
			to.ID, to.WBS, to.Progress, to.ApprovedBaseline = from.ID, from.WBS, from.Progress, from.ApprovedBaseline
		})
	})
}

// zip returns a copy of some items, each updated from the other item at its index, or else from a zero one.
func zip[Item any](items, others []Item, update func(*Item, Item)) []Item {
	items = slices.Clone(items)
	for i := range items {
		var other Item
		if i < len(others) {
			other = others[i]
		}
		update(&items[i], other)
	}
	return items
}

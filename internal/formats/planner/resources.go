package planner

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// supply is a file's resource, with the model's.
type supply struct {
	*Resource
	written *v1alpha1.Resource
	// users are the activities that need it in some mode.
	users []*node
}

// writeResources gives the model its resources, as yet without capacities.
func (c *conversion) writeResources() {
	c.supplies = map[*Resource]*supply{}
	if len(c.Resources) > 0 {
		c.model.Resources = make([]v1alpha1.Resource, len(c.Resources))
	}
	for r, resource := range c.Resources {
		c.supplies[resource] = &supply{Resource: resource, written: &c.model.Resources[r]}
	}
	for _, n := range c.nodes {
		for _, mode := range n.Modes() {
			for _, assignment := range mode.Assignments {
				if s := c.supplies[assignment.Resource]; len(s.users) == 0 || s.users[len(s.users)-1] != n {
					s.users = append(s.users, n)
				}
			}
		}
	}
	taken := uniqueNames{}
	for _, resource := range c.Resources {
		s := c.supplies[resource]
		*s.written = v1alpha1.Resource{Name: taken.reserve(cmp.Or(s.Name, "resource "+s.ID), s.ID), UnitCost: c.unitCost(s)}
		if s.Extra != nil {
			s.written.Extra = new(*s.Extra)
			s.written.Extra.UnitCost = c.perPeriod(s, s.Extra.UnitCost)
		}
		if s.Material {
			s.written.Kind = v1alpha1.NonRenewable
		} else {
			s.written.Calendar, s.written.HeldWhilePaused = c.calendarNames[s.Calendar], s.HeldWhilePaused
		}
	}
}

func (c *conversion) unitCost(s *supply) float64 {
	begin, _ := c.axis.Times(0, 0)
	rate := s.Rates.At(begin)
	if len(s.users) > 0 && slices.ContainsFunc(s.Rates, func(l Level) bool { return l.From.After(begin) && l.Value != rate }) {
		c.AddMinor("resources whose rate changes keep their first, and their tasks cost what they do in the file", Name(s.Name))
	}
	if s.Material {
		return rate
	}
	return c.perPeriod(s, rate)
}

// perPeriod converts a resource's rate for an hour.
func (c *conversion) perPeriod(s *supply, rate float64) float64 {
	works := c.axis.main
	if _, isUsed := c.calendarNames[s.Calendar]; isUsed {
		works = s.Calendar
	}
	return locale.RoundOffNoise(rate * c.axis.periodMinutes(works) / calendar.MinutesInHour)
}

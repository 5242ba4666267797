package scheduling

// Choices are what a schedule decides beside its modes and times.
type Choices struct {
	// LeftOut is by project, and nil unless some project is optional.
	LeftOut []bool
	// Extra holds the whole units of each resource's extra capacity that the schedule may use, which
	// can be more than it does use. It is nil unless some resource has extra capacity.
	Extra []int
}

// HasChoices reports whether the problem has optional projects or extra capacity.
func (in *Instance) HasChoices() bool { return len(in.Optional)+len(in.Hirable) > 0 }

// NewChoices returns choices with every project that is not ruled out, and all extra capacity.
func (in *Instance) NewChoices() (c Choices) {
	if len(in.Optional) > 0 {
		c.LeftOut = make([]bool, len(in.Projects))
		for _, p := range in.Optional {
			c.LeftOut[p] = in.Projects[p].RuledOut
		}
	}
	if len(in.Hirable) > 0 {
		c.Extra = make([]int, len(in.Resources))
		for _, r := range in.Hirable {
			c.Extra[r] = in.Resources[r].Extra.Units()
		}
	}
	return c
}

// CopyChoices overwrites the choices with others of the same instance.
func (c *Choices) CopyChoices(other *Choices) {
	if c.LeftOut != nil {
		copy(c.LeftOut, other.LeftOut)
	}
	if c.Extra != nil {
		copy(c.Extra, other.Extra)
	}
}

// LeavesOut reports whether a project is not in the plan.
func (c *Choices) LeavesOut(project int) bool { return c.LeftOut != nil && c.LeftOut[project] }

// ExtraUnits returns how many extra units of all resources together may be used.
func (c *Choices) ExtraUnits() (units int) {
	for _, extra := range c.Extra {
		units += extra
	}
	return units
}

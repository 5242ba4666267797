package lcg

const (
	// bumpGrowth makes each conflict count for more than the one before.
	bumpGrowth = 1.07
	// Activities are scaled down before they overflow.
	maxBump = 1e20
)

// Prefer makes the search try the side of each split on which a variable has some value.
func (s *Solver) Prefer(view View, value int64) {
	if view.isNegated() {
		value = -value
	}
	s.variables[view.variable()].preferred = value
}

// PreferLiteral is Prefer for a Boolean's literal, which is then tried true.
func (s *Solver) PreferLiteral(l Literal) { s.Prefer(l.View(), l.Value()) }

func (s *Solver) bumpActivity(l Literal) {
	v, split := s.variableOf(l.View()), l.split()
	b := v.bucket(split)
	v.activities[b] += s.bump
	v.splits[b], v.highest = split, max(v.highest, v.activities[b])
}

func (s *Solver) decayActivities() {
	if s.bump *= bumpGrowth; s.bump < maxBump {
		return
	}
	s.bump /= maxBump
	for i := range s.variables {
		v := &s.variables[i]
		v.highest /= maxBump
		for b, activity := range v.activities {
			if v.activities[b] = activity / maxBump; activity < 1 {
				v.activities[b] = 0 // Subnormal numbers are slow.
			}
		}
	}
}

// mostActive returns the open split that took part most in recent conflicts, as VSIDS does
// (Moskewicz et al. 2001), on its preferred side.
func (s *Solver) mostActive() (decision Literal, found bool) {
	var best float32
	looks := len(s.variables)
	for i := range s.variables {
		v := &s.variables[i]
		if v.highest <= best {
			continue
		}
		view := View(2 * i)
		first, end := s.Lower(view), s.Upper(view)
		if first == end {
			continue
		}
		from := v.bucket(first)
		activities := v.activities[from : v.bucket(end-1)+1]
		looks += len(activities)
		for b, activity := range activities {
			if activity <= best {
				continue
			}
			if split := v.splits[from+b]; first <= split && split < end {
				if best, decision = activity, AtMost(view, split); v.preferred > split {
					decision = decision.Not()
				}
			}
		}
	}
	s.Count(looks / 2)
	return decision, best > 0
}

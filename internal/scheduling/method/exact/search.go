package exact

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

const (
	// restartConflicts is the unit of the lengths of restarts.
	restartConflicts = 100
	// So many of the solver's steps take as long as placing one activity in a pass, for each of its first few modes.
	stepsPerMode, modesCounted = 6, 3
	// encodingPasses is what building the encoding costs.
	encodingPasses = 60
	// maxModePairs limits the encoding, which has clauses for the pairs of each activity's modes.
	maxModePairs = 200_000
	// maxModes allows for three variables each.
	maxModes = lcg.MaxVariables / 3
	// probeShare of the gap lies under the value that a search from below tries to refute.
	probeShare = 0.04
)

// Search looks for plans that the workspace's archive does not cover, and shows in the end that there
// are none. For each plan of the archive it requires a better value of some objective, which proves a whole
// front (Gavanelli 2002). Other methods may add plans between its restarts.
type Search struct {
	w *workspace.Workspace
	*encoding
	// objectives has a measure for each, and lateness one if that comes before them.
	objectives []measure
	lateness   *measure
	// covered holds the archive's points as of so many improvements, and leastLateness their lateness.
	covered       []pareto.Point
	leastLateness float64
	improvements  int64

	status   lcg.Status
	restarts int64
	// rand is the search's own, so that it draws none of another method's numbers.
	rand *search.Rand
	// unpaid holds the steps that make up less than an evaluation.
	unpaid int64

	guide             *scheduling.Schedule
	solution, shifted *workspace.Plan
	list              activitylist.List
	literals          []lcg.Literal
}

// Fits reports whether a problem is small enough to be encoded.
func Fits(in *scheduling.Instance) bool {
	pairs := 0
	for _, activity := range in.Activities {
		pairs += len(activity.Modes) * len(activity.Modes)
	}
	return pairs <= maxModePairs && len(in.Modes) <= maxModes
}

// NewSearch encodes a workspace's problem, which must fit.
func NewSearch(w *workspace.Workspace) *Search {
	s := &Search{
		w: w, encoding: newEncoding(w.Instance), rand: search.NewRand(0, 0),
		guide: w.Instance.NewSchedule(), solution: w.NewPlan(), shifted: w.NewPlan(), list: w.Lists.NewList(),
	}
	for _, objective := range w.Objectives {
		s.objectives = append(s.objectives, s.newMeasure(objective))
	}
	for k, constraint := range w.Constraints {
		var m measure
		if chosen := slices.IndexFunc(w.Objectives, func(o scheduling.Objective) bool { return o.Name == constraint.Objective }); chosen >= 0 {
			m = s.objectives[chosen]
		} else {
			m = s.newMeasure(w.Constrained[k])
		}
		s.solver.AddClause(m.atMost(constraint.Limit))
	}
	if w.LatenessComesFirst() {
		s.lateness = new(s.newMeasure(scheduling.ObjectivesNamed(scheduling.Lateness)[0]))
	}
	w.Charge(encodingPasses)
	return s
}

// Ended reports whether the search has nothing left to do, or no room for it.
func (s *Search) Ended() bool { return s.status != lcg.Open }

// Conflicts returns how many the search has had.
func (s *Search) Conflicts() int64 { return s.solver.Conflicts() }

// Follow makes the search try a schedule's choices first, until the archive has a plan. It may break rules.
func (s *Search) Follow(guide *scheduling.Schedule) {
	s.guide.CopyFrom(guide)
	s.prefer(s.guide)
	s.solver.Count(stepsPerMode * len(s.in.Modes))
}

// Improve searches for a better plan, until the next restart.
func (s *Search) Improve() { s.run(func() lcg.Literal { return lcg.True }) }

// RaiseBound searches from below, until the next restart: it tries to refute a value just above the
// bound on lateness or, once that is met, on the only objective. With several it is Improve.
func (s *Search) RaiseBound() { s.run(s.probe) }

func (s *Search) probe() lcg.Literal {
	var m measure
	switch {
	case len(s.covered) == 0:
		return lcg.True
	case s.w.LatenessMayFall():
		m = *s.lateness
	case len(s.objectives) == 1:
		m = s.objectives[0]
	default:
		return lcg.True
	}
	least, most := m.value(s.solver.Lower(m.view)), m.value(s.solver.Upper(m.view))
	return m.atMost(least + float64(probeShare*(most-least)))
}

func (s *Search) run(assumption func() lcg.Literal) {
	s.coverArchive()
	s.restarts++
	s.status = s.solver.Search(searchModel{s}, assumption(), restartConflicts*lcg.Luby(s.restarts))
	if s.status == lcg.Exhausted {
		s.w.ConcludeProof()
	}
	if s.Ended() { // A solver that is full may lack variables, so its bounds mean nothing.
		return
	}
	for k, m := range s.objectives {
		if hasRelaxation(s.w.Objectives[k]) { // Any other would only be known not to be negative.
			s.w.RaiseBound(k, s.boundOf(m))
		}
	}
	if s.lateness != nil {
		s.w.RaiseLatenessBound(s.boundOf(*s.lateness))
	}
}

// boundOf returns a value that no plan beats, but for those that the archive covers.
func (s *Search) boundOf(m measure) float64 {
	if least := s.solver.Lower(m.view); least > -lcg.MaxValue {
		return m.value(least)
	}
	return math.Inf(-1)
}

// coverArchive rules out what the archive's new plans cover, and lets one of its plans guide the search.
func (s *Search) coverArchive() {
	archive := s.w.Archive
	if len(archive.Points()) == 0 || s.improvements == s.w.Improvements() && len(archive.Points()) == 1 {
		return
	}
	s.Follow(search.Pick(s.rand, archive.Items()))
	if s.improvements == s.w.Improvements() {
		return
	}
	lessLate := lcg.False
	if s.lateness != nil {
		if s.leastLateness != s.w.LeastLateness() {
			s.covered, s.leastLateness = nil, s.w.LeastLateness()
		}
		s.solver.AddClause(s.lateness.atMost(s.leastLateness))
		lessLate = s.lateness.below(s.w.LeastLateness())
	}
	var covered []pareto.Point
	for _, point := range archive.Points() {
		covered = append(covered, slices.Clone(point))
		if slices.ContainsFunc(s.covered, func(old pareto.Point) bool { return slices.Equal(old, point) }) {
			continue
		}
		better := []lcg.Literal{lessLate}
		for k, m := range s.objectives {
			better = append(better, m.below(point[k]))
		}
		s.solver.AddClause(better...)
	}
	s.covered, s.improvements = covered, s.w.Improvements()
}

// searchModel implements lcg.Model.
type searchModel struct{ *Search }

func (m searchModel) Branch() (lcg.Literal, bool) { return m.branch(m.guide) }

// Solution first offers the plan with each activity as early as its order allows, which wins a tie.
func (m searchModel) Solution() (literals []lcg.Literal, restart bool) {
	w := m.w
	m.literals = m.read(m.solution.Schedule, m.literals[:0])
	w.SetExtraToUse(&m.solution.Choices, m.solution.Schedule)
	m.shifted.Schedule.CopyFrom(m.solution.Schedule)
	w.Lists.ByTime(m.list, m.solution.Start, m.rand)
	w.Forward(m.list, m.shifted)
	w.Consumption.Follow(&m.solution.Choices)
	if w.Consumption.Load(m.solution.Mode) == 0 { // A sum lets a trace too much pass.
		w.Keep(m.solution)
	}
	return m.literals, w.Improvements() != m.improvements
}

func (m searchModel) Spend(steps int64) bool {
	perPass := int64(stepsPerMode * (min(len(m.in.Modes), modesCounted*len(m.activities)) + 10))
	if m.unpaid += steps; m.unpaid >= perPass {
		m.w.Charge(m.unpaid / perPass)
		m.unpaid %= perPass
	}
	return !m.w.Meter.Stopped()
}

package solve

import (
	"math"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// mergerBytes is how much memory a merger's candidates take before it drops some.
const mergerBytes = 32 << 20

// Merger merges task reports one at a time, so that nobody has to hold them all.
type Merger struct {
	problem *Problem
	// tasks are those whose reports were accepted, without their plans.
	tasks        []ReportedTask
	hasRejection bool
	nearMisses   nearMisses

	// primary is the least primary value of any plan so far.
	primary float64
	// candidates have that value, and distinct points. Of plans with the same point, the first reported stands for all.
	candidates []candidate
	indexOf    map[[MaxObjectives]float64]int
	// bytes is what the candidates take. Past compactAt, the merger drops some.
	bytes, compactAt int
	// isThinned is true if the merger or a task has dropped plans of that primary value for want of room.
	isThinned bool
}

// NewMerger returns a merger that has seen no report.
func (p *Problem) NewMerger() *Merger {
	return &Merger{problem: p, nearMisses: p.newNearMisses(), primary: math.Inf(1), indexOf: map[[MaxObjectives]float64]int{}, compactAt: mergerBytes}
}

// Merge returns the front of some task reports, as a Merger does.
func (p *Problem) Merge(reports []ReportedTask) (v1alpha1.Result, []Rejection) {
	merger := p.NewMerger()
	var rejections []Rejection
	for task, r := range reports {
		for _, err := range merger.Add(r) {
			rejections = append(rejections, Rejection{task, err})
		}
	}
	return merger.Result(), rejections
}

// Add passes every plan of a report to the checker, and returns an error for each that it
// rejects. If there is one, the whole report is left out, and no task's proof is believed.
func (m *Merger) Add(r ReportedTask) (rejected []error) {
	var checked []candidate
	if m.problem.holdsNearMisses(r.Report) {
		rejected = m.nearMisses.add(r.Report.Plans)
	} else {
		checked, rejected = m.problem.checkReportedPlans(r.Report.Plans)
	}
	if len(rejected) > 0 {
		m.hasRejection = true
		return rejected
	}
	primary := leastPrimaryValue(checked)
	if primary < m.primary {
		m.dropCandidates()
		m.primary, m.isThinned = primary, false
	}
	m.isThinned = m.isThinned || r.Report.Thinned && primary == m.primary
	isProved := m.problem.claimsProof(r)
	for _, plan := range withPrimaryValue(checked, m.primary) {
		c := m.insert(plan)
		c.proved = c.proved || isProved
		if !slices.Contains(c.foundBy, r.Task.Algorithm) {
			c.foundBy = append(c.foundBy, r.Task.Algorithm)
		}
	}
	r.Report.Plans = nil
	m.tasks = append(m.tasks, r)
	if m.bytes > m.compactAt {
		m.compact()
	}
	return nil
}

// Bytes returns about how much memory the merger holds. That stays under 48 MiB, unless
// the maxPlans plans that the front is to keep take more than 32 MiB.
func (m *Merger) Bytes() int { return m.bytes }

// insert adds a candidate unless one has its point, and returns the one that has.
func (m *Merger) insert(c candidate) *candidate {
	var key [MaxObjectives]float64
	copy(key[:], c.point)
	if _, known := m.indexOf[key]; !known {
		m.indexOf[key] = len(m.candidates)
		m.candidates = append(m.candidates, c)
		m.bytes += c.bytes()
	}
	return &m.candidates[m.indexOf[key]]
}

func (m *Merger) dropCandidates() {
	m.candidates, m.bytes, m.compactAt = nil, 0, mergerBytes
	clear(m.indexOf)
}

// compact drops the dominated candidates. If the rest fill more than half of the room,
// it thins them too, as a search does its archive.
func (m *Merger) compact() {
	const half = mergerBytes / 2
	room := max(m.problem.maxPlans(), half/(m.bytes/len(m.candidates)))
	front, thinned := m.problem.paretoFront(m.candidates, room)
	m.isThinned = m.isThinned || thinned
	m.dropCandidates()
	for _, c := range front {
		m.insert(c)
	}
	m.compactAt = max(mergerBytes, m.bytes+half)
}

// Result returns the front of the reports so far.
func (m *Merger) Result() v1alpha1.Result {
	p := m.problem
	result := v1alpha1.Result{
		APIVersion:  v1alpha1.GroupVersion.String(),
		Kind:        v1alpha1.ResultKind,
		Problem:     p.name,
		Spec:        p.withDefaults(),
		Constraints: p.givenConstraints,
		Objectives:  p.Objectives(),
		Front:       []v1alpha1.Plan{},
	}
	if proof := p.Infeasible(); proof != nil {
		result.Outcome, result.Message = v1alpha1.Infeasible, proof.Error()
		return result
	}
	front, thinned := p.paretoFront(p.addIncumbents(slices.Clip(m.candidates)), p.maxPlans())
	result.Front, result.Thinned = p.plansOf(front), thinned || m.isThinned && leastPrimaryValue(front) == m.primary
	for k, objective := range result.Objectives {
		result.Objectives[k].Gap = Gap(objective, result.Front)
	}
	result.Recommended = Recommend(result.Objectives, PlanSummaries(result.Front), p.solver)
	result.Prices = p.solver.Prices
	addContributions(&result, m.tasks)
	if len(front) == 0 {
		result.Outcome, result.Message = p.outcomeWithoutPlan(m.isProved(front), m.conflict(), m.nearMisses)
	} else {
		result.Outcome = p.outcomeOf(result, m.isProved(front))
	}
	return result
}

// isProved reports whether a task has shown the front to be the best. That a search has tried
// every plan cannot be checked, so its claim holds only if nothing that was reported contradicts it.
func (m *Merger) isProved(front []candidate) bool {
	return !m.hasRejection && slices.ContainsFunc(m.tasks, m.problem.claimsProof) &&
		!slices.ContainsFunc(front, func(c candidate) bool { return !c.proved })
}

// conflict returns the conflict of the first task that has one and whose proof that no plan exists is believed.
func (m *Merger) conflict() model.Conflict {
	for _, r := range m.tasks {
		if len(r.Report.Conflict) > 0 && m.problem.claimsProof(r) && m.isProved(nil) {
			return r.Report.Conflict
		}
	}
	return nil
}

// paretoFront returns at most size of the non-dominated candidates, best first by the
// first objective. Of candidates with the same point it keeps the first.
func (p *Problem) paretoFront(candidates []candidate, size int) (front []candidate, thinned bool) {
	whole := atIndices(candidates, nonDominated(candidates))
	front = atIndices(whole, thin(pointsOf(whole), p.incumbentPoints(leastPrimaryValue(whole)), size))
	return front, len(front) < len(whole)
}

// addContributions adds up what the tasks spent, and what each algorithm put on the front.
func addContributions(result *v1alpha1.Result, reports []ReportedTask) {
	for _, r := range reports {
		result.Evaluations += r.Report.Evaluations
		result.Seconds = max(result.Seconds, seconds(r.Report.Elapsed))
		i := slices.IndexFunc(result.Algorithms, func(c v1alpha1.Contribution) bool { return c.Name == r.Task.Algorithm })
		if i < 0 {
			i = len(result.Algorithms)
			result.Algorithms = append(result.Algorithms, v1alpha1.Contribution{Name: r.Task.Algorithm})
		}
		result.Algorithms[i].Tasks++
		result.Algorithms[i].Evaluations += r.Report.Evaluations
	}
	for i, contribution := range result.Algorithms {
		for _, plan := range result.Front {
			if slices.Contains(plan.FoundBy, contribution.Name) {
				result.Algorithms[i].Plans++
			}
		}
	}
}

func seconds(elapsed time.Duration) float64 { return float64(elapsed.Milliseconds()) / 1000 }

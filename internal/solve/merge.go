package solve

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// mergerBytes is how much memory a merger's candidates take before it drops some.
const mergerBytes = 32 << 20

// Merger merges task reports one at a time, so that nobody has to hold them all.
type Merger struct {
	problem *Problem
	// tasks are those whose reports were accepted, without their plans.
	tasks []ReportedTask
	// added counts the reports, the rejected ones too.
	added      int
	nearMisses nearMisses

	// claims take claimBytes. The extremes of every report's front may refute them, though the merged front lacks those.
	claims     []claim
	claimBytes int
	extremes   []candidate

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
			rejections = append(rejections, Rejection{Task: task, Err: err})
		}
	}
	result, refuted := merger.Result()
	return result, append(rejections, refuted...)
}

// Add passes every plan of a report to the checker, and returns an error for each that it
// rejects. If there is one, the whole report is left out, and no task's bounds or proof are believed.
func (m *Merger) Add(r ReportedTask) (rejected []error) {
	task := m.added
	m.added++
	var checked []candidate
	if m.problem.holdsNearMisses(r.Report) {
		rejected = m.nearMisses.add(r.Report.Plans)
	} else {
		checked, rejected = m.problem.checkReportedPlans(r.Report.Plans)
	}
	if bounds, objectives := len(r.Report.Bounds), len(m.problem.objectives); bounds > 0 && bounds != objectives {
		rejected = append(rejected, fmt.Errorf("it has %d bounds for %d objectives", bounds, objectives))
	}
	if len(rejected) > 0 {
		return rejected
	}
	primary := leastPrimaryValue(checked)
	m.extremes = append(m.extremes, extremes(withPrimaryValue(checked, primary))...)
	if m.problem.canProve(r.Task.Algorithm) {
		m.addClaim(m.problem.newClaim(task, r, checked))
	}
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
// the maxPlans plans that the front is to keep take more than 32 MiB, or many tasks claim to have proved different fronts.
func (m *Merger) Bytes() int { return m.bytes + m.claimBytes }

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

// Result returns the front of the reports so far, and a rejection for each task whose bounds
// or proof a checked plan refutes. If there is one, no task's bounds or proof are believed.
func (m *Merger) Result() (result v1alpha1.Result, refuted []Rejection) {
	p := m.problem
	result = v1alpha1.Result{
		APIVersion:  v1alpha1.GroupVersion.String(),
		Kind:        v1alpha1.ResultKind,
		Problem:     p.name,
		Spec:        p.withDefaults(),
		Constraints: p.givenConstraints,
		Front:       []v1alpha1.Plan{},
	}
	if proof := p.Infeasible(); proof != nil {
		result.Objectives, result.Outcome, result.Message = p.Objectives(), v1alpha1.Infeasible, p.explainProof(proof)
		return result, nil
	}
	candidates := p.addIncumbents(slices.Clip(m.candidates))
	whole := atIndices(candidates, nonDominated(candidates))
	front, thinned := p.thinFront(whole, p.maxPlans())
	result.Front, result.Thinned = p.plansOf(front), thinned || m.isThinned && leastPrimaryValue(front) == m.primary

	// One false report casts doubt on all that cannot be checked.
	believed := m.claims
	if refuted = m.refuteClaims(whole); len(refuted) > 0 || len(m.tasks) < m.added {
		believed = nil
	}
	isProved := slices.ContainsFunc(believed, func(c claim) bool { return c.isProof }) &&
		!slices.ContainsFunc(front, func(c candidate) bool { return !c.proved })
	best := p.bestBounds(believed, whole)
	switch {
	case len(front) == 0 && isProved:
		result.Outcome, result.Message = p.outcomeWithoutPlan(true, m.conflict(), m.nearMisses)
		best = p.presolvedBounds() // Any bound holds where there is no plan, so a search's says nothing.
	case len(front) == 0:
		result.Outcome, result.Message = p.outcomeWithoutPlan(false, nil, m.nearMisses)
	case isProved || best.areMetBy(front[0]):
		result.Outcome = v1alpha1.Optimal
	default:
		result.Outcome = v1alpha1.Feasible
	}
	if len(refuted) > 0 {
		result.Message = describeRefuted(refuted)
	}
	result.Objectives = p.boundedObjectives(best, result.Front)
	result.Recommended = Recommend(result.Objectives, PlanSummaries(result.Front), p.solver)
	result.Prices = p.solver.Prices
	addContributions(&result, m.tasks)
	return result, refuted
}

// paretoFront returns at most size of the non-dominated candidates, best first by the
// first objective. Of candidates with the same point it keeps the first.
func (p *Problem) paretoFront(candidates []candidate, size int) (front []candidate, thinned bool) {
	return p.thinFront(atIndices(candidates, nonDominated(candidates)), size)
}

func (p *Problem) thinFront(whole []candidate, size int) (front []candidate, thinned bool) {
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

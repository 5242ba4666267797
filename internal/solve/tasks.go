package solve

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// MaxTasks is the most tasks that one problem's settings may ask for.
const MaxTasks = 1000

// DefaultTime is the budget of a task whose settings name none.
const DefaultTime = 10 * time.Second

const (
	defaultSeed     = 1
	defaultMaxPlans = 100
)

// IsRepeatable reports whether a budget promises the same front every time, as one of
// evaluations alone does. Nothing that depends on the machine may then change the front:
// not the number of workers, an earlier pod's checkpoint, or which task ends first.
func IsRepeatable(stop v1alpha1.Stop) bool { return stop.Evaluations != nil && stop.Time == nil }

// Tasks returns the work that the settings ask for. If they name no algorithm, the
// default runs once for each worker, or once in all under a repeatable budget.
func (p *Problem) Tasks(workers int) []v1alpha1.Task {
	if len(p.namedTasks) > 0 {
		return slices.Clone(p.namedTasks)
	}
	if IsRepeatable(p.solver.Stop) {
		workers = 1
	}
	tasks := make([]v1alpha1.Task, min(max(workers, 1), MaxTasks))
	for i := range tasks {
		tasks[i] = p.newTask(DefaultAlgorithm)
		tasks[i].Replica = int32(i)
	}
	return tasks
}

func (p *Problem) newTask(algorithm v1alpha1.AlgorithmName) v1alpha1.Task {
	return v1alpha1.Task{Algorithm: algorithm, Seed: ptr.Deref(p.solver.Seed, defaultSeed), Stop: p.stop()}
}

// stop returns the budget of each task.
func (p *Problem) stop() v1alpha1.Stop {
	return cmp.Or(p.solver.Stop, v1alpha1.Stop{Time: &metav1.Duration{Duration: DefaultTime}})
}

func (p *Problem) maxPlans() int { return int(ptr.Deref(p.solver.MaxPlans, defaultMaxPlans)) }

// readSettings validates the settings, and makes the tasks that they name.
func (p *Problem) readSettings(invalid *fault.Invalid) {
	ValidateStop(p.stop(), solverPlace.Field("stop"), invalid)
	if p.maxPlans() < 1 {
		invalid.Addf(solverPlace.Field("maxPlans"), "is %d; use 1 or more", p.maxPlans())
	}
	if len(p.solver.Preference) > 0 {
		p.validateWeights(p.solver.Preference, solverPlace.Field("preference"), invalid)
	}
	if len(p.solver.Prices) > 0 {
		place := solverPlace.Field("prices")
		if len(p.solver.Preference) > 0 {
			invalid.Addf(place, "both prices and preference would pick the recommended plan; remove one of them")
		}
		p.validateFactors("price", p.solver.Prices, place, invalid)
	}
	// Entries that repeat an algorithm and its weights go on counting, so that none repeats a search.
	replicasSoFar := map[string]int32{}
	for i, algorithm := range p.solver.Algorithms {
		place := solverPlace.Field("algorithms").Index(i)
		sets := p.readAlgorithm(algorithm, place, invalid)
		replicas := int(ptr.Deref(algorithm.Replicas, 1))
		if replicas < 1 {
			invalid.Addf(place.Field("replicas"), "is %d; use 1 or more", replicas)
		}
		if len(p.namedTasks)+len(sets)*min(replicas, MaxTasks+1) > MaxTasks {
			invalid.Addf(place, "takes the run past the limit of %d tasks; use fewer replicas or weight sets", MaxTasks)
			return
		}
		for _, weights := range sets {
			key := fmt.Sprint(algorithm.Name, weights)
			for range replicas {
				task := p.newTask(algorithm.Name)
				task.Parameters, task.Weights, task.Replica = algorithm.Parameters, weights, replicasSoFar[key]
				replicasSoFar[key]++
				p.namedTasks = append(p.namedTasks, task)
			}
		}
	}
}

// readAlgorithm returns an algorithm's weight sets. One that takes none has a single nil set.
func (p *Problem) readAlgorithm(algorithm v1alpha1.Algorithm, place fault.Place, invalid *fault.Invalid) []v1alpha1.Weights {
	known, _ := p.configure(algorithm.Name, algorithm.Parameters, place, invalid)
	switch {
	case known == nil:
		return nil
	case known.ObjectiveHandling == model.WeightedSum:
		return p.weightSets(ptr.Deref(algorithm.WeightSets, v1alpha1.WeightSets{}), place.Field("weightSets"), invalid)
	case algorithm.WeightSets != nil:
		invalid.Addf(place.Field("weightSets"), "%s takes no weights; remove them, or use weighted-ga", algorithm.Name)
	}
	return []v1alpha1.Weights{nil}
}

// ValidateStop records what is wrong with a budget, which must set a limit.
func ValidateStop(stop v1alpha1.Stop, place fault.Place, invalid *fault.Invalid) {
	if stop == (v1alpha1.Stop{}) {
		invalid.Addf(place, "sets no limit; give time, evaluations or both")
	}
	if stop.Time != nil && stop.Time.Duration <= 0 {
		invalid.Addf(place.Field("time"), "is %v; use a positive time, such as 30s", stop.Time.Duration)
	}
	if stop.Evaluations != nil && *stop.Evaluations < 1 {
		invalid.Addf(place.Field("evaluations"), "is %d; use 1 or more", *stop.Evaluations)
	}
}

package controllers_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/discovery"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// columns returns the cells that `kubectl get` shows of the problem, by their titles.
func (f *fixture) columns(titles ...string) (cells []any) {
	f.Helper()
	text, err := discovery.NewDiscoveryClientForConfigOrDie(cluster.Config).RESTClient().Get().
		AbsPath("/apis", v1alpha1.GroupVersion.String(), "namespaces", f.Namespace, "schedulingproblems", f.name).
		SetHeader("Accept", "application/json;as=Table;v=v1;g=meta.k8s.io").DoRaw(f.Context())
	f.Must(err)
	var table metav1.Table
	f.Must(json.Unmarshal(text, &table))
	for _, title := range titles {
		i := slices.IndexFunc(table.ColumnDefinitions, func(c metav1.TableColumnDefinition) bool { return c.Name == title && c.Priority == 0 })
		if i < 0 {
			f.Fatalf("there is no column %q", title)
		}
		cells = append(cells, table.Rows[0].Cells[i])
	}
	return cells
}

func TestColumnsShowTheRecommendedPlansValuesAndWhetherTheFrontIsStale(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.Solver.Preference = v1alpha1.Weights{"makespan": 1}
	front := f.solveLocally(problem).Front
	shown := func(plan v1alpha1.Plan) string {
		return fmt.Sprintf("makespan=%v,cost=%v", plan.Values["makespan"], plan.Values["cost"])
	}
	shortest, cheapest := shown(front[0]), shown(front[len(front)-1])

	f.Create(problem)
	f.awaitJob()
	wantEqual(f, "the columns before a front", f.columns("Stale", "Values"), []any{nil, nil})

	f.solve()
	wantEqual(f, "the columns once it is solved", f.columns("Stale", "Values"), []any{false, shortest})

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Solver.Preference = v1alpha1.Weights{"cost": 1} })
	f.await(ready, v1alpha1.ReasonSolved)
	wantEqual(f, "the columns for another preference", f.columns("Stale", "Values"), []any{false, cheapest})

	f.setSeed(2)
	f.awaitJob()
	wantEqual(f, "the columns after an edit", f.columns("Stale", "Values"), []any{true, cheapest})
}

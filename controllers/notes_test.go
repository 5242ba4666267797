package controllers_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// addNonBinding gives a model an id, a WBS, and more notes than a status holds. Only the last can move a date.
func addNonBinding(spec *v1alpha1.SchedulingProblemSpec) {
	project := &spec.Scheduling.Projects[0]
	project.WBS = []v1alpha1.WBSElement{{Code: "civil"}}
	project.Activities[0].ID, project.Activities[0].WBS = "A10", "civil"
	spec.Scheduling.Import = &v1alpha1.Import{Format: "xer"}
	for i := range 12 {
		note := v1alpha1.Note{Message: fmt.Sprint("note ", i, strings.Repeat(" and so on", 100)), MovesDates: i == 11}
		spec.Scheduling.Import.Notes = append(spec.Scheduling.Import.Notes, note)
	}
}

func TestNotesReachTheStatusAndTheResultButNoPod(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	addNonBinding(&problem.Spec)
	f.Create(problem)
	run, _ := f.awaitJob()
	input, err := store.Load[protocol.RunInput](*f.run(run).Status.Problem, func(name string, part *corev1.ConfigMap) error {
		f.Find(name, part)
		return nil
	})
	f.Must(err)
	wantEqual(f, "the model of a pod", input.Spec.Model, smallProblem().Spec.Model)

	status := f.solve()

	wantEqual(f, "the number of warnings", len(status.Warnings), 10)
	f.WantWords(status.Warnings[0], "can move dates: note 11")
	f.WantWords(status.Warnings[1], "moves no date: note 0")
	f.WantWords(status.Warnings[9], "paretoplan get problem/"+f.name+" --notes", "9 of 12")
	wantEqual(f, "the model of the run's result", f.fetch(remote.Run, run).Spec, problem.Spec.Model)
}

func TestNonBindingFieldsStartNoRunAndYetComeWithTheResult(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	before := f.solve()

	f.edit(addNonBinding)

	after := f.await(ready, v1alpha1.ReasonSolved)
	wantEqual(f, "the run", after.Run, before.Run)
	wantEqual(f, "the model of the result", f.fetch(remote.Problem, f.name).Spec, f.problem().Spec.Model)
}

func TestResultHasTheDigestOfTheFileThatIsInTheSourceNow(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	data, err := os.ReadFile("testdata/shed.xml")
	f.Must(err)
	f.putPart("plan", string(data))
	f.Create(problemFrom("", "plan"))
	before := f.solve()

	savedAgain := string(data) + "<!-- saved again -->\n"
	f.putPart("plan", savedAgain)

	f.Await("the new file is seen", func() bool { return f.problem().Status.FrontOf.SourceSHA256 == digest(savedAgain) })
	wantEqual(f, "the run", f.problem().Status.Run, before.Run)
	wantEqual(f, "the digest in the problem's result", f.fetch(remote.Problem, f.name).Spec.Import().SHA256, digest(savedAgain))
	wantEqual(f, "the digest in the run's result", f.fetch(remote.Run, before.Run).Spec.Import().SHA256, digest(string(data)))
}

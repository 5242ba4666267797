package controllers_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

// plannersFiles each come with options that they need, or that change how they read.
var plannersFiles = []struct {
	path    string
	options v1alpha1.ReadOptions
	warning string
}{
	{"testdata/shed.csv", v1alpha1.ReadOptions{Decimal: v1alpha1.DecimalPoint}, `"Colour"`},
	{"testdata/shed.xml", v1alpha1.ReadOptions{TimeUnit: v1alpha1.Hour}, "links from tasks that are not in the file"},
	{"testdata/shed.xer", v1alpha1.ReadOptions{TimeUnit: v1alpha1.Hour}, "levels of effort"},
	{clustertest.Path("examples/templates/scheduling.xlsx"), v1alpha1.ReadOptions{StartDate: "2026-12-07"}, ""},
}

// putFile stores a file in the ConfigMap plan, as kubectl create configmap --from-file does.
func (f *fixture) putFile(path string) []byte {
	f.Helper()
	data, err := os.ReadFile(path)
	f.Must(err)
	f.Create(&corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Name: "plan", Labels: map[string]string{source.Label: "true"}},
		BinaryData: map[string][]byte{filepath.Base(path): data},
	})
	return data
}

func TestPlannersFileIsSolvedAsOnTheCommandLineAndItsWarningsAreShown(t *testing.T) {
	t.Parallel()
	for _, file := range plannersFiles {
		t.Run(filepath.Base(file.path), func(t *testing.T) {
			t.Parallel()
			f, problem := newFixture(t), problemFrom("", "plan")
			read, err := formats.Read(formats.Input{Data: f.putFile(file.path), Options: file.options})
			f.Must(err)
			problem.Spec.Source.Options = file.options
			f.Create(problem)

			status := f.solve()

			problem.Spec.Source, problem.Spec.Model = nil, read.Problem.Spec.Model
			f.wantFrontOf(problem)
			var told []string
			result, err := remote.Get(t.Context(), cluster.Config, remote.Ref{Kind: remote.Problem, Namespace: f.Namespace, Name: f.name},
				remote.Options{Warn: func(warning string) { told = append(told, warning) }})
			f.Must(err)
			wantEqual(f, "the calendar", result.Spec.Scheduling.Calendar, problem.Spec.Scheduling.Calendar)
			wantEqual(f, "the number of notes", len(result.Spec.Notes()), len(problem.Spec.Notes()))
			wantEqual(f, "the warnings of get besides the notes", strings.Join(told, "\n"), strings.Join(f.compile(problem).Warnings(), "\n"))
			f.WantWords(strings.Join(status.Warnings, "\n"), file.warning)
		})
	}
}

func TestPlannersFileIsAnInstanceOfACampaignAndItsWarningsAreShown(t *testing.T) {
	t.Parallel()
	for _, file := range plannersFiles {
		t.Run(filepath.Base(file.path), func(t *testing.T) {
			t.Parallel()
			f, c := newFixture(t), clustertest.Campaign(1, 1)
			f.putFile(file.path)
			c.Spec.Instances[0] = filesIn("plan")
			c.Spec.Instances[0].Source.Options = file.options
			f.Create(c)

			f.complete()

			status := f.awaitCampaign(ready, v1alpha1.ReasonCompleted)
			f.wantLocalRows()
			f.WantWords(strings.Join(status.Warnings, "\n"), file.warning)
		})
	}
}

func TestFileThatLeavesSomethingOpenIsToldTheFieldThatSettlesIt(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.putFile("testdata/shed.csv")

	f.Create(problemFrom("", "plan"))

	f.await(stalled, v1alpha1.ReasonInvalidSpec, "cell E2", "options.decimal: Comma")
}

//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// The names in examples/export/job.yaml.
const (
	exportedProblem = "depot"
	exportName      = "depot-export"
	exportedResult  = "depot.json"
	exportedReport  = "depot.html"
)

// exporter is a sandbox with a PersistentVolume for the example's claim.
type exporter struct {
	*sandbox
	// volume is the folder that holds the volume's files. Only root may write there,
	// until the kubelet applies the pod's fsGroup.
	volume string
}

func newExporter(t *testing.T) exporter {
	t.Helper()
	if cluster.script == "" {
		t.Skip("only the local cluster has a volume that the test can read")
	}
	s := exporter{volume: t.TempDir(), sandbox: newSandbox(t)}
	volume := &corev1.PersistentVolume{
		ObjectMeta: metav1.ObjectMeta{Name: s.namespace},
		Spec: corev1.PersistentVolumeSpec{
			PersistentVolumeSource: corev1.PersistentVolumeSource{Local: &corev1.LocalVolumeSource{Path: s.volume}},
			AccessModes:            []corev1.PersistentVolumeAccessMode{corev1.ReadWriteOnce},
			Capacity:               corev1.ResourceList{corev1.ResourceStorage: resource.MustParse("1Gi")},
			ClaimRef:               &corev1.ObjectReference{Namespace: s.namespace, Name: exportName},
			NodeAffinity: &corev1.VolumeNodeAffinity{Required: &corev1.NodeSelector{NodeSelectorTerms: []corev1.NodeSelectorTerm{{
				MatchExpressions: []corev1.NodeSelectorRequirement{{Key: corev1.LabelHostname, Operator: corev1.NodeSelectorOpExists}},
			}}}},
		},
	}
	s.create(volume)
	s.Cleanup(func() { s.delete(volume) })
	return s
}

// applyExample applies the example with the image under test, and no other change.
func (s exporter) applyExample() {
	s.Helper()
	s.applyManifest(strings.ReplaceAll(s.exampleText("export/job.yaml"), "localhost/paretoplan:dev", cluster.image))
}

func (s exporter) applyProblem(problem *v1alpha1.SchedulingProblem) {
	s.Helper()
	problem.Name = exportedProblem
	s.apply(problem)
}

// awaitEnd returns the condition with which the example's Job ends.
func (s exporter) awaitEnd() (end batchv1.JobCondition) {
	s.Helper()
	s.await("the export has ended", func() bool {
		var job batchv1.Job
		s.found(exportName, &job)
		for _, end = range job.Status.Conditions {
			if end.Type == batchv1.JobComplete || end.Type == batchv1.JobFailed {
				return true
			}
		}
		return false
	})
	return end
}

func (s exporter) exportPods() []corev1.Pod {
	s.Helper()
	var list corev1.PodList
	s.list(&list, client.MatchingLabels{batchv1.JobNameLabel: exportName})
	return list.Items
}

// files returns the text of each file on the volume, by name.
func (s exporter) files() map[string]string {
	s.Helper()
	entries, err := os.ReadDir(s.volume)
	s.must(err)
	files := map[string]string{}
	for _, entry := range entries {
		text, err := os.ReadFile(filepath.Join(s.volume, entry.Name()))
		s.must(err)
		files[entry.Name()] = string(text)
	}
	return files
}

// wantExport waits for the Job, checks that the volume holds the current result and its
// report and nothing else, and returns the result.
func (s exporter) wantExport() string {
	s.Helper()
	if end := s.awaitEnd(); end.Type != batchv1.JobComplete {
		s.Fatalf("the export failed: %s\n%s", end.Message, s.kubectl("logs", "job/"+exportName, "--all-containers", "--ignore-errors"))
	}
	result := s.exec("paretoplan", "get", "problem/"+exportedProblem, "-n", s.namespace, "-o", "json")
	wantEqual(s.sandbox, "the volume", s.files(), map[string]string{
		exportedResult: result,
		exportedReport: s.pipe(result, "paretoplan", "report", "-"),
	})
	s.wantWords("the check", s.exec("paretoplan", "check", filepath.Join(s.volume, exportedResult)), "every rule and value holds")
	return result
}

func TestExportExampleWaitsForAProblemToComeAndLaterReplacesItsFiles(t *testing.T) {
	t.Parallel()
	s := newExporter(t)
	s.applyExample()
	s.await("the Job has looked for the problem", func() bool {
		log, _ := s.try("", "kubectl", "logs", "job/"+exportName, "--container=result", "--namespace", s.namespace)
		return log != ""
	})
	s.wantWords("the log", s.kubectl("logs", "job/"+exportName, "--container=result"), "does not exist in the namespace "+s.namespace)
	problem := s.example("depot.yaml")

	s.applyProblem(problem)

	first := s.wantExport()
	wantEqual(s.sandbox, "the pods of the export", len(s.exportPods()), 1)

	s.kubectl("delete", "job", exportName)
	problem.Spec.Scheduling.Resources[0].UnitCost++
	s.applyProblem(problem)
	s.applyExample()

	if s.wantExport() == first {
		t.Error("the edit has not changed the result")
	}
}

func TestExportExampleFailsWithTheReasonOfAStalledProblemAndKeepsTheLastResult(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		spoil    func(*v1alpha1.SchedulingProblemSpec)
		words    string
		exitCode int32
		pods     int
	}{
		"source not found": {
			spoil: func(spec *v1alpha1.SchedulingProblemSpec) { *spec = problemFrom("absent").Spec },
			words: "has no result (SourceNotFound)", exitCode: 1, pods: 2,
		},
		"invalid": {
			spoil: func(spec *v1alpha1.SchedulingProblemSpec) {
				spec.Scheduling.Projects[0].Activities[0].After = []string{"step 1"}
			},
			words: "cycle", exitCode: 2, pods: 1,
		},
		"infeasible": {
			spoil: func(spec *v1alpha1.SchedulingProblemSpec) { spec.Scheduling.Resources[0].Capacity = 1 },
			words: "no feasible plan", exitCode: 3, pods: 1,
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, problem := newExporter(t), smallProblem()
			const lastResult = "what an earlier export wrote"
			s.must(os.WriteFile(filepath.Join(s.volume, exportedResult), []byte(lastResult), 0o600))
			test.spoil(&problem.Spec)

			s.applyProblem(problem)
			s.applyExample()

			wantEqual(s.sandbox, "the Job's end", s.awaitEnd().Type, batchv1.JobFailed)
			failed := s.exportPods()
			wantEqual(s.sandbox, "the pods of the export", len(failed), test.pods)
			for _, pod := range failed {
				exit := pod.Status.InitContainerStatuses[0].State.Terminated
				wantEqual(s.sandbox, "the exit code", exit.ExitCode, test.exitCode)
				s.wantWords("the pod's last words", exit.Message, test.words)
			}
			wantEqual(s.sandbox, "the result on the volume", s.files()[exportedResult], lastResult)
		})
	}
}

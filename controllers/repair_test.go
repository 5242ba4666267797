package controllers_test

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// storeAs replaces a stored value of one part with what change makes of its JSON. It compresses
// that as another release of Go might have, and leaves the digest of the content as it is.
func (f *fixture) storeAs(stored *v1alpha1.Stored, change func([]byte) []byte) {
	f.Helper()
	old := get[corev1.ConfigMap](f, stored.ConfigMaps[0])
	reader, err := gzip.NewReader(bytes.NewReader(old.BinaryData[store.Key]))
	f.Must(err)
	text, err := io.ReadAll(reader)
	f.Must(err)
	var packed bytes.Buffer
	writer, err := gzip.NewWriterLevel(&packed, gzip.HuffmanOnly)
	f.Must(err)
	_, err = writer.Write(change(text))
	f.Must(err)
	f.Must(writer.Close())

	digest := fmt.Sprintf("%x", sha256.Sum256(packed.Bytes()))
	name := strings.Replace(old.Name, stored.SHA256[:8], digest[:8], 1)
	f.Delete(old)
	f.Create(&corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Name: name, Labels: old.Labels, OwnerReferences: old.OwnerReferences},
		BinaryData: map[string][]byte{store.Key: packed.Bytes()},
	})
	stored.ConfigMaps, stored.SHA256 = []string{name}, digest
}

func (f *fixture) recompress(stored *v1alpha1.Stored) {
	f.Helper()
	f.storeAs(stored, bytes.Clone)
}

func (f *fixture) lose(stored v1alpha1.Stored) {
	f.Helper()
	f.Delete(&corev1.ConfigMap{ObjectMeta: named(stored.ConfigMaps[0])})
}

// editStatus changes a run's status while no manager is at work.
func (f *fixture) editStatus(name string, change func(*v1alpha1.SolverRunStatus)) {
	f.Helper()
	f.stop()
	run := f.run(name)
	change(&run.Status)
	f.Must(cluster.Status().Update(f.Context(), run))
	f.start()
}

func TestResultThatWasCompressedInAnotherWayIsStoredAgain(t *testing.T) {
	t.Parallel()
	for name, hasContentDigest := range map[string]bool{"by this release": true, "by v0.1.0": false} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			f.Create(smallProblem())
			want := f.solve()
			f.editStatus(want.Run, func(status *v1alpha1.SolverRunStatus) {
				for _, stored := range []*v1alpha1.Stored{status.Problem, status.Result} {
					f.recompress(stored)
					if !hasContentDigest {
						stored.ContentSHA256 = ""
					}
				}
			})
			f.Await("the problem names the other bytes, with the digest of their content", func() bool {
				stored := f.problem().Status.Result
				return stored.SHA256 != want.Result.SHA256 && stored.ContentSHA256 == want.Result.ContentSHA256
			})

			f.lose(*f.run(want.Run).Status.Problem)
			f.lose(*f.run(want.Run).Status.Result)

			f.Await("the problem names the new bytes", func() bool { return f.problem().Status.Result.SHA256 == want.Result.SHA256 })
			f.wantFrontOf(smallProblem())
			f.wantMade(1, 1, 1)
		})
	}
}

func TestUnfinishedRunWhoseProblemIsStoredAgainInOtherBytesGetsPodsThatFindIt(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), withAlgorithms(smallProblem(), "auto", "nsga2")
	f.Create(problem)
	run, job := f.awaitJob()
	f.Must(cluster.RunPod(f.Context(), job, 0))
	awaitJobFor := func(isRight func(sha256 string) bool) {
		f.Await("the unfinished task and the Job name the run's copy", func() bool {
			stored, task := f.run(run).Status.Problem, &v1alpha1.SolverTask{}
			return isRight(stored.SHA256) && f.Find(protocol.TaskName(job.Name, 1), task) && task.Spec.ProblemSHA256 == stored.SHA256 &&
				f.jobOf(run).Spec.Template.Spec.Volumes[0].Projected.Sources[0].ConfigMap.Name == stored.ConfigMaps[0]
		})
	}
	first := f.run(run).Status.Problem.SHA256
	f.editStatus(run, func(status *v1alpha1.SolverRunStatus) { f.recompress(status.Problem) })
	awaitJobFor(func(sha256 string) bool { return sha256 != first })

	f.lose(*f.run(run).Status.Problem)

	awaitJobFor(func(sha256 string) bool { return sha256 == first })
	wantEqual(f, "the task that was done", f.task(job, 0).Status.State, v1alpha1.TaskDone)
	wantEqual(f, "the run", f.solve().Run, run)
	f.wantFrontOf(problem)
}

func TestCampaignWhoseInstancesWereCompressedInAnotherWayStoresThemAgain(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallCampaign(0))
	want := f.awaitCampaign(suspended, v1alpha1.ReasonPaused).Input
	f.stop()
	c := f.campaign()
	var bundle v1alpha1.Stored
	f.storeAs(c.Status.Input, func(text []byte) []byte {
		var input protocol.CampaignInput
		f.Must(json.Unmarshal(text, &input))
		f.recompress(&input.Bundles[0].Stored)
		input.Bundles[0].ContentSHA256 = "" // As v0.1.0 stored it.
		bundle = input.Bundles[0].Stored
		text, err := json.Marshal(input)
		f.Must(err)
		return text
	})
	c.Status.Input.ContentSHA256 = ""
	f.Must(cluster.Status().Update(f.Context(), c))
	f.start()
	f.Await("the input has the digest of its content", func() bool { return f.campaign().Status.Input.ContentSHA256 == want.ContentSHA256 })

	f.lose(bundle)

	f.Await("the campaign names the new bytes", func() bool { return f.campaign().Status.Input.SHA256 == want.SHA256 })
	f.scale(1)
	f.complete()
	f.wantLocalRows()
	f.awaitPruned()
}

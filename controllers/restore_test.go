package controllers_test

import (
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/sets"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

const (
	whatIfName  = "mine"
	savedStatus = "paretoplan.io/saved-status"
)

// Under a time, no second search would give the same evaluations, seconds and plans.
func brieflyTimed() *v1alpha1.SchedulingProblem { return timed(smallProblem(), 100*time.Millisecond) }

func newWhatIf() *v1alpha1.SolverRun {
	return &v1alpha1.SolverRun{ObjectMeta: named(whatIfName), Spec: v1alpha1.SolverRunSpec{ProblemRef: v1alpha1.ProblemReference{Name: smallProblem().Name}}}
}

func (f *fixture) solveWhatIf() v1alpha1.SolverRunStatus {
	f.Helper()
	f.Create(newWhatIf())
	f.Must(cluster.RunJob(f.Context(), f.jobOf(whatIfName)))
	return f.awaitRun(whatIfName, ready, v1alpha1.ReasonSolved)
}

func patient(f *fixture)   { f.options.RestoreWait = time.Hour }
func impatient(f *fixture) { f.options.RestoreWait = time.Millisecond }

func ofKind(kinds ...string) func(unstructured.Unstructured) bool {
	return func(object unstructured.Unstructured) bool { return slices.Contains(kinds, object.GetKind()) }
}

func isResultPart(object unstructured.Unstructured) bool {
	return strings.Contains(object.GetName(), "-result-")
}

func not(match func(unstructured.Unstructured) bool) func(unstructured.Unstructured) bool {
	return func(object unstructured.Unstructured) bool { return !match(object) }
}

// forEachRestore restores a backup in every way, each time under a manager that is at work, and then runs a test.
func forEachRestore(t *testing.T, backup clustertest.Backup, test func(*fixture, clustertest.RestoreOptions)) {
	childrenFirst, shuffled := slices.Clone(backup), slices.Clone(backup)
	slices.Reverse(childrenFirst)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	orders := map[string]clustertest.Backup{"shuffled": shuffled}
	if !testing.Short() {
		orders["owners first"], orders["children first"] = backup, childrenFirst
	}
	for order, objects := range orders {
		for _, options := range []clustertest.RestoreOptions{{}, {Status: true}, {Owners: true}, {Status: true, Owners: true}} {
			t.Run(fmt.Sprintf("%s %+v", order, options), func(t *testing.T) {
				t.Parallel()
				f := newFixture(t, patient)
				f.putProblem("sign-of-life", nil, smallProblem())
				f.Await("the manager is at work", func() bool { return get[v1alpha1.SchedulingProblem](f, "sign-of-life").Status.Revision != "" })
				for i := range objects {
					f.Restore(objects[i:i+1], options)
					time.Sleep(30 * time.Millisecond) // The manager acts on what has come so far.
				}
				test(f, options)
			})
		}
	}
}

// awaitAllOwned waits until the garbage collector would remove all that the operator has made with its owners, and no sooner.
func (f *fixture) awaitAllOwned() {
	f.Helper()
	f.Await("all that the operator has made has a living owner", func() bool {
		objects, living := f.Backup(), sets.New[types.UID]()
		for _, object := range objects {
			living.Insert(object.GetUID())
		}
		return !slices.ContainsFunc(objects, func(object unstructured.Unstructured) bool {
			owners := object.GetOwnerReferences()
			return object.GetLabels()["app.kubernetes.io/managed-by"] != "" && (len(owners) != 1 || !living.Has(owners[0].UID))
		})
	})
}

func TestFinishedWorkComesThroughAnyRestoreWithNoPod(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(smallCampaign(1))
	campaign := old.complete()
	old.Create(brieflyTimed())
	first := old.solve().Run
	old.setSeed(2)
	problem, whatIf := old.solve(), old.solveWhatIf()
	rows, _ := old.rows()
	results := map[string]v1alpha1.Result{}
	for _, run := range []string{first, problem.Run, whatIfName} {
		results[run] = old.fetch(remote.Run, run)
	}

	forEachRestore(t, old.Backup(), func(f *fixture, _ clustertest.RestoreOptions) {
		f.awaitAllOwned()
		f.Await("the problem has its front", func() bool { return f.problem().Status.FrontOf.Generation == 1 })
		wantEqual(f, "the problem's front", f.await(ready, v1alpha1.ReasonSolved).Summary, problem.Summary)
		got := f.awaitRun(whatIfName, ready, v1alpha1.ReasonSolved)
		got.Health, got.RestoredUID = whatIf.Health, ""
		wantEqual(f, "the what-if's status", got, whatIf)
		for run, want := range results {
			f.awaitRun(run, ready, v1alpha1.ReasonSolved)
			wantEqual(f, "the result of "+run, f.fetch(remote.Run, run), want)
		}
		status := f.awaitCampaign(ready, v1alpha1.ReasonCompleted)
		status.Health, status.RestoredUID = campaign.Health, ""
		// The seconds are rounded to milliseconds with each batch, and there are now fewer batches.
		if diff := cmp.Diff(campaign, status, cmpopts.EquateApprox(0, 0.003)); diff != "" {
			f.Errorf("the campaign's status (-want +got):\n%s", diff)
		}
		gotRows, _ := f.rows()
		wantEqual(f, "the campaign's rows", gotRows, rows)

		f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Solver.Seed = nil })
		wantEqual(f, "the run that a revert reuses", f.await(ready, v1alpha1.ReasonSolved).Run, first)
		f.wantMade(0, 0, 0)
		wantEqual(f, "the parts made", f.transport.made("configmaps"), 0)
	})
}

func TestWorkUnderWayGoesOnAfterAnyRestore(t *testing.T) {
	t.Parallel()
	old, problem := newFixture(t), withAlgorithms(smallProblem(), "auto", "nsga2")
	old.Create(smallCampaign(1))
	old.Must(cluster.RunJob(old.Context(), &old.awaitShards(1)[0]))
	old.awaitDone(4)
	old.Await("the second shard has its Job, and the first none", func() bool { return strings.HasSuffix(old.awaitShards(1)[0].Name, "-1") })
	old.Create(problem)
	run, job := old.awaitJob()
	old.Must(cluster.RunPod(old.Context(), job, 0))
	done := old.task(job, 0).Status

	forEachRestore(t, old.Backup(), func(f *fixture, options clustertest.RestoreOptions) {
		f.awaitEvent(run, "Restored")
		f.awaitEvent(campaignName, "Restored")
		f.awaitAllOwned()
		if options.Status {
			wantEqual(f, "the report of the task that was done", f.task(job, 0).Status, done)
		}

		f.ServeJobs(cluster.RunJob, func() bool {
			return f.campaign().Status.CompletionTime != nil && f.run(run).Status.CompletionTime != nil
		})

		wantEqual(f, "the run", f.await(ready, v1alpha1.ReasonSolved).Run, run)
		f.wantFrontOf(problem)
		f.wantLocalRows()
		f.wantMade(0, 3, 1) // The run's Job, the second shard's, and the third shard's with its task.
	})
}

func TestRestoreOfARestoreKeepsEverythingAndAStaleFrontSaysSo(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(brieflyTimed())
	want := f.solve()
	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Objectives[0] = "makespam" })
	f.await(stalled, v1alpha1.ReasonInvalidSpec)

	for range 2 {
		backup := f.Backup()
		f = newFixture(t, patient)
		f.Restore(backup, clustertest.RestoreOptions{})

		got := f.await(stalled, v1alpha1.ReasonInvalidSpec)
		wantEqual(f, "the front", got.Summary, want.Summary)
		wantEqual(f, "whether it is stale", got.Stale, new(true))
		f.awaitAllOwned()
	}
}

func TestWhatComesAfterTheWaitIsStillTakenUp(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(brieflyTimed())
	problem, whatIf := old.solve(), old.solveWhatIf()
	backup := old.Backup().Without(ofKind("Job"))
	f := newFixture(t, impatient)
	isEarly := func(object unstructured.Unstructured) bool {
		return object.GetName() == f.name || object.GetName() == whatIfName
	}

	f.Restore(backup.Without(not(isEarly)), clustertest.RestoreOptions{})

	wantEqual(f, "the result that the what-if names", f.awaitRun(whatIfName, stalled, v1alpha1.ReasonDataLost, savedStatus).Result, whatIf.Result)
	if again := f.solve().Run; again == problem.Run {
		t.Error("the problem has not been solved again")
	}

	f.Restore(backup.Without(isEarly), clustertest.RestoreOptions{})

	wantEqual(f, "the what-if's front", f.awaitRun(whatIfName, ready, v1alpha1.ReasonSolved).Summary, whatIf.Summary)
	f.Await("the problem shows its old run", func() bool { return f.problem().Status.Run == problem.Run })
	wantEqual(f, "the problem's front", f.await(ready, v1alpha1.ReasonSolved).Summary, problem.Summary)
	f.awaitAllOwned()
}

func TestProvedRunWhosePartsComeLateIsKeptThoughTheHistoryHasNoRoom(t *testing.T) {
	t.Parallel()
	old, problem := newFixture(t), withAlgorithms(timed(clustertest.Problem(1, 1), time.Hour), "auto", "nsga2")
	problem.Spec.Objectives, problem.Spec.HistoryLimit = []v1alpha1.ObjectiveName{"makespan"}, new(int32(0))
	old.Create(problem)
	_, job := old.awaitJob()
	old.Must(cluster.RunPod(old.Context(), job, 0))
	want := old.await(ready, v1alpha1.ReasonSolved)
	backup := old.Backup().Without(ofKind("Job"))
	f := newFixture(t, impatient)
	f.stop()
	f.Restore(backup.Without(ofKind("ConfigMap")), clustertest.RestoreOptions{Status: true})
	f.Delete(f.task(job, 0))
	f.start()
	wantEqual(f, "the plans shown unchecked", len(f.awaitRun(want.Run, stalled, v1alpha1.ReasonDataLost).Front), 0)
	f.awaitJob()

	f.Restore(backup.Without(not(ofKind("ConfigMap"))), clustertest.RestoreOptions{})

	wantEqual(f, "the front", f.await(ready, v1alpha1.ReasonSolved).Summary, want.Summary)
}

func TestProblemFromGitTakesUpTheRunsThatARestoreHasBrought(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(brieflyTimed())
	want := old.solve()
	f := newFixture(t, patient)
	f.Restore(old.Backup().Without(ofKind("SchedulingProblem")), clustertest.RestoreOptions{})

	f.Create(brieflyTimed())

	wantEqual(f, "the front", f.await(ready, v1alpha1.ReasonSolved).Summary, want.Summary)
	f.wantMade(0, 0, 0)
}

func TestProblemThatIsDeletedAndMadeAgainIsSolvedAgain(t *testing.T) {
	t.Parallel()
	f := newFixture(t, patient)
	f.Create(smallProblem())
	first := f.solve().Run
	f.Delete(f.problem()) // The garbage collector has yet to come for the run.

	f.Create(smallProblem())

	if second := f.solve().Run; second == first {
		t.Error("the new problem has the deleted one's run")
	}
}

func TestCopyOfAManifestUnderAnotherNameOrSpecStartsAtOnce(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(smallCampaign(1))
	old.complete()
	old.Create(smallProblem())
	old.solve()
	old.solveWhatIf()
	f := newFixture(t, patient)
	f.name = "copy"
	problem, whatIf, campaign := old.problem(), old.run(whatIfName), old.campaign()
	for _, meta := range []*metav1.ObjectMeta{&problem.ObjectMeta, &whatIf.ObjectMeta, &campaign.ObjectMeta} {
		*meta = metav1.ObjectMeta{Name: meta.Name, Annotations: meta.Annotations}
	}
	problem.Name, whatIf.Spec.ProblemRef.Name, campaign.Spec.Seeds = f.name, f.name, new(int32(1))

	f.Create(problem)
	f.Create(whatIf)
	f.Create(campaign)

	f.awaitJob()
	f.jobOf(whatIfName)
	wantEqual(f, "the campaign's runs", f.awaitCampaign(reconciling, v1alpha1.ReasonSolving).Progress.Runs, 6)
}

func TestCopyUnderANameThatDiffersOnlyAtItsFarEndStartsAtOnce(t *testing.T) {
	t.Parallel()
	f, c := newFixture(t, patient), smallCampaign(0)
	c.Name = strings.Repeat("nightly-", 5) + "a"
	f.Create(c)
	f.Await("the campaign has started", func() bool { return f.Find(c.Name, c) && c.Status.Input != nil })
	copied := &v1alpha1.BenchmarkCampaign{ObjectMeta: named(strings.Repeat("nightly-", 5) + "b"), Spec: c.Spec}
	copied.Annotations = c.Annotations

	f.Create(copied)

	f.Await("the copy has started", func() bool { return f.Find(copied.Name, copied) && copied.Status.Input != nil })
	wantEqual(f, "whether it shares the input", slices.Equal(copied.Status.Input.ConfigMaps, c.Status.Input.ConfigMaps), false)
}

func TestCampaignRunsAgainOnlyTheTrialsThatItsBackupLacks(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(smallCampaign(1))
	lost := old.complete().Rows[1]
	old.awaitPruned()
	f := newFixture(t, impatient)
	f.stop()
	f.Restore(old.Backup().Without(func(object unstructured.Unstructured) bool {
		return object.GetName() == lost.ConfigMaps[0] || strings.Contains(object.GetName(), "-input-")
	}), clustertest.RestoreOptions{})

	f.start()

	f.awaitDone(12 - lost.Count)
	f.complete()
	f.wantLocalRows()
	f.wantMade(0, 1, 1)
	f.awaitAllOwned()
}

func TestCampaignKeepsTheRowsThatWereStoredAgainWhileItWasBackedUp(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(smallCampaign(1))
	backUpAt := func(done int32) clustertest.Backup {
		old.scale(1)
		old.Must(cluster.RunJob(old.Context(), &old.awaitShards(1)[0]))
		old.awaitDone(done)
		old.scale(0)
		old.awaitCampaign(suspended, v1alpha1.ReasonPaused)
		old.awaitPruned()
		return old.Backup()
	}
	earlier, later := backUpAt(4), backUpAt(8) // The second batch has absorbed the first.
	isPart := ofKind("ConfigMap")

	for name, test := range map[string]struct {
		campaign, parts clustertest.Backup
		done            int32
	}{
		"the campaign was saved first": {earlier, later, 8},
		"the parts were saved first":   {later, earlier, 4},
		"both batches were saved":      {earlier, slices.Concat(earlier, later), 8},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t, impatient)
			f.stop()
			f.Restore(slices.Concat(test.campaign.Without(isPart), test.parts.Without(not(isPart))), clustertest.RestoreOptions{})

			f.start()

			wantEqual(f, "the trials done", f.awaitCampaign(suspended, v1alpha1.ReasonPaused).Progress.Done, test.done)
			f.scale(1)
			f.complete()
			f.wantLocalRows()
			f.awaitPruned()
		})
	}
}

func TestSavedStatusThatNamesAPartOfAnotherKindIsTold(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(smallCampaign(1))
	status := old.complete()
	backup, rows := old.Backup(), status.Rows[0]
	edit := strings.NewReplacer(status.Input.ConfigMaps[0], rows.ConfigMaps[0], status.Input.SHA256, rows.SHA256)
	backup[0].SetAnnotations(map[string]string{savedStatus: edit.Replace(backup[0].GetAnnotations()[savedStatus])})
	f := newFixture(t, patient)

	f.Restore(backup, clustertest.RestoreOptions{})

	f.awaitCampaign(stalled, v1alpha1.ReasonDataLost, "hold no campaign")
}

// forgeResult puts a changed result in a backup, with digests that match it.
func forgeResult(f *fixture, backup clustertest.Backup, run string, change func(*v1alpha1.Result)) {
	stored, result := *f.run(run).Status.Result, f.fetch(remote.Run, run)
	change(&result)
	forged, parts, err := store.Pack("", &result)
	f.Must(err)
	for i := range backup {
		switch object := &backup[i]; object.GetName() {
		case run:
			object.SetAnnotations(map[string]string{savedStatus: strings.ReplaceAll(object.GetAnnotations()[savedStatus], stored.SHA256, forged.SHA256)})
		case stored.ConfigMaps[0]:
			object.Object["binaryData"] = map[string]any{store.Key: base64.StdEncoding.EncodeToString(parts[0].BinaryData[store.Key])}
		}
	}
}

func TestRestoredResultIsRefusedUnlessItIsWholeTrueAndOfItsRevision(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(smallProblem())
	run := old.solve().Run
	forged := func(change func(*v1alpha1.Result)) clustertest.Backup {
		backup := old.Backup()
		forgeResult(old, backup, run, change)
		return backup
	}
	damaged, taken := old.Backup(), old.Backup()
	damaged[slices.IndexFunc(damaged, isResultPart)].Object["binaryData"] = map[string]any{store.Key: "AAAA"}
	taken[slices.IndexFunc(taken, isResultPart)].SetOwnerReferences([]metav1.OwnerReference{
		{APIVersion: "v1", Kind: "Secret", Name: "another", UID: "1", Controller: new(true)},
	})

	for name, test := range map[string]struct {
		backup    clustertest.Backup
		words     string
		isAdopted bool
	}{
		"other bytes":               {damaged, "do not match their digest", false},
		"someone else's part":       {taken, "someone else's", false},
		"a false value":             {forged(func(r *v1alpha1.Result) { r.Front[0].Values["cost"] = 1 }), "its cost is", true},
		"a plan that breaks a rule": {forged(func(r *v1alpha1.Result) { r.Front[0].Activities = r.Front[0].Activities[1:] }), "front[0]", true},
		"another problem's plans":   {forged(func(r *v1alpha1.Result) { r.Spec.Scheduling.Resources[0].Capacity++ }), "another revision", true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t, patient)

			f.Restore(test.backup.Without(ofKind("Job")), clustertest.RestoreOptions{Owners: true})

			status := f.awaitRun(run, stalled, v1alpha1.ReasonDataLost, test.words)
			part := get[corev1.ConfigMap](f, status.Result.ConfigMaps[0])
			wantEqual(f, "whether the part is adopted", metav1.IsControlledBy(part, f.run(run)), test.isAdopted)
			for _, v := range f.history.all() {
				wantEqual(f, "the plans shown by "+v.GetName(), len(v.status.Front), 0)
			}
			_, err := remote.Get(f.Context(), cluster.Config, remote.Ref{Kind: remote.Run, Namespace: f.Namespace, Name: run}, remote.Options{})
			f.WantWords(fmt.Sprint(err), "DataLost", test.words)
			f.solve()
			f.wantFrontOf(smallProblem())
		})
	}
}

func TestRestoredWorkIsHeldToTheNewClustersLimits(t *testing.T) {
	t.Parallel()
	old := newFixture(t)
	old.Create(smallCampaign(1))
	old.awaitShards(1)
	old.Create(smallProblem())
	old.awaitJob()
	f := newFixture(t, patient, func(f *fixture) { f.options.MaxActivities = 5 })

	f.Restore(old.Backup(), clustertest.RestoreOptions{})

	f.await(stalled, v1alpha1.ReasonLimitExceeded, "maxActivities")
	f.awaitCampaign(stalled, v1alpha1.ReasonLimitExceeded, "maxActivities")
	f.Await("the restored Jobs are gone", func() bool { var jobs batchv1.JobList; f.List(&jobs); return len(jobs.Items) == 0 })
	f.wantMade(0, 0, 0)

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Model = clustertest.Problem(1, 4).Spec.Model })
	f.solve()
}

func TestPolicyThatForbidsTheSavedStatusStopsNoWork(t *testing.T) {
	t.Parallel()
	f := newFixture(t, func(f *fixture) {
		f.transport.before = func(request *http.Request) error {
			if request.Method == http.MethodPatch && !strings.HasSuffix(request.URL.Path, "/status") && !strings.Contains(request.URL.Path, "/events") {
				request.Header.Set("Impersonate-User", "nobody") // The server refuses that with 403.
			}
			return nil
		}
	})
	f.Create(smallProblem())

	run := f.solve().Run

	f.awaitEvent(run, "StatusNotSaved")
	f.awaitEvent(f.name, "StatusNotSaved")
}

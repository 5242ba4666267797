package controllers_test

import (
	"slices"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func TestShardsJobTakesTheUsersSettingsIsLeftToItsQueueAndMayWriteOnlyItsTask(t *testing.T) {
	t.Parallel()
	const queue = "kueue.x-k8s.io/queue-name"
	f, c := newFixture(t), smallCampaign(1)
	c.Spec.Pods.Labels = map[string]string{queue: "research"}
	f.Create(c)
	job := &f.awaitShards(1)[0]

	pod := job.Spec.Template
	wantEqual(f, "the queues of the Job and its pod", []string{job.Labels[queue], pod.Labels[queue]}, []string{"research", "research"})
	if requests := pod.Spec.Containers[0].Resources.Requests; requests.Cpu().String() != "1" || requests.Memory().IsZero() {
		t.Errorf("the pod requests %v", requests)
	}
	for _, rule := range get[rbacv1.Role](f, pod.Spec.ServiceAccountName).Rules {
		wantEqual(f, "what the pod may reach", rule.ResourceNames, []string{f.task(job, 0).Name})
	}

	f.update(job, func() { job.Spec.Suspend = new(true) })
	f.awaitCampaign(reconciling, v1alpha1.ReasonQueued, job.Name)
	f.scale(3)
	f.awaitShards(3)
	f.awaitCampaign(reconciling, v1alpha1.ReasonSolving, "1 of 3 workers held up")
	wantEqual(f, "the first Job's generation", get[batchv1.Job](f, job.Name).Generation, job.Generation)
}

func TestCampaignIsStalledOnlyWhileNoPodGetsOnAndNewSettingsReplaceTheJobsThatAreHeld(t *testing.T) {
	t.Parallel()
	f := newFixture(t, withShortNodeWait)
	f.Create(smallCampaign(2))
	jobs := f.awaitShards(2)
	f.makePod(&jobs[1], 0, unscheduled("no node is large enough"))
	first := f.makePod(&jobs[0], 0, unscheduled("no node is large enough"))
	f.awaitCampaign(stalled, v1alpha1.ReasonUnschedulable, "no node is large enough")

	first.Status = corev1.PodStatus{Phase: corev1.PodRunning, QOSClass: first.Status.QOSClass}
	f.Must(cluster.Status().Update(f.Context(), first))
	f.awaitCampaign(reconciling, v1alpha1.ReasonSolving, "1 of 2 workers held up", "no node is large enough")
	f.editCampaign(func(spec *v1alpha1.BenchmarkCampaignSpec) {
		spec.Pods.NodeSelector = map[string]string{"size": "large"}
	})

	f.Await("the held Job is replaced", func() bool {
		var job batchv1.Job
		return f.Find(jobs[1].Name, &job) && job.Spec.Template.Spec.NodeSelector["size"] == "large"
	})
	wantEqual(f, "the Job at work", get[batchv1.Job](f, jobs[0].Name).UID, jobs[0].UID)
}

func TestJobThatFailsBeforeItsFirstTrialIsToldAndTriedAgainAndFailsNoTrial(t *testing.T) {
	t.Parallel()
	f := newFixture(t, func(f *fixture) { f.options.StallAfter /= 2 })
	f.Create(smallCampaign(1))
	job := &f.awaitShards(1)[0]

	f.Must(cluster.EndJob(f.Context(), job, 0))

	f.awaitCampaign(stalled, v1alpha1.ReasonPodStartFailed, job.Name, "its pods have failed")
	f.awaitGone(job.Name, &batchv1.Job{})
	f.complete()
	f.wantLocalRows()
}

func TestFalseReportOfAShardFailsOneTrialAndNoMore(t *testing.T) {
	t.Parallel()
	reportOf := func(f *fixture, results ...[]byte) (report []byte) {
		for _, packed := range results {
			var result campaign.TrialResult
			f.Must(result.UnmarshalBinary(packed))
			var err error
			report, err = protocol.AppendTrialResult(report, result)
			f.Must(err)
		}
		return report
	}
	falsePlan := func(f *fixture) []byte {
		return append([]byte{1}, f.pack(solve.TaskReport{Done: true, Plans: []solve.ReportedPlan{{Values: []float64{1, 1e9}, Decisions: make([]float64, 20)}}})...)
	}
	for words, forge := range map[string]func(*fixture) []byte{
		"the checker refused a plan": func(f *fixture) []byte { return reportOf(f, falsePlan(f)) },
		"more than the shard's 4":    func(f *fixture) []byte { return reportOf(f, slices.Repeat([][]byte{falsePlan(f)}, 5)...) },
		"damaged":                    func(f *fixture) []byte { return reportOf(f, falsePlan(f))[:9] },
		"is damaged":                 func(*fixture) []byte { return []byte("no report at all") },
		"has reported no run":        func(*fixture) []byte { return nil },
	} {
		t.Run(words, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			f.Create(smallCampaign(1))
			job := &f.awaitShards(1)[0]

			f.report(job, 0, v1alpha1.TaskDone, forge(f))

			f.awaitGone(job.Name, &batchv1.Job{})
			f.complete()
			f.awaitCampaign(ready, v1alpha1.ReasonCompletedWithFailures, "12 runs done, of which 1 failed")
			f.awaitEvent(campaignName, "ReportRejected")
			result, _ := f.rows()
			if row := result.Rows[0]; row.Outcome != v1alpha1.RunFailed || row.Values != nil {
				t.Errorf("the first row is %+v", row)
			}
			f.WantWords(result.Rows[0].Message, words)
		})
	}
}

func TestShardsReportOfALaterReleaseIsRefusedAndKept(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallCampaign(1))
	job := &f.awaitShards(1)[0]

	f.report(job, 0, v1alpha1.TaskDone, []byte{7})

	status := f.awaitCampaign(stalled, v1alpha1.ReasonUnknownVersion, job.Name, "version 7")
	wantEqual(f, "the runs done", status.Progress.Done, 0)
	wantEqual(f, "the report", f.task(job, 0).Status.Report, []byte{7})
	f.Delete(f.task(job, 0))
	f.complete()
	f.wantLocalRows()
}

func TestScalingDownStopsAShardThatIsHeldBeforeOneAtWork(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallCampaign(2))
	jobs := f.awaitShards(2)
	f.makePod(&jobs[1], 0, corev1.PodStatus{Phase: corev1.PodRunning})
	f.makePod(&jobs[0], 0, unscheduled("no node is left"))
	f.awaitCampaign(reconciling, v1alpha1.ReasonSolving, "1 of 2 workers held up")

	f.scale(1)

	wantEqual(f, "the Job that goes on", f.awaitShards(1)[0].UID, jobs[1].UID)
}

func TestRefusedSettingsStopTheShardsAndKeepTheirRows(t *testing.T) {
	t.Parallel()
	const profile = corev1.DeprecatedAppArmorBetaContainerAnnotationKeyPrefix + "solverd"
	f := newFixture(t)
	f.Create(smallCampaign(1))
	f.Must(cluster.RunJob(f.Context(), &f.awaitShards(1)[0]))
	f.awaitDone(4)

	f.editCampaign(func(spec *v1alpha1.BenchmarkCampaignSpec) {
		spec.Pods.Annotations = map[string]string{profile: "unconfined"}
	})

	f.awaitCampaign(stalled, v1alpha1.ReasonInvalidSpec, profile)
	f.awaitShards(0)
	f.editCampaign(func(spec *v1alpha1.BenchmarkCampaignSpec) { spec.Pods.Annotations = nil })
	f.complete()
	f.wantLocalRows()
}

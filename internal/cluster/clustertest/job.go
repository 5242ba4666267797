package clustertest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
	authenticationv1 "k8s.io/api/authentication/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/solverd"
)

// PodOf returns a pod such as the Job controller would make.
func PodOf(job *batchv1.Job) *corev1.Pod {
	template := job.Spec.Template.DeepCopy()
	pod := &corev1.Pod{ObjectMeta: template.ObjectMeta, Spec: template.Spec}
	pod.Namespace, pod.GenerateName = job.Namespace, job.Name+"-"
	pod.Labels[batchv1.JobNameLabel] = job.Name
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(job, batchv1.SchemeGroupVersion.WithKind("Job"))}
	return pod
}

// ServeJobs calls run once for each Job that comes, side by side, until isDone.
func (s Sandbox) ServeJobs(run func(context.Context, *batchv1.Job) error, isDone func() bool) {
	s.Helper()
	group, ctx := errgroup.WithContext(s.Context())
	seen := map[types.UID]bool{}
	for lastNew := time.Now(); ctx.Err() == nil && !isDone(); time.Sleep(50 * time.Millisecond) {
		var jobs batchv1.JobList
		s.List(&jobs)
		for i := range jobs.Items {
			if job := &jobs.Items[i]; !seen[job.UID] {
				seen[job.UID] = true
				lastNew = time.Now()
				group.Go(func() error { return run(ctx, job) })
			}
		}
		if time.Since(lastNew) > Timeout {
			s.Fatalf("no Job has followed the first %d", len(seen))
		}
	}
	s.Must(group.Wait())
}

// RunJob runs a Job's pods, one after the other, and marks the Job as ended.
func (c *Cluster) RunJob(ctx context.Context, job *batchv1.Job) error {
	var failed []int
	for index := range int(*job.Spec.Completions) {
		switch err := c.RunPod(ctx, job, index); {
		case err == nil, errors.Is(err, solverd.ErrAlreadyFailed):
		case errors.Is(err, solverd.ErrFailed):
			failed = append(failed, index)
		default:
			return err
		}
	}
	return c.EndJob(ctx, job, failed...)
}

// RunPod runs solverd with the token, the volume and the environment that the
// Job's template would give its pod.
func (c *Cluster) RunPod(ctx context.Context, job *batchv1.Job, index int) error {
	pod := job.Spec.Template.Spec
	config, err := c.ConfigOf(ctx, job.Namespace, pod.ServiceAccountName)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "volume")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := c.writeVolume(ctx, job.Namespace, pod.Volumes[0].Projected, dir); err != nil {
		return err
	}
	environment := map[string]string{}
	for _, variable := range pod.Containers[0].Env {
		environment[variable.Name] = variable.Value
	}
	return solverd.Run(ctx, config, solverd.Options{
		Namespace: environment[protocol.EnvNamespace],
		Task:      protocol.TaskName(environment[protocol.EnvTaskPrefix], index),
		Dir:       dir,
	})
}

// ConfigOf returns a configuration with a real token of a service account.
func (c *Cluster) ConfigOf(ctx context.Context, namespace, account string) (*rest.Config, error) {
	var request authenticationv1.TokenRequest
	subject := &corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Namespace: namespace, Name: account}}
	if err := c.SubResource("token").Create(ctx, subject, &request); err != nil {
		return nil, fmt.Errorf("asking for a token: %w", err)
	}
	config := rest.AnonymousClientConfig(c.Config)
	config.BearerToken = request.Status.Token
	return config, nil
}

func (c *Cluster) writeVolume(ctx context.Context, namespace string, volume *corev1.ProjectedVolumeSource, dir string) error {
	for _, source := range volume.Sources {
		var configMap corev1.ConfigMap
		if err := c.Get(ctx, client.ObjectKey{Namespace: namespace, Name: source.ConfigMap.Name}, &configMap); err != nil {
			return err
		}
		for _, item := range source.ConfigMap.Items {
			file := filepath.Join(dir, item.Path)
			if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, configMap.BinaryData[item.Key], 0o600)); err != nil {
				return err
			}
		}
	}
	return nil
}

// EndJob writes the status of a Job whose indexes have completed, but for those that failed.
func (c *Cluster) EndJob(ctx context.Context, job *batchv1.Job, failed ...int) error {
	var completedIndexes, failedIndexes []string
	for index := range int(*job.Spec.Completions) {
		if slices.Contains(failed, index) {
			failedIndexes = append(failedIndexes, strconv.Itoa(index))
		} else {
			completedIndexes = append(completedIndexes, strconv.Itoa(index))
		}
	}
	ended, now := job.DeepCopy(), metav1.Now()
	ended.Status = batchv1.JobStatus{
		StartTime: &now, CompletionTime: &now,
		Succeeded: int32(len(completedIndexes)), CompletedIndexes: strings.Join(completedIndexes, ","),
		Failed: int32(len(failed)), FailedIndexes: new(strings.Join(failedIndexes, ",")),
	}
	conditions := []batchv1.JobConditionType{batchv1.JobSuccessCriteriaMet, batchv1.JobComplete}
	if len(failed) > 0 {
		conditions = []batchv1.JobConditionType{batchv1.JobFailureTarget, batchv1.JobFailed}
		ended.Status.CompletionTime = nil
	}
	for _, condition := range conditions {
		ended.Status.Conditions = append(ended.Status.Conditions, batchv1.JobCondition{Type: condition, Status: corev1.ConditionTrue, LastTransitionTime: now})
	}
	return client.IgnoreNotFound(c.Status().Patch(ctx, ended, client.MergeFrom(job)))
}

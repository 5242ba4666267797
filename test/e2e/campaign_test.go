//go:build e2e

package e2e

import (
	"strings"
	"testing"

	autoscalingv2 "k8s.io/api/autoscaling/v2"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

// No adapter serves the example's metric here, so the autoscaler goes by its bounds alone.
func TestHorizontalPodAutoscalerChangesTheWorkers(t *testing.T) {
	t.Parallel()
	s, c := newSandbox(t), newCampaign(1, 14)
	release := s.holdAll(&c.Spec.Pods)
	s.applyManifest(s.manifest(c))
	s.awaitJobs(1)
	var autoscaler autoscalingv2.HorizontalPodAutoscaler
	s.must(yaml.UnmarshalStrict([]byte(s.exampleText("autoscaling/hpa.yaml")), &autoscaler))
	autoscaler.Namespace, autoscaler.Spec.ScaleTargetRef.Name, autoscaler.Spec.MinReplicas = s.namespace, campaignName, new(int32(3))

	s.create(&autoscaler)
	s.awaitJobs(3)
	s.applyManifest(s.manifest(c))
	wantEqual(s, "the workers after another apply", *s.campaign().Spec.Workers, 3)

	s.kubectl("patch", "hpa", autoscaler.Name, `--patch={"spec": {"minReplicas": 1, "maxReplicas": 2}}`)
	s.awaitJobs(2)
	wantEqual(s, "the workers", *s.campaign().Spec.Workers, 2)
	s.awaitPods(2)
	selector := s.kubectl("get", "campaign", campaignName, "--subresource=scale", "--output=jsonpath={.status.selector}")
	wantEqual(s, "the pods that "+selector+" selects", strings.Count(s.kubectl("get", "pods", "--selector", selector, "--output=name"), "\n"), 2)

	release()
	s.awaitCampaign(v1alpha1.ReasonCompleted)
	s.wantRowsOf(s.manifest(c))
}

func TestScalingDownInTheMiddleOfATrialKeepsTheTrialsBeforeIt(t *testing.T) {
	t.Parallel()
	s, c := newSandbox(t), clustertest.EndlessCampaign()
	c.Spec.Pods = modestPods()
	s.applyManifest(s.manifest(c))
	s.awaitWorkers(1, 0)

	s.scale(0)

	status := s.awaitCampaign(v1alpha1.ReasonPaused)
	wantEqual(s, "the runs that wait", status.Waiting, []v1alpha1.RunRange{{First: 1, Count: 3}})
	s.wantWords("the table", s.rows(), "1 of 4 runs", "Feasible")
}

func TestCampaignExampleGivesTheRowsOfBenchAndIsDeletedWithAllThatWasMadeForIt(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	manifest := strings.Replace(s.exampleText("campaigns/problems.yaml"), "name: small\n", "name: "+campaignName+"\n", 1)

	s.applyManifest(manifest)

	s.awaitCampaign(v1alpha1.ReasonCompleted)
	s.wantRowsOf(manifest)
	s.pipe(manifest, "kubectl", "diff", "--filename=-", "--namespace", s.namespace)
	s.pipe(manifest, "kubectl", "delete", "--filename=-", "--namespace", s.namespace)
	s.await("nothing is left", func() bool { return s.inventory().Len() == 0 })
}

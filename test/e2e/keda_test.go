//go:build e2e && integrations

package e2e

import (
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"k8s.io/client-go/tools/clientcmd"
	clientcmdapi "k8s.io/client-go/tools/clientcmd/api"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const (
	// kedaNamespace and kedaAccount are the names in KEDA's own manifests.
	kedaNamespace = "keda"
	kedaAccount   = "keda-operator"

	// The operator serves the adapter, and the adapter the API server, on the node's loopback.
	kedaOperatorAddress = "127.0.0.1:9666"
	kedaAdapterPort     = "6443"
)

// kedaAPIService leads the API server to the adapter. It takes the adapter's port and certificate.
const kedaAPIService = `
apiVersion: v1
kind: Service
metadata: {name: adapter, namespace: keda}
spec: {type: ExternalName, externalName: 127.0.0.1}
---
apiVersion: apiregistration.k8s.io/v1
kind: APIService
metadata: {name: v1beta1.external.metrics.k8s.io}
spec:
  group: external.metrics.k8s.io
  version: v1beta1
  groupPriorityMinimum: 100
  versionPriority: 100
  service: {name: adapter, namespace: keda, port: %s}
  caBundle: %s
`

// startKEDA runs KEDA's operator and metrics adapter until the test ends, with the CRDs and
// the rights that KEDA ships.
func (s *sandbox) startKEDA() {
	s.Helper()
	config := filepath.Join(s.moduleDir("keda", "github.com/kedacore/keda/v2"), "config")
	for _, path := range []string{
		"crd/bases", "general/namespace.yaml", "service_account/service_account.yaml",
		"rbac/role.yaml", "rbac/role_binding.yaml", "metrics-server/role.yaml", "metrics-server/role_binding.yaml",
	} {
		file := "--filename=" + filepath.Join(config, path)
		s.exec("kubectl", "apply", "--server-side", file)
		s.Cleanup(func() { s.exec("kubectl", "delete", file) })
	}
	s.exec("kubectl", "wait", "--for=condition=Established", "--filename", filepath.Join(config, "crd/bases"))

	kubeconfig := s.kedaKubeconfig()
	certDir, certificate := s.kedaCertificate()
	env := []string{"KUBECONFIG=" + kubeconfig, "WATCH_NAMESPACE=", "KEDA_CLUSTER_OBJECT_NAMESPACE=" + kedaNamespace}
	s.startOnNode(slices.Concat(env, []string{
		s.tool("keda-operator"), "--cert-dir", certDir, "--metrics-service-bind-address", kedaOperatorAddress,
		"--enable-prometheus-metrics=false", "--health-probe-bind-address=0",
	})...)
	s.startOnNode(slices.Concat(env, []string{
		s.tool("keda-adapter"), "--cert-dir", certDir, "--metrics-service-address", kedaOperatorAddress,
		"--tls-cert-file", certDir + "/tls.crt", "--tls-private-key-file", certDir + "/tls.key", "--client-ca-file", certDir + "/ca.crt",
		"--bind-address=127.0.0.1", "--secure-port", kedaAdapterPort, "--port=0",
		"--lister-kubeconfig", kubeconfig, "--authentication-kubeconfig", kubeconfig, "--authorization-kubeconfig", kubeconfig,
	})...)

	service := fmt.Sprintf(kedaAPIService, kedaAdapterPort, base64.StdEncoding.EncodeToString(certificate))
	s.pipe(service, "kubectl", "apply", "--filename=-")
	// While an APIService has no server, no namespace can be deleted.
	s.Cleanup(func() { s.pipe(service, "kubectl", "delete", "--filename=-") })
	s.exec("kubectl", "wait", "--for=condition=Available", "--timeout=3m", "apiservice/v1beta1.external.metrics.k8s.io")
}

// kedaKubeconfig returns a file with which a program on the node acts as KEDA's service account.
func (s *sandbox) kedaKubeconfig() string {
	s.Helper()
	token := strings.TrimSpace(s.exec("kubectl", "create", "token", kedaAccount, "--namespace", kedaNamespace))
	file := filepath.Join(s.TempDir(), "kubeconfig")
	s.must(clientcmd.WriteToFile(clientcmdapi.Config{
		Clusters:       map[string]*clientcmdapi.Cluster{"node": {Server: "https://127.0.0.1", CertificateAuthorityData: cluster.config.CAData}},
		AuthInfos:      map[string]*clientcmdapi.AuthInfo{"keda": {Token: token}},
		Contexts:       map[string]*clientcmdapi.Context{"keda": {Cluster: "node", AuthInfo: "keda"}},
		CurrentContext: "keda",
	}, file))
	return file
}

// kedaCertificate makes the one self-signed certificate that KEDA's programs show and trust.
func (s *sandbox) kedaCertificate() (folder string, certificate []byte) {
	s.Helper()
	folder = s.TempDir()
	s.exec("openssl", "req", "-x509", "-newkey", "rsa:2048", "-noenc", "-keyout", folder+"/tls.key", "-out", folder+"/tls.crt",
		"-subj", "/CN=keda", "-addext", "subjectAltName=IP:127.0.0.1,DNS:adapter.keda.svc")
	s.must(os.Symlink("tls.crt", folder+"/ca.crt"))
	certificate, err := os.ReadFile(folder + "/tls.crt")
	s.must(err)
	return folder, certificate
}

// applyScaledObject applies the example to the sandbox's campaign, with shorter waits.
func (s *sandbox) applyScaledObject() {
	s.Helper()
	s.applyManifest(strings.NewReplacer(
		"sweep", campaignName,
		`namespace="default"`, fmt.Sprintf("namespace=%q", s.namespace),
		"pollingInterval: 30", "pollingInterval: 1",
		"cooldownPeriod: 60", "cooldownPeriod: 1",
	).Replace(s.exampleText("autoscaling/keda.yaml")))
	// Only a running operator removes its finalizer.
	s.Cleanup(func() { s.kubectl("delete", "scaledobject", campaignName) })
}

// withoutManagers takes every manager away for the time of a function.
func (s *sandbox) withoutManagers(meanwhile func()) {
	s.Helper()
	scale := []string{"scale", "deployment", managerName, "--namespace", releaseNamespace, "--replicas"}
	replicas := len(s.managers())
	s.exec("kubectl", append(scale, "0")...)
	defer s.exec("kubectl", append(scale, fmt.Sprint(replicas))...)
	s.awaitNoManager()
	meanwhile()
}

func TestIntegrationKEDAScalesACampaignUpFromItsBacklogAndDownAtTheEnd(t *testing.T) {
	const (
		trials  = 600
		workers = trials / 50
	)
	needLocalCluster(t)
	s := newSandbox(t)
	s.startKEDA()
	var c v1alpha1.BenchmarkCampaign
	s.must(yaml.UnmarshalStrict([]byte(s.exampleText("autoscaling/campaign.yaml")), &c))
	c.Name = campaignName
	c.Spec.Pods = modestPods()
	// While the pods are held, the backlog stays whole.
	release := s.holdAll(&c.Spec.Pods)
	s.applyManifest(s.manifest(&c))
	s.scale(0)
	wantEqual(s, "the backlog", s.awaitCampaign(v1alpha1.ReasonPaused).Progress.Backlog, trials)

	s.applyScaledObject()

	// KEDA's operator adds the first worker, and its HorizontalPodAutoscaler the others.
	s.awaitJobs(workers)

	s.withoutManagers(func() {
		s.kubectl("wait", "scaledobject", campaignName, "--for=condition=Ready=False", "--timeout=3m")
		s.kubectl("wait", "hpa", "keda-hpa-"+campaignName, "--for=condition=ScalingActive=False", "--timeout=3m")
		wantEqual(s, "the workers while the backlog is unknown", *s.campaign().Spec.Workers, workers)
	})

	release()

	wantEqual(s, "the trials that are done", s.awaitCampaign(v1alpha1.ReasonCompleted).Progress.Done, trials)
	s.await("the campaign has no workers", func() bool { return *s.campaign().Spec.Workers == 0 })
	s.awaitPods(0)
	wantEqual(s, "the rows", strings.Count(s.rows("-o", "csv"), "\n")-1, trials)
	var most int32
	for _, version := range versionsOf[v1alpha1.BenchmarkCampaign](s, campaigns) {
		most = max(most, *version.Spec.Workers)
	}
	wantEqual(s, "the most workers", most, workers)
}

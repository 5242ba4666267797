//go:build e2e

package e2e

import (
	"bufio"
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/util/cert"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// scraper asks a manager for its metrics, as Prometheus would.
type scraper struct {
	scheme string
	tls    *tls.Config
	token  string
}

func (c scraper) with(token string) scraper {
	c.token = token
	return c
}

// scrape goes through a forwarded port, because the API server's proxy drops a request's token.
func (s *sandbox) scrape(c scraper, namespace, pod string) (status int, page string) {
	s.Helper()
	ctx, cancel := context.WithTimeout(s.Context(), timeout)
	forward := exec.CommandContext(ctx, "kubectl", "port-forward", "--kubeconfig", cluster.kubeconfig,
		"--namespace", namespace, "--address=127.0.0.1", pod, ":metrics")
	forward.Stderr = s.Output()
	output, err := forward.StdoutPipe()
	s.must(err)
	s.must(forward.Start())
	defer func() {
		cancel()
		_ = forward.Wait() // It was killed.
	}()
	var address string
	_, err = fmt.Fscanf(bufio.NewReader(output), "Forwarding from %s", &address)
	s.must(err)

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, c.scheme+"://"+address+"/metrics", nil)
	s.must(err)
	if c.token != "" {
		request.Header.Set("Authorization", "Bearer "+c.token)
	}
	response, err := (&http.Transport{TLSClientConfig: c.tls, DisableKeepAlives: true}).RoundTrip(request)
	s.must(err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	s.must(err)
	return response.StatusCode, string(body)
}

// newAccount makes a service account, and returns a token for it.
func (s *sandbox) newAccount(name string) (token string) {
	s.Helper()
	s.create(&corev1.ServiceAccount{ObjectMeta: s.meta(name)})
	return strings.TrimSpace(s.kubectl("create", "token", name))
}

// scraperOfServiceMonitor does what the ServiceMonitor that some flags give tells Prometheus to do.
func (s *sandbox) scraperOfServiceMonitor(flags ...string) scraper {
	s.Helper()
	rendered := s.render(chart, append(flags, "--set=metrics.serviceMonitor.enabled=true", "--show-only=templates/metrics.yaml")...)
	var monitor struct {
		Spec struct {
			Endpoints [1]struct {
				Scheme, BearerTokenFile string
				TLSConfig               struct {
					ServerName         string
					InsecureSkipVerify bool
					CA                 struct{ Secret *corev1.SecretKeySelector }
				}
			}
		}
	}
	_, afterKind, _ := strings.Cut(rendered, "kind: ServiceMonitor")
	s.must(yaml.Unmarshal([]byte(afterKind), &monitor))
	endpoint := monitor.Spec.Endpoints[0]
	wantEqual(s, "the token that Prometheus sends", endpoint.BearerTokenFile, "/var/run/secrets/kubernetes.io/serviceaccount/token")

	config := &tls.Config{ServerName: endpoint.TLSConfig.ServerName, InsecureSkipVerify: endpoint.TLSConfig.InsecureSkipVerify}
	if ca := endpoint.TLSConfig.CA.Secret; ca != nil {
		var secret corev1.Secret
		s.must(cluster.Get(s.Context(), client.ObjectKey{Namespace: releaseNamespace, Name: ca.Name}, &secret))
		config.RootCAs = x509.NewCertPool()
		config.RootCAs.AppendCertsFromPEM(secret.Data[ca.Key])
	}
	return scraper{scheme: endpoint.Scheme, tls: config}
}

// newCertificateSecret makes one for the release's metrics Service, and returns its name.
func (s *sandbox) newCertificateSecret() string {
	s.Helper()
	chain, key, err := cert.GenerateSelfSignedCertKey(releaseName+"-metrics."+releaseNamespace+".svc", nil, nil)
	s.must(err)
	secret := &corev1.Secret{
		ObjectMeta: metav1.ObjectMeta{Namespace: releaseNamespace, GenerateName: "certificate-"},
		Data:       map[string][]byte{corev1.TLSCertKey: chain, corev1.TLSPrivateKeyKey: key, "ca.crt": chain},
	}
	s.create(secret)
	s.Cleanup(func() { s.delete(secret) })
	return secret.Name
}

func TestSecureMetricsAreServedOnlyToScrapersAndOnlyOverTLS(t *testing.T) {
	s := newSandbox(t)
	allowed, other := s.newAccount("prometheus"), s.newAccount("other")
	secure := "--set=metrics.secure.enabled=true,metrics.secure.scrapers[0].name=prometheus,metrics.secure.scrapers[0].namespace=" + s.namespace
	fromSecret := "--set=metrics.secure.certificateSecret=" + s.newCertificateSecret()
	misspelt := smallProblem()
	misspelt.Spec.Objectives[0] = "makespam"
	s.apply(misspelt)
	s.awaitProblem(v1alpha1.ReasonInvalidSpec)
	stall := fmt.Sprintf(`paretoplan_stalled{kind="SchedulingProblem",name=%q,namespace=%q,reason="InvalidSpec"} 1`, problemName, s.namespace)
	s.restoreLater()

	for _, installation := range []struct {
		name       string
		flags      []string
		isVerified bool
	}{
		{"a self-signed certificate", []string{secure}, false},
		{"a certificate from a Secret, in one namespace", []string{secure, fromSecret, "--set=namespaces={" + s.namespace + "}"}, true},
	} {
		s.install(chart, releaseNamespace, installation.flags...)
		leader := s.awaitLeader()
		prometheus := s.scraperOfServiceMonitor(installation.flags...)
		wantEqual(s, "whether Prometheus verifies "+installation.name, !prometheus.tls.InsecureSkipVerify, installation.isVerified)

		s.await("the scraper reads of the stalled problem, with "+installation.name, func() bool {
			status, page := s.scrape(prometheus.with(allowed), releaseNamespace, leader)
			wantEqual(s, "the scraper's status", status, http.StatusOK)
			return s.Failed() || strings.Contains(page, stall)
		})
		for who, test := range map[string]struct {
			scraper scraper
			want    int
		}{
			"no token":           {prometheus, http.StatusUnauthorized},
			"an unknown token":   {prometheus.with("unknown"), http.StatusUnauthorized},
			"another account":    {prometheus.with(other), http.StatusForbidden},
			"a plain connection": {scraper{scheme: "http"}, http.StatusBadRequest},
		} {
			status, page := s.scrape(test.scraper, releaseNamespace, leader)
			if status != test.want || strings.Contains(page, "paretoplan_") {
				t.Errorf("with %s, %s got %d, want %d:\n%.200s", installation.name, who, status, test.want, page)
			}
		}
	}
}

// wantMetricsOnlyAfterAnAdministratorsBinding is for a release in the sandbox with secure metrics, whose
// installer could not let the manager review tokens.
func (s *sandbox) wantMetricsOnlyAfterAnAdministratorsBinding() {
	s.Helper()
	manager := s.pods()[0].Name
	prometheus := scraper{scheme: "https", tls: &tls.Config{InsecureSkipVerify: true}, token: s.newAccount("prometheus")}
	grant := func(role, account string) {
		binding := s.namespace + "-" + account
		s.exec("kubectl", "create", "clusterrolebinding", binding, "--clusterrole", role, "--serviceaccount", s.namespace+":"+account)
		s.Cleanup(func() { s.exec("kubectl", "delete", "clusterrolebinding", binding) })
	}
	grant("system:monitoring", "prometheus")

	status, _ := s.scrape(prometheus, s.namespace, manager)
	wantEqual(s, "the status while the manager may review no token", status, http.StatusInternalServerError)
	s.wantWords("the log", s.managerLogs(), "tokenreviews")

	grant("system:auth-delegator", managerName)
	s.await("the metrics are served", func() bool {
		status, _ := s.scrape(prometheus, s.namespace, manager)
		return status == http.StatusOK
	})
}

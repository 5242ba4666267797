//go:build e2e

package e2e

import (
	"net/netip"
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"
	discoveryv1 "k8s.io/api/discovery/v1"
	networkingv1 "k8s.io/api/networking/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"
)

// acceptedPolicy returns what the API server would store of the NetworkPolicy in a template.
func (s *sandbox) acceptedPolicy(template string, flags ...string) (policy networkingv1.NetworkPolicy) {
	s.Helper()
	rendered := s.render(chart, append(flags, "--set=networkPolicy.enabled=true", "--show-only=templates/"+template)...)
	s.must(yaml.UnmarshalStrict([]byte(rendered), &policy))
	s.must(cluster.Create(s.Context(), &policy, client.DryRunAll))
	wantEqual(s, "the directions that "+policy.Name+" restricts", policy.Spec.PolicyTypes,
		[]networkingv1.PolicyType{networkingv1.PolicyTypeIngress, networkingv1.PolicyTypeEgress})
	return policy
}

func (s *sandbox) podsSelectedBy(policy networkingv1.NetworkPolicy) []string {
	s.Helper()
	selector, err := metav1.LabelSelectorAsSelector(&policy.Spec.PodSelector)
	s.must(err)
	var list corev1.PodList
	s.must(cluster.List(s.Context(), &list, client.InNamespace(policy.Namespace), client.MatchingLabelsSelector{Selector: selector}))
	return podNames(list.Items)
}

func podNames(pods []corev1.Pod) (names []string) {
	for _, pod := range pods {
		names = append(names, pod.Name)
	}
	return names
}

func portNumbers(ports []networkingv1.NetworkPolicyPort) (numbers []int32) {
	for _, port := range ports {
		numbers = append(numbers, port.Port.IntVal)
	}
	return numbers
}

// The local cluster enforces no policy, so this test compares the policies with what runs there.
func TestNetworkPoliciesSelectTheRealPodsAndOpenTheRealPorts(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	problem, campaign := smallProblem(), newCampaign(1, 40)
	s.holdPods(problem)
	s.holdAll(&campaign.Spec.Pods)
	s.apply(problem)
	s.applyManifest(s.manifest(campaign))
	solvers := s.awaitPods(2)
	bystander := &corev1.Pod{ObjectMeta: s.meta("bystander"), Spec: solvers[0].Spec}
	s.create(bystander)
	var apiServer discoveryv1.EndpointSlice
	s.must(cluster.Get(t.Context(), client.ObjectKey{Namespace: metav1.NamespaceDefault, Name: "kubernetes"}, &apiServer))
	address := netip.MustParseAddr(apiServer.Endpoints[0].Addresses[0])
	cidr := netip.PrefixFrom(address, address.BitLen()).String()
	toAPIServer := "--set=networkPolicy.apiServer.cidrs={" + cidr + "}"

	forSolvers := s.acceptedPolicy("solver_network_policy.yaml", toAPIServer, "--set=networkPolicy.solverNamespaces={"+s.namespace+"}")
	forManagers := s.acceptedPolicy("network_policy.yaml", toAPIServer, "--set=networkPolicy.metricsFrom[0].namespaceSelector.matchLabels.team=monitoring")

	managers := s.managers()
	wantEqual(s, "the solver pods selected", s.podsSelectedBy(forSolvers), podNames(solvers))
	wantEqual(s, "the managers selected", s.podsSelectedBy(forManagers), podNames(managers))
	for _, policy := range []networkingv1.NetworkPolicy{forSolvers, forManagers} {
		egress := policy.Spec.Egress
		if len(egress) != 1 || !slices.Contains(portNumbers(egress[0].Ports), *apiServer.Ports[0].Port) {
			t.Fatalf("%s should open the port %d in one rule, and has %v", policy.Name, *apiServer.Ports[0].Port, egress)
		}
		wantEqual(s, "where "+policy.Name+" lets pods connect", egress[0].To, []networkingv1.NetworkPolicyPeer{{IPBlock: &networkingv1.IPBlock{CIDR: cidr}}})
	}
	wantEqual(s, "the ways into a solver pod", len(forSolvers.Spec.Ingress), 0)
	wantEqual(s, "the ways into a manager", len(forManagers.Spec.Ingress), 1)
	ingress, ports := forManagers.Spec.Ingress[0], managers[0].Spec.Containers[0].Ports
	metrics := ports[slices.IndexFunc(ports, func(port corev1.ContainerPort) bool { return port.Name == "metrics" })]
	wantEqual(s, "the manager's open ports", portNumbers(ingress.Ports), []int32{metrics.ContainerPort})
	wantEqual(s, "who may connect", ingress.From, []networkingv1.NetworkPolicyPeer{
		{NamespaceSelector: &metav1.LabelSelector{MatchLabels: map[string]string{"team": "monitoring"}}},
	})

	wantEqual(s, "the policy for a namespace that is served", s.acceptedPolicy("solver_network_policy.yaml", "--set=namespaces={"+s.namespace+"}").Namespace, s.namespace)
	wantEqual(s, "the ways into a manager with no metrics", len(s.acceptedPolicy("network_policy.yaml", "--set=metrics.enabled=false").Spec.Ingress), 0)
}

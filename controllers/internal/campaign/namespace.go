package campaign

import (
	"cmp"
	"context"
	"fmt"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/sources"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

// maxSelectorWait is the longest wait for more problems that a selector may match.
const maxSelectorWait = 5 * time.Second

// namespaceReader reads what a campaign names in its namespace. It implements internalcampaign.Namespace.
type namespaceReader struct {
	campaign client.Object
	client   *kube.Client
	sources  *sources.Reader
	parsing  *parseLock

	// wait is set once a selector's matches are too new to count as all. What has been read is then void.
	wait kube.State
}

// Problem reads from the API server, since the cache may not yet show an edit that was
// applied together with the campaign.
func (n *namespaceReader) Problem(ctx context.Context, name string) (*v1alpha1.SchedulingProblem, error) {
	var problem v1alpha1.SchedulingProblem
	err := n.parsing.releasedDuring(ctx, func() error { return n.client.Live.Get(ctx, kube.SiblingKey(n.campaign, name), &problem) })
	if apierrors.IsNotFound(err) {
		err = kube.Errorf(v1alpha1.ReasonProblemNotFound, "there is no SchedulingProblem %q in this namespace", name)
	}
	return &problem, err
}

// ProblemNames gives no names while a match is new, since only a pause tells that a
// folder of problems and their campaign has been applied in full.
func (n *namespaceReader) ProblemNames(ctx context.Context, selector labels.Selector) (names []string, err error) {
	var problems v1alpha1.SchedulingProblemList
	if err := n.client.List(ctx, &problems, client.InNamespace(n.campaign.GetNamespace()),
		client.MatchingLabelsSelector{Selector: selector}, client.UnsafeDisableDeepCopy); err != nil {
		return nil, fmt.Errorf("listing the problems: %w", err)
	}
	age := n.client.Clock.Since(n.campaign.GetCreationTimestamp().Time)
	for i := range problems.Items {
		names = append(names, problems.Items[i].Name)
		age = min(age, n.client.Clock.Since(problems.Items[i].CreationTimestamp.Time))
	}
	if age < min(n.client.StallAfter, maxSelectorWait) {
		n.wait = cmp.Or(n.wait, kube.Polling("waiting in case more problems come that match %q", selector))
		return nil, nil
	}
	return names, nil
}

// ConfigMap reads a labelled ConfigMap.
func (n *namespaceReader) ConfigMap(ctx context.Context, name string) (*corev1.ConfigMap, error) {
	var configMap *corev1.ConfigMap
	err := n.parsing.releasedDuring(ctx, func() (err error) {
		configMap, err = n.sources.ConfigMap(ctx, kube.SiblingKey(n.campaign, name))
		return err
	})
	if apierrors.IsNotFound(err) {
		err = kube.Errorf(v1alpha1.ReasonSourceNotFound,
			`the ConfigMap %q is missing; it must stand beside the campaign, with the label %s: "true"`, name, source.Label)
	}
	return configMap, err
}

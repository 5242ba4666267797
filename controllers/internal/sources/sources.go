// Package sources reads problems from the labelled ConfigMaps that hold them.
package sources

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"
	ctrlsource "sigs.k8s.io/controller-runtime/pkg/source"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

// Reader reads only ConfigMaps that carry the source label.
type Reader struct {
	client *kube.Client
	// labelled holds the metadata of those ConfigMaps. It is a cache of its own because
	// the main one selects ConfigMaps by another label.
	labelled cache.Cache
}

// NewReader returns a reader for some namespaces, and adds its cache to the manager.
func NewReader(mgr manager.Manager, c *kube.Client, namespaces []string) (*Reader, error) {
	options := kube.BaseCacheOptions(namespaces)
	options.HTTPClient, options.Scheme, options.Mapper = mgr.GetHTTPClient(), mgr.GetScheme(), mgr.GetRESTMapper()
	options.DefaultLabelSelector = labels.SelectorFromSet(labels.Set{source.Label: "true"})
	labelled, err := cache.New(mgr.GetConfig(), options)
	if err != nil {
		return nil, err
	}
	return &Reader{client: c, labelled: labelled}, mgr.Add(labelled)
}

// Watch makes the requests that a change of a labelled ConfigMap calls for.
func (r *Reader) Watch(requestsFor handler.MapFunc) ctrlsource.Source {
	return ctrlsource.Kind[client.Object](r.labelled, kube.Metadata(kube.ConfigMapKind), handler.EnqueueRequestsFromMapFunc(requestsFor))
}

// ProblemsOf returns a request for each problem whose source names a ConfigMap.
func (r *Reader) ProblemsOf(ctx context.Context, part client.Object) []reconcile.Request {
	return kube.ListRequests(ctx, r.client, &v1alpha1.SchedulingProblemList{}, func(client.Object) bool { return true },
		client.InNamespace(part.GetNamespace()), client.MatchingFields{kube.BySource: part.GetName()})
}

// ConfigMap reads a ConfigMap. One that lacks the label is not found, just as one that is missing.
func (r *Reader) ConfigMap(ctx context.Context, key client.ObjectKey) (*corev1.ConfigMap, error) {
	if err := r.labelled.Get(ctx, key, kube.Metadata(kube.ConfigMapKind)); err != nil {
		return nil, err
	}
	var configMap corev1.ConfigMap
	return &configMap, r.client.Live.Get(ctx, key, &configMap)
}

// Version changes whenever the problem's spec or a part of its source does.
func (r *Reader) Version(ctx context.Context, problem *v1alpha1.SchedulingProblem) (string, error) {
	versions := []string{string(problem.UID), fmt.Sprint(problem.Generation)}
	if src := problem.Spec.Source; src != nil {
		for i, name := range src.ConfigMaps {
			part := kube.Metadata(kube.ConfigMapKind)
			if err := r.labelled.Get(ctx, kube.SiblingKey(problem, name), part); err != nil {
				return "", partError(i, name, err)
			}
			versions = append(versions, part.ResourceVersion)
		}
	}
	return strings.Join(versions, " "), nil
}

func partError(index int, name string, err error) error {
	if !apierrors.IsNotFound(err) {
		return fmt.Errorf("reading the source: %w", err)
	}
	return kube.Errorf(v1alpha1.ReasonSourceNotFound,
		`spec.source.configMaps[%d]: the ConfigMap %q is missing; it must stand beside the problem, with the label %s: "true"`,
		index, name, source.Label)
}

// Resolved is a problem's spec with its model in place.
type Resolved struct {
	Spec v1alpha1.SchedulingProblemSpec
	// SourceSHA256 is the digest of the source that the model was read from, if any.
	SourceSHA256 string
	Generation   int64
	// Warnings are those of the source's reader that are not among the model's notes.
	Warnings []string
}

// Resolve reads a problem's source, if it has one, or says why that has to wait.
func (r *Reader) Resolve(ctx context.Context, problem *v1alpha1.SchedulingProblem) (_ Resolved, wait kube.State, _ error) {
	src := problem.Spec.Source
	if src == nil {
		return Resolved{Spec: problem.Spec, Generation: problem.Generation}, wait, nil
	}
	// No part is read until all of them are there.
	if _, err := r.Version(ctx, problem); err != nil {
		return Resolved{}, wait, err
	}
	parts, err := source.Gather(*src, func(index int, name string) (*corev1.ConfigMap, error) {
		part, err := r.ConfigMap(ctx, kube.SiblingKey(problem, name))
		if err != nil {
			return nil, partError(index, name, err)
		}
		return part, nil
	})
	if err != nil {
		return Resolved{}, wait, err
	}
	// With no digest, only a pause tells a whole change from half of one.
	if src.SHA256 == "" && len(parts) > 1 && r.client.Clock.Since(lastChange(parts)) < r.client.StallAfter {
		return Resolved{}, kube.Polling("waiting in case more parts of the source change; spec.source.sha256 saves the wait"), nil
	}
	if err := r.client.Semaphores.Parse.Acquire(ctx, 1); err != nil {
		return Resolved{}, wait, err
	}
	defer r.client.Semaphores.Parse.Release(1)
	content, err := source.Load(*src, parts)
	if errors.Is(err, source.ErrDigest) {
		err = kube.Errorf(v1alpha1.ReasonSourceMismatch, "%v", err)
	}
	if err != nil {
		return Resolved{}, wait, err
	}
	return Resolved{content.Into(problem.Spec), content.SHA256, problem.Generation, content.Warnings}, wait, nil
}

func lastChange(parts []corev1.ConfigMap) (last time.Time) {
	for _, part := range parts {
		for _, change := range part.ManagedFields {
			if change.Time != nil && change.Time.After(last) {
				last = change.Time.Time
			}
		}
	}
	return last
}

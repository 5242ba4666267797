package run

import (
	"context"
	"strings"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
)

// cachedRun saves an unfinished run from reading and checking everything at each event.
type cachedRun struct {
	settings taskSettings
	// merged is the fingerprint of the task reports that the status shows.
	merged string
	// nextMerge is the earliest time for another interim front.
	nextMerge time.Time
	// rejected holds, by a task's name, the resource version whose report was last rejected.
	rejected map[string]string
}

// loadCached returns what is cached of the run, once its snapshot is seen to be whole.
func (l *lifecycle) loadCached(ctx context.Context) (*cachedRun, error) {
	key, version := client.ObjectKeyFromObject(l.run), string(l.run.UID)
	if cached, ok := l.reconciler.cache.Get(key, version); ok {
		if err := l.children.CheckParts(ctx, l.run.Status.Problem); !kube.IsLost(err) {
			return cached, err
		}
	}
	input, err := l.snapshots.load(ctx)
	if err != nil {
		return nil, err
	}
	if err := l.children.CheckParts(ctx, l.run.Status.Problem); err != nil {
		return nil, err
	}
	settings, err := taskSettingsOf(input)
	if err != nil {
		return nil, err
	}
	cached := &cachedRun{settings: settings, rejected: map[string]string{}}
	l.reconciler.cache.Put(key, version, cached)
	return cached, nil
}

// fingerprint returns a text that changes whenever a task reports or ends, and is empty
// until one has. It also says whether the cache shows every task as ended.
func fingerprint(w *workload.Workload) (text string, allEnded bool) {
	var versions []string
	allEnded = true
	for i, task := range w.Tasks {
		state, _ := w.TaskState(i, task.Status)
		if state != v1alpha1.TaskRunning || task.Status.Evaluations > 0 || task.Status.Plans > 0 {
			versions = append(versions, task.ResourceVersion, string(state))
		}
		allEnded = allEnded && state != v1alpha1.TaskRunning
	}
	return strings.Join(versions, " "), allEnded
}

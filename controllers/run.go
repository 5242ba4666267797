package controllers

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// runReconciler takes a run from its copy of the problem to its stored result.
type runReconciler struct {
	cluster

	options Options
	sources *sources
	notes   memo[*runNotes]
	// wideMerges are the turns of the runs that have many tasks.
	wideMerges turns
}

// runNotes save a run at work from reading and checking everything at each event.
type runNotes struct {
	// tasks and pods are from the run's copy of the problem.
	tasks []v1alpha1.Task
	pods  v1alpha1.Pods
	// shown is the version of the reports that the status shows.
	shown string
	// nextMerge is the earliest time for another front so far.
	nextMerge time.Time
	// rejected holds, by a task's name, the version whose report was last rejected.
	rejected map[string]string
}

// runPass is one reconcile of a run.
type runPass struct {
	*runReconciler

	// run is a copy, whose status the pass fills in.
	run *v1alpha1.SolverRun
	// again is how soon the run needs another pass, or 0 if an event will tell.
	again time.Duration
	// onWritten is called once the status stands in the cluster.
	onWritten func()
}

func hasEnded(run *v1alpha1.SolverRun) bool { return run.Status.CompletionTime != nil }

// Reconcile implements reconcile.Reconciler.
func (r *runReconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	before := &v1alpha1.SolverRun{}
	if err := r.Get(ctx, request.NamespacedName, before); err != nil || before.DeletionTimestamp != nil {
		r.notes.forget(request.NamespacedName)
		return reconcile.Result{}, client.IgnoreNotFound(err)
	}

	p := &runPass{runReconciler: r, run: before.DeepCopy(), onWritten: func() {}}
	s, err := orHalted(p.step(ctx))
	if err != nil {
		return tryAgain(err)
	}
	p.lookAgainIn(setState(&p.run.Status.Health, p.run.Generation, s, r.options.StallAfter))

	if !equality.Semantic.DeepEqual(before.Status, p.run.Status) {
		if err := r.writeStatus(ctx, before, p.run); err != nil {
			return reconcile.Result{}, ignoreOvertaken(err)
		}
		r.announceRun(ctx, before, p.run)
	}
	p.onWritten()

	// Once the cache shows the end, no later pass can make again what is deleted here.
	if hasEnded(before) {
		r.notes.forget(request.NamespacedName)
		if err := p.cleanUp(ctx); err != nil {
			return reconcile.Result{}, err
		}
	}
	return reconcile.Result{RequeueAfter: p.again}, nil
}

// step does what the run needs next, and fills in the status but for the
// conditions, whose state it returns.
func (p *runPass) step(ctx context.Context) (state, error) {
	switch {
	case hasEnded(p.run):
		return p.keepResult(ctx)
	case p.run.Status.Problem != nil:
		return p.work(ctx)
	case isCancelled(p.run):
		return p.end(cancelled(p.run)), nil
	default:
		// Nothing is made from the copy until the status names it.
		return p.start(ctx)
	}
}

// work keeps the tasks and their Job in place, and merges what they report.
func (p *runPass) work(ctx context.Context) (state, error) {
	notes, err := p.recall(ctx)
	if isLost(err) {
		return p.end(lost("copy of the problem", err)), nil
	}
	if err != nil {
		return state{}, err
	}
	c, err := p.muster(ctx, notes)
	if err != nil {
		return state{}, err
	}
	final, err := p.collect(ctx, c, notes)
	if err != nil && isCancelled(p.run) && c.job != nil {
		// Its pods need not wait until the result can be stored: the tasks hold their reports.
		err = cmp.Or(p.remove(ctx, p.run, c.job), err)
	}
	if err != nil || hasEnded(p.run) {
		return final, err
	}

	news, err := p.employ(ctx, &c, p.options, p.provide)
	if err != nil {
		return state{}, err
	}
	if p.run.Status.Progress == nil {
		p.run.Status.Progress = &v1alpha1.Progress{Tasks: int32(len(c.tasks))}
	}
	if p.lookAgainIn(news.again); news.isHeld() {
		return news.hold, nil
	}
	solving := working(v1alpha1.ReasonSolving, "%d of %s done", p.run.Status.Progress.Done, count(len(c.tasks), "task"))
	if news.failure != "" {
		solving.message += "; " + news.failure
	}
	return solving, nil
}

// recall returns the run's notes, once its copy of the problem is seen to be whole.
func (p *runPass) recall(ctx context.Context) (*runNotes, error) {
	key, version := client.ObjectKeyFromObject(p.run), string(p.run.UID)
	if notes, ok := p.notes.get(key, version); ok {
		if err := p.checkParts(ctx, p.run, *p.run.Status.Problem); !isLost(err) {
			return notes, err
		}
	}
	input, err := p.input(ctx)
	if err != nil {
		return nil, err
	}
	notes := &runNotes{tasks: input.Tasks, pods: input.Spec.Solver.Pods, rejected: map[string]string{}}
	p.notes.put(key, version, notes)
	return notes, nil
}

// provide makes a child unless it exists. Once the Job has been made, a child can
// be missing only because someone deleted it.
func (p *runPass) provide(ctx context.Context, child, found client.Object) (made bool, err error) {
	made, err = p.ensure(ctx, p.run, child, found)
	if made && p.run.Status.Progress != nil {
		p.warn(ctx, p.run, eventRepaired, p.describe(child)+" was gone, and is made again")
	}
	return made, err
}

func (p *runPass) lookAgainIn(wait time.Duration) { p.again = soonest(p.again, wait) }

func (r *runReconciler) announceRun(ctx context.Context, before, run *v1alpha1.SolverRun) {
	if before.Status.StartTime == nil && run.Status.StartTime != nil {
		note := fmt.Sprintf("took a copy of the problem %s", run.Spec.ProblemRef.Name)
		if run.Status.StartedFrom != "" {
			note += ", and starts from the front of " + run.Status.StartedFrom
		}
		r.tell(ctx, run, eventStarted, note)
		runsStarted.Inc()
	}
	r.announce(ctx, run, stateOf(before.Status.Health), stateOf(run.Status.Health))
	if !hasEnded(before) && hasEnded(run) {
		countEndedRun(run)
	}
}

package controllers

import (
	"errors"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/reconcile"
)

const busyPause = time.Second

// errBusy ends a reconcile that would have to wait for its turn. To wait in it would
// take up the reconciles that others need, so it is made again after busyPause.
var errBusy = errors.New("others are at the same costly work")

// turns lets as many reconciles as its capacity be at some costly work at once.
type turns chan struct{}

// take returns the end of a turn, or errBusy if none is free.
func (t turns) take() (end func(), _ error) {
	select {
	case t <- struct{}{}:
		return func() { <-t }, nil
	default:
		return nil, errBusy
	}
}

// tryAgain ends a reconcile whose step has failed. To be busy is no failure.
func tryAgain(err error) (reconcile.Result, error) {
	if errors.Is(err, errBusy) {
		return reconcile.Result{RequeueAfter: busyPause}, nil
	}
	return reconcile.Result{}, err
}

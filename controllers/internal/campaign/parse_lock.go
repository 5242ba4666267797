package campaign

import (
	"context"

	"golang.org/x/sync/semaphore"
)

// parseLock is one reconcile's hold on the semaphore for parsing. Loading an instance both reads
// from the API server and parses, and a slow server must not keep every other source from being parsed.
type parseLock struct {
	semaphore *semaphore.Weighted
	isHeld    bool
}

func (l *parseLock) acquire(ctx context.Context) error {
	err := l.semaphore.Acquire(ctx, 1)
	l.isHeld = err == nil
	return err
}

func (l *parseLock) release() {
	if l.isHeld {
		l.semaphore.Release(1)
		l.isHeld = false
	}
}

// releasedDuring makes a request without the semaphore, and then acquires it again if it was held.
func (l *parseLock) releasedDuring(ctx context.Context, request func() error) error {
	if !l.isHeld {
		return request()
	}
	l.release()
	if err := request(); err != nil {
		return err
	}
	return l.acquire(ctx)
}

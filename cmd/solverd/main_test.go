package main

import (
	"context"
	"fmt"
	"testing"

	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/solverd"
)

func TestOnlyThePodInWhichATaskFailsFailsItsIndex(t *testing.T) {
	for err, want := range map[error]int{solverd.ErrFailed: protocol.ExitFailed, solverd.ErrAlreadyFailed: 0, context.Canceled: 1} {
		if got := exitCode(fmt.Errorf("%w: with a cause", err)); got != want {
			t.Errorf("%q exits with %d, want %d", err, got, want)
		}
	}
}

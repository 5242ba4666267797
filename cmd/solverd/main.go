// Command solverd is the program in a solver pod. Its Job tells it, through the
// environment, which task is its own.
package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"strconv"
	"syscall"

	"k8s.io/client-go/rest"
	"k8s.io/klog/v2"

	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/solverd"
)

func main() {
	log := slog.New(slog.NewJSONHandler(os.Stderr, nil))
	klog.SetSlogLogger(log)

	err := run(log)
	if err != nil {
		log.Error("The task is not done", "error", err)
	}
	os.Exit(exitCode(err))
}

func exitCode(err error) int {
	switch {
	// A pod that had nothing to do has not failed, and a queue would evict a Job with a failed index.
	case err == nil, errors.Is(err, solverd.ErrAlreadyFailed):
		return 0
	case errors.Is(err, solverd.ErrFailed):
		return protocol.ExitFailed
	default:
		return 1
	}
}

func run(log *slog.Logger) error {
	index, err := strconv.Atoi(os.Getenv(protocol.EnvIndex))
	if err != nil {
		return fmt.Errorf("solverd runs in a Job that the operator makes, which sets %s: %w", protocol.EnvIndex, err)
	}
	softLimit, err := protocol.LimitRuntimeMemory()
	if err != nil {
		return err
	}
	log.Info("Starting", "softMemoryLimit", softLimit)
	config, err := rest.InClusterConfig()
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, os.Interrupt)
	defer stop()
	return solverd.Run(ctx, config, solverd.Options{
		Namespace: os.Getenv(protocol.EnvNamespace),
		Task:      protocol.TaskName(os.Getenv(protocol.EnvTaskPrefix), index),
		Dir:       protocol.Dir,
		Log:       log,
	})
}

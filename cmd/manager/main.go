// Command manager is the paretoplan operator.
package main

import (
	"flag"
	"fmt"
	"os"

	"github.com/go-logr/logr"
	"k8s.io/klog/v2"
	"sigs.k8s.io/controller-runtime/pkg/client/config"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/manager/signals"

	"github.com/paretoplan/paretoplan/controllers"
	"github.com/paretoplan/paretoplan/internal/release"
)

func main() {
	// The command line's own set has controller-runtime's --kubeconfig.
	s, err := parse(flag.CommandLine, os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "manager:", err)
		os.Exit(2)
	}
	logger := logr.FromSlogHandler(s.logHandler(os.Stderr))
	log.SetLogger(logger)
	klog.SetLogger(logger)

	logger.Info("The manager is starting", "version", release.Version())
	if err := run(s.operator); err != nil {
		logger.Error(err, "The manager has stopped")
		os.Exit(1)
	}
}

func run(options controllers.Options) error {
	ctx := signals.SetupSignalHandler()
	cluster, err := config.GetConfig()
	if err != nil {
		return fmt.Errorf("finding the cluster: %w", err)
	}
	operator, err := controllers.NewManager(ctx, cluster, options)
	if err != nil {
		return err
	}
	return operator.Start(ctx)
}

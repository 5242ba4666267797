package main

import (
	"crypto/tls"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"path/filepath"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/controllers"
)

// settings are what the command line says.
type settings struct {
	operator  controllers.Options
	logLevel  slog.Level
	logAsText bool
}

// parse adds the manager's flags to the set, and reads args.
func parse(flags *flag.FlagSet, args []string) (settings, error) {
	var s settings
	o := &s.operator

	flags.StringVar(&o.Image, "solver-image", "", "the image that holds /solverd (required)")
	flags.Func("solver-image-pull-policy", "Always, IfNotPresent or Never", func(value string) error {
		o.ImagePullPolicy = corev1.PullPolicy(value)
		switch o.ImagePullPolicy {
		case "", corev1.PullAlways, corev1.PullIfNotPresent, corev1.PullNever:
			return nil
		default:
			return errors.New("choose from Always, IfNotPresent and Never")
		}
	})
	flags.Func("solver-image-pull-secrets", "Secrets in each problem's namespace, separated by commas", appendTo(&o.ImagePullSecrets))
	flags.Func("namespaces", "the namespaces to serve, separated by commas (default all)", appendTo(&o.Namespaces))

	flags.IntVar(&o.MaxPods, "max-pods", 0, "the limit maxPods, on the pods of a run or a campaign (default none)")
	flags.IntVar(&o.MaxRuns, "max-runs", 0, "the limit maxRuns, on the runs of a campaign (default and at most 500000)")
	flags.DurationVar(&o.MaxTime, "max-time", 0, "the limit maxTime, on the time of a task (default none)")
	flags.IntVar(&o.MaxActivities, "max-activities", 0, "the limit maxActivities, on the size of a problem (default none)")
	flags.DurationVar(&o.StallAfter, "stall-after", 15*time.Second, "how long an obstacle that may pass is waited out before it sets Stalled")
	flags.DurationVar(&o.NodeWait, "node-wait", 0, "how long a pod that no node fits may wait for a new one before it sets Stalled (default 15m)")
	flags.DurationVar(&o.RestoreWait, "restore-wait", 0, "how long an object from a backup waits for what was stored with it (default 1m)")
	flags.DurationVar(&o.FinishedJobTTL, "finished-job-ttl", 24*time.Hour, "how long the Job and pods of a finished run are kept, or 0 for as long as the run")

	flags.BoolVar(&o.Manager.LeaderElection, "leader-elect", false, "work only while holding the lease, so that several replicas can run")
	flags.StringVar(&o.Manager.LeaderElectionID, "leader-election-id", "paretoplan-manager", "the name of the lease, which only the replicas of one installation may share")
	flags.StringVar(&o.Manager.LeaderElectionNamespace, "leader-election-namespace", "", "the namespace of the lease (default the pod's)")
	flags.StringVar(&o.Manager.HealthProbeBindAddress, "health-probe-bind-address", ":8081", "where /healthz and /readyz are served, or 0")
	flags.StringVar(&o.Manager.Metrics.BindAddress, "metrics-bind-address", ":8080", "where /metrics is served, or 0")
	flags.BoolVar(&o.Manager.Metrics.SecureServing, "metrics-secure", false, "serve /metrics over TLS, and only to accounts that Kubernetes allows to get that path")
	flags.Func("metrics-cert-dir", "the folder with tls.crt and tls.key for --metrics-secure (default a self-signed certificate)", func(folder string) error {
		o.Manager.Metrics.CertDir = folder
		// The server would pass over missing files in silence, and sign a certificate itself.
		_, err := tls.LoadX509KeyPair(filepath.Join(folder, corev1.TLSCertKey), filepath.Join(folder, corev1.TLSPrivateKeyKey))
		return err
	})

	flags.TextVar(&s.logLevel, "log-level", slog.LevelInfo, "debug, info, warn or error")
	flags.Func("log-format", "json or text (default json)", func(value string) error {
		s.logAsText = value == "text"
		if !s.logAsText && value != "json" {
			return errors.New("choose from json and text")
		}
		return nil
	})

	err := flags.Parse(args)
	switch {
	case err != nil:
		return s, err
	case flags.NArg() > 0:
		return s, fmt.Errorf("unexpected argument %q", flags.Arg(0))
	case o.Image == "":
		return s, errors.New("--solver-image is required")
	case o.MaxPods < 0 || o.MaxRuns < 0 || o.MaxActivities < 0 || min(o.MaxTime, o.StallAfter, o.NodeWait, o.RestoreWait, o.FinishedJobTTL) < 0:
		return s, errors.New("limits and times may not be negative")
	case o.Manager.Metrics.CertDir != "" && !o.Manager.Metrics.SecureServing:
		return s, errors.New("--metrics-cert-dir needs --metrics-secure")
	}
	if o.Manager.Metrics.SecureServing {
		o.Manager.Metrics.FilterProvider = newMetricsFilter
	}
	return s, nil
}

// appendTo reads a flag whose value is a list.
func appendTo(list *[]string) func(string) error {
	return func(value string) error {
		*list = append(*list, strings.FieldsFunc(value, func(r rune) bool { return r == ',' || r == ' ' })...)
		return nil
	}
}

func (s settings) logHandler(w io.Writer) slog.Handler {
	options := &slog.HandlerOptions{Level: s.logLevel}
	if s.logAsText {
		return slog.NewTextHandler(w, options)
	}
	return slog.NewJSONHandler(w, options)
}
